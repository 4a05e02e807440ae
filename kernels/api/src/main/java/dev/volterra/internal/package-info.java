/** Argument checks and wording shared by the modules. Not API. */
@NullMarked
package dev.volterra.internal;

import org.jspecify.annotations.NullMarked;
