/** Equations, formulas, noise, causal filters, the memory transform and the scheme interface. */
module dev.volterra.sde {
  requires transitive dev.volterra.kernel;
  requires transitive com.google.guice;
  requires transitive jakarta.inject;
  requires com.google.common;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires static org.jspecify;

  // The jar carries its own copy of JTransforms, which needs the other two.
  requires static JTransforms;
  requires commons.math3;
  requires jdk.unsupported;

  exports dev.volterra.sde;
  exports dev.volterra.sde.transform;
  exports dev.volterra.sde.internal to
      dev.volterra.cli,
      dev.volterra.io,
      dev.volterra.pricing,
      dev.volterra.schemes,
      dev.volterra.spark,
      dev.volterra.studies;
  exports dev.volterra.sde.internal.engine to
      dev.volterra.studies;
  exports dev.volterra.sde.internal.filter to
      dev.volterra.studies;
  exports dev.volterra.sde.internal.forecast to
      dev.volterra.pricing;
  exports dev.volterra.sde.internal.formula to
      dev.volterra.studies,
      dev.volterra.pricing,
      dev.volterra.cli,
      dev.volterra.io,
      dev.volterra.schemes;
  exports dev.volterra.sde.internal.history to
      dev.volterra.studies;
  exports dev.volterra.sde.internal.loops to
      dev.volterra.sde.vector,
      dev.volterra.studies;

  opens dev.volterra.sde to
      com.google.guice;

  uses dev.volterra.sde.Scheme;
  uses dev.volterra.sde.internal.loops.LoopProvider;
}
