/**
 * Monte Carlo studies of an equation.
 *
 * <p>Describe what to simulate with a {@link dev.volterra.studies.Simulation}, and run a {@link
 * dev.volterra.studies.Study} on it: {@link dev.volterra.studies.SamplePaths}, {@link
 * dev.volterra.studies.Moments}, {@link dev.volterra.studies.StrongError}, {@link
 * dev.volterra.studies.WeakError}, {@link dev.volterra.studies.HolderRatio}, {@link
 * dev.volterra.studies.Roughness}, {@link dev.volterra.studies.Expectation} or {@link
 * dev.volterra.studies.Multilevel}. A {@link dev.volterra.studies.MonteCarlo} says where it runs.
 *
 * <p>To write a parallel study of your own, implement {@link dev.volterra.studies.Statistic}. Its
 * {@link dev.volterra.studies.Sampling} says what the batches show; {@link
 * dev.volterra.studies.Covariances} gives standard errors, and {@link dev.volterra.studies.Bias}
 * the step's bias.
 *
 * <p>Results are interfaces that Volterra implements, and may add to.
 */
@NullMarked
package dev.volterra.studies;

import org.jspecify.annotations.NullMarked;
