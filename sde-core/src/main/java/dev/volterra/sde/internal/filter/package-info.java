/**
 * Causal filters over batches: a few direct taps, then exponentials or else transforms. Not API.
 */
@NullMarked
package dev.volterra.sde.internal.filter;

import org.jspecify.annotations.NullMarked;
