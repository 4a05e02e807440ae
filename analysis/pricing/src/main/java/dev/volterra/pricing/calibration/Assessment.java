package dev.volterra.pricing.calibration;

import dev.volterra.internal.Words;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.FallingCurve;
import dev.volterra.sde.Curve;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.internal.fitting.BoundedLeastSquares;
import dev.volterra.studies.internal.fitting.Inference;
import dev.volterra.studies.internal.fitting.Linearisation;
import dev.volterra.studies.internal.fitting.ParameterVerdict;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Judges the end of a fit: its errors, and what the user should be told. */
final class Assessment {
  private static final ParameterVerdict.Wording WORDING =
      new ParameterVerdict.Wording(
          "quotes", "volatilities", "add quotes of other maturities and strikes");

  /** An RMSE above this share of the mean volatility is no fit at all. */
  private static final double POOR = 0.15;

  private record Parameter(
      String name,
      Estimate estimate,
      double lower,
      double upper,
      boolean isOnBound,
      boolean isDetermined)
      implements FittedParameter {
    @Override
    public String toString() {
      return name + " = " + estimate;
    }
  }

  private record Outcome(
      List<FittedParameter> parameters,
      Optional<Curve> curve,
      AssetModel model,
      List<FittedQuote> quotes,
      double rmse,
      PricingMethod method,
      boolean converged,
      Remarks remarks)
      implements Calibration.Result {
    @Override
    public String toString() {
      return "%s with an RMSE of %s on %s%s"
          .formatted(
              parameters,
              Words.rounded(rmse, 3),
              Words.count(quotes.size(), "quote"),
              remarks.warnings().stream()
                  .map(warning -> "\nwarning: " + warning)
                  .collect(Collectors.joining()));
    }
  }

  private final List<Expiry> expiries;
  private final BoundedLeastSquares.Position end;
  private final List<Range> bounds;
  private final List<FittedQuote> quotes = new ArrayList<>();
  private final double rmse;

  /** The root mean square of the errors of the model's volatilities. */
  private final double pricingError;

  private Remarks remarks = Remarks.none();
  private boolean converged = true;

  Assessment(
      List<Expiry> expiries,
      BoundedLeastSquares.Position end,
      List<Range> bounds,
      List<Pricing.Checked> checked) {
    this.expiries = expiries;
    this.end = end;
    this.bounds = bounds;
    for (int expiry = 0; expiry < expiries.size(); expiry++) {
      List<MarketQuote> market = expiries.get(expiry).quotes();
      for (int quote = 0; quote < market.size(); quote++) {
        quotes.add(
            new FittedQuote(market.get(quote), checked.get(expiry).volatilities().get(quote)));
      }
    }
    // Every expiry of a doubtful model would say much the same; the longest speaks for them.
    checked.stream()
        .map(Pricing.Checked::remarks)
        .reduce(
            (earlier, later) ->
                later.warnings().isEmpty() && !earlier.warnings().isEmpty() ? earlier : later)
        .ifPresent(found -> remarks = found);
    double[] misses =
        quotes.stream()
            .mapToDouble(quote -> quote.volatility().value() - quote.market().mid())
            .toArray();
    rmse = Linearisation.rms(misses);
    pricingError =
        Linearisation.rms(
            quotes.stream().mapToDouble(quote -> quote.volatility().standardError()).toArray());
  }

  void note(String text) {
    remarks = remarks.withNote(text);
  }

  void unfinished(String failure) {
    converged = false;
    warn(
        "the fit did not converge: the slopes promise a smaller error than any step reached. Start"
            + " from other values, fit fewer parameters, or give bounds"
            + (failure.isEmpty()
                ? ""
                : ". The last model that could not be priced failed thus: " + failure));
  }

  Calibration.Result result(
      Models models, AssetModel model, PricingMethod method, double accuracy) {
    List<FittedParameter> parameters = new ArrayList<>();
    Inference inference = inference();
    for (Unknown unknown : models.unknowns()) {
      parameters.add(report(inference.judge(unknown, parameters.size())));
    }
    Optional<Curve> curve = models.curve(end.point(), expiries);
    curve.ifPresent(found -> judge(found, parameters.size()));
    FallingCurve.of(
            model.asset(),
            model.simulation().equation(),
            expiries.stream().map(Expiry::maturity).toList())
        .ifPresent(fall -> remarks = remarks.with(fall.warning()));
    if (method == PricingMethod.MONTE_CARLO) {
      note(
          "the model's volatilities and the RMSE are from Monte Carlo on a fresh seed; the"
              + " volatilities have an error of "
              + Words.rounded(pricingError, 2)
              + ", as a root mean square");
    }
    if (pricingError > Math.max(2 * accuracy, rmse / 3)) {
      warn(
          "the model's volatilities have an error of %s, where %s was the aim; narrow the range of moneyness%s"
              .formatted(
                  Words.rounded(pricingError, 2),
                  Words.number(accuracy),
                  method == PricingMethod.MONTE_CARLO
                      ? ", or allow more work with a finer accuracy or more paths"
                      : ""));
    }
    double mean =
        quotes.stream().mapToDouble(quote -> quote.market().mid()).average().orElseThrow();
    if (converged && rmse > POOR * mean) {
      warn(
          "the fit is poor: its RMSE is %s, where the mean volatility is %s. The minimum may be a local one, so try another start; or fit more parameters or a curve, or narrow the ranges"
              .formatted(Words.rounded(rmse, 2), Words.rounded(mean, 2)));
    }
    return new Outcome(
        List.copyOf(parameters),
        curve,
        model,
        List.copyOf(quotes),
        rmse,
        method,
        converged,
        remarks);
  }

  /** The misses of one expiry lean the same way, so each expiry is a cluster. */
  private Inference inference() {
    return new Inference(
        end,
        bounds,
        Objective.IMPERCEPTIBLE,
        expiries.stream().mapToInt(expiry -> expiry.quotes().size()).toArray(),
        MathArrays.ebeMultiply(
            quotes.stream().mapToDouble(quote -> quote.volatility().standardError()).toArray(),
            expiries.stream()
                .flatMap(expiry -> expiry.weights().stream())
                .mapToDouble(weight -> weight)
                .toArray()));
  }

  private FittedParameter report(ParameterVerdict verdict) {
    verdict.warnings(WORDING).forEach(this::warn);
    return new Parameter(
        verdict.unknown().name(),
        verdict.estimate(),
        verdict.bounds().lower(),
        verdict.bounds().upper(),
        verdict.isOnBound(),
        verdict.isDetermined());
  }

  private void judge(Curve curve, int first) {
    String name = Words.quote(curve.name());
    if (IntStream.range(first, bounds.size())
        .allMatch(column -> Linearisation.rms(end.linear().column(column)) == 0)) {
      warn(
          "the curve "
              + name
              + " does not change the model's volatilities, so it is not fitted; call it in a"
              + " formula");
    }
    String floored =
        IntStream.range(first, bounds.size())
            .filter(column -> bounds.get(column).endsAt(end.point()[column]))
            .mapToObj(column -> Words.rounded(expiries.get(column - first).maturity(), 4))
            .collect(Collectors.joining(", "));
    if (!floored.isEmpty()) {
      note(
          "the curve "
              + name
              + " rests on its floor, 1% of the variance swap's rate, in the steps that end at "
              + floored
              + ": the quotes leave no more variance for those days");
    }
  }

  private void warn(String text) {
    remarks = remarks.withWarning(text);
  }
}
