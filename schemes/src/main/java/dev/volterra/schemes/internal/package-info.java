/** The schemes' implementations. Not API. */
@NullMarked
package dev.volterra.schemes.internal;

import org.jspecify.annotations.NullMarked;
