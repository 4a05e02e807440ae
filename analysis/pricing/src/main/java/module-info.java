/** An asset driven by the process: option prices and implied volatilities. */
module dev.volterra.pricing {
  requires transitive dev.volterra.studies;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports dev.volterra.pricing;
  exports dev.volterra.pricing.calibration;
  exports dev.volterra.pricing.internal to
      dev.volterra.io;
}
