/** Kernels, co-kernels, the plugin interface and its contract test kit. */
module dev.volterra.kernel {
  requires commons.math3;
  requires static org.jspecify;

  // For KernelModule alone; a plugin needs neither at run time.
  requires static com.google.guice;
  requires static jakarta.inject;

  exports dev.volterra;
  exports dev.volterra.kernel;
  exports dev.volterra.kernel.testkit;
  exports dev.volterra.internal to
      dev.volterra.cli,
      dev.volterra.io,
      dev.volterra.pricing,
      dev.volterra.schemes,
      dev.volterra.sde,
      dev.volterra.spark,
      dev.volterra.studies;
  exports dev.volterra.kernel.internal to
      dev.volterra.cli,
      dev.volterra.io,
      dev.volterra.pricing,
      dev.volterra.schemes,
      dev.volterra.sde;

  opens dev.volterra.kernel to
      com.google.guice;
  opens dev.volterra.kernel.testkit;

  uses dev.volterra.kernel.KernelProvider;
}
