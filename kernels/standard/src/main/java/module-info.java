/** The constant, exponential, fractional and gamma kernels. */
module dev.volterra.kernel.standard {
  requires transitive dev.volterra.kernel;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports dev.volterra.kernel.standard;

  provides dev.volterra.kernel.KernelProvider with
      dev.volterra.kernel.standard.internal.StandardProvider.Constant,
      dev.volterra.kernel.standard.internal.StandardProvider.Exponential,
      dev.volterra.kernel.standard.internal.StandardProvider.Fractional,
      dev.volterra.kernel.standard.internal.StandardProvider.Tempered;
}
