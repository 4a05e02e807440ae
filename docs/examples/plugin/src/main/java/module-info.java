/** On the module path this names the provider. On the class path META-INF/services does. */
module com.example.cutoff {
  requires dev.volterra.kernel;

  provides dev.volterra.kernel.KernelProvider with
      com.example.CutoffProvider;
}
