/** How settings become a kernel, an equation and a simulation. Commands are injected with these. */
@NullMarked
package dev.volterra.io.internal.model;

import org.jspecify.annotations.NullMarked;
