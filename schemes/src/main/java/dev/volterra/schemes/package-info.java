/** The four schemes; see {@link dev.volterra.schemes.Schemes}. */
@NullMarked
package dev.volterra.schemes;

import org.jspecify.annotations.NullMarked;
