/**
 * The continuation of an observed past: the initial curve and the memory that it leaves. Not API.
 */
@NullMarked
package dev.volterra.sde.internal.history;

import org.jspecify.annotations.NullMarked;
