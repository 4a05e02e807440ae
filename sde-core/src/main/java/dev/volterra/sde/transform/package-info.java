/**
 * Convolutions of sampled series in O(n log n): the {@link
 * dev.volterra.sde.transform.MemoryTransform} between a process and its memory, and the {@link
 * dev.volterra.sde.transform.Convolutions} behind it.
 *
 * <p>A series holds the values at every point of a grid, from time 0, and is taken as linear
 * between them. The kernel is integrated exactly against that interpolant.
 */
@NullMarked
package dev.volterra.sde.transform;

import org.jspecify.annotations.NullMarked;
