package dev.volterra.pricing.calibration;

import dev.volterra.sde.Curve;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Turns a point of the search into a model. A point holds the parameters, and then, if a curve is
 * fitted, the forward variance up to each knot.
 */
final class Models {
  private final AssetModel.Family family;
  private final List<Unknown> unknowns;
  private final Optional<String> curveName;

  Models(AssetModel.Family family, List<Unknown> unknowns, Optional<String> curveName) {
    this.family = family;
    this.unknowns = unknowns;
    this.curveName = curveName;
  }

  List<Unknown> unknowns() {
    return unknowns;
  }

  boolean hasCurve() {
    return curveName.isPresent();
  }

  /** The point with the first values of these as parameters, and these total variances. */
  double[] point(
      double[] parameters, List<Expiry> expiries, ToDoubleFunction<ForwardVariance.Knot> total) {
    return DoubleStream.concat(
            Arrays.stream(parameters, 0, unknowns.size()),
            hasCurve()
                ? Arrays.stream(ForwardVariance.of(ForwardVariance.knots(expiries), total))
                : DoubleStream.empty())
        .toArray();
  }

  Map<String, Double> parameters(double[] point) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int index = 0; index < unknowns.size(); index++) {
      values.put(unknowns.get(index).name(), point[index]);
    }
    return Collections.unmodifiableMap(values);
  }

  double[] variances(double[] point) {
    return Arrays.copyOfRange(point, unknowns.size(), point.length);
  }

  Optional<Curve> curve(double[] point, List<Expiry> expiries) {
    return curveName.map(
        name ->
            Curve.step(
                name, ForwardVariance.times(ForwardVariance.knots(expiries)), variances(point)));
  }

  AssetModel at(double[] point, List<Expiry> expiries) {
    return family.at(parameters(point), curve(point, expiries).stream().toArray(Curve[]::new));
  }
}
