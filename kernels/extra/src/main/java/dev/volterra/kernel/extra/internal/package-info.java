/** The extra kernels and their providers. Not API. */
@NullMarked
package dev.volterra.kernel.extra.internal;

import org.jspecify.annotations.NullMarked;
