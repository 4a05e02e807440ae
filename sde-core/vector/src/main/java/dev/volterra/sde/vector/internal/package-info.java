/** The batch loops on the Vector API, and their way into a running JVM. Not API. */
@NullMarked
package dev.volterra.sde.vector.internal;

import org.jspecify.annotations.NullMarked;
