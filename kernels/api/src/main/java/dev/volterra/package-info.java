/** What every Volterra module shares: the exception for input that is refused. */
@NullMarked
package dev.volterra;

import org.jspecify.annotations.NullMarked;
