/** Parses the command line, wires a run and turns its failure into an exit code. Not API. */
@NullMarked
package dev.volterra.cli.internal;

import org.jspecify.annotations.NullMarked;
