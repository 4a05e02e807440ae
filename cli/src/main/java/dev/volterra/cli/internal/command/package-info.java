/** The commands: each reads its flags, calls a study and lays out the result. Not API. */
@NullMarked
package dev.volterra.cli.internal.command;

import org.jspecify.annotations.NullMarked;
