/** Monte Carlo studies: paths, moments, strong error, roughness and expectations. */
module dev.volterra.studies {
  requires transitive dev.volterra.sde;
  requires com.google.common;
  requires static org.jspecify;

  exports dev.volterra.studies;

  opens dev.volterra.studies to
      com.google.guice;
}
