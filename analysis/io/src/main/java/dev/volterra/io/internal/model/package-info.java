/**
 * How settings become a kernel, an equation and a simulation. Commands are injected with these. Not
 * API.
 */
@NullMarked
package dev.volterra.io.internal.model;

import org.jspecify.annotations.NullMarked;
