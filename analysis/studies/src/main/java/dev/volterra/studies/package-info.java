/**
 * Studies of an equation, and of an observed series.
 *
 * <ul>
 *   <li>To study an equation, describe what to simulate with a {@link
 *       dev.volterra.studies.Simulation}, and run a {@link dev.volterra.studies.Study} on it:
 *       {@link dev.volterra.studies.SamplePaths}, {@link dev.volterra.studies.Moments}, {@link
 *       dev.volterra.studies.Expectation}, {@link dev.volterra.studies.Multilevel}, {@link
 *       dev.volterra.studies.StrongError}, {@link dev.volterra.studies.WeakError} or {@link
 *       dev.volterra.studies.HolderRatio}. A {@link dev.volterra.studies.MonteCarlo} says where it
 *       runs.
 *   <li>To learn from a series, {@link dev.volterra.studies.Roughness} estimates its H, and {@link
 *       dev.volterra.studies.SeriesFit} fits an equation to it.
 *   <li>For a mean of your own, implement {@link dev.volterra.studies.Quantity}. The {@link
 *       dev.volterra.studies.Estimator} gives it a bias, warnings and a search for an accuracy.
 *   <li>For any other parallel study, implement {@link dev.volterra.studies.Statistic}. Its {@link
 *       dev.volterra.studies.Sampling} says what the batches show, and {@link
 *       dev.volterra.studies.Covariances} gives standard errors.
 * </ul>
 *
 * <p>Nothing is printed, so read each result's {@link dev.volterra.studies.Remarks} for its
 * warnings. Results are interfaces that Volterra implements, and may add to.
 */
@NullMarked
package dev.volterra.studies;

import org.jspecify.annotations.NullMarked;
