/**
 * The benchmarks. Run the jar for their ratios, or JMH's own main class for single ones. Not API.
 */
@NullMarked
package dev.volterra.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
