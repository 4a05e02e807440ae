/** Shifted, Mittag-Leffler and log-modulated kernels, and sums of exponentials. */
module dev.volterra.kernel.extra {
  requires transitive dev.volterra.kernel;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports dev.volterra.kernel.extra;

  provides dev.volterra.kernel.KernelProvider with
      dev.volterra.kernel.extra.internal.ExponentialsProvider,
      dev.volterra.kernel.extra.internal.LogModulatedProvider,
      dev.volterra.kernel.extra.internal.MittagLefflerProvider,
      dev.volterra.kernel.extra.internal.ShiftedProvider;
}
