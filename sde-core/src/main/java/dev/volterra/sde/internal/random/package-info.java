/** The default generator, and one stream of normals for each path of a batch. Not API. */
@NullMarked
package dev.volterra.sde.internal.random;

import org.jspecify.annotations.NullMarked;
