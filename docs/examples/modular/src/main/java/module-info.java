/** Kernels and schemes are services, so it is enough that they are on the module path. */
module com.example.modular {
  requires dev.volterra.studies;
}
