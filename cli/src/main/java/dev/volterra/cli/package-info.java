/** The {@code volterra} command. Its interface is its flags and columns, not its classes. */
@NullMarked
package dev.volterra.cli;

import org.jspecify.annotations.NullMarked;
