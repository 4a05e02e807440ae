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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
      List<FittedQuote> vixQuotes,
      List<FittedFuture> futures,
      PricingMethod method,
      boolean converged,
      Remarks remarks)
      implements Calibration.Result {
    @Override
    public double rmse() {
      return rmseOf(quotes);
    }

    @Override
    public double vixRmse() {
      return rmseOf(vixQuotes);
    }

    @Override
    public double futuresRmse() {
      return Linearisation.rms(
          futures.stream()
              .mapToDouble(future -> future.model().value() - future.market())
              .toArray());
    }

    @Override
    public String toString() {
      return "%s with an RMSE of %s on %s%s"
          .formatted(
              parameters,
              Words.rounded(rmse(), 3),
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
  private final List<FittedQuote> vixQuotes = new ArrayList<>();
  private final List<FittedFuture> futures = new ArrayList<>();

  /** The error of each of the model's values, times its weight. */
  private final DoubleStream.Builder weightedErrors = DoubleStream.builder();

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
    for (int index = 0; index < expiries.size(); index++) {
      Expiry expiry = expiries.get(index);
      List<Estimate> values = checked.get(index).volatilities();
      for (int row = 0; row < values.size(); row++) {
        weightedErrors.add(expiry.weights().get(row) * values.get(row).standardError());
        if (row == expiry.quotes().size()) {
          futures.add(new FittedFuture(expiry.maturity(), expiry.forward(), values.get(row)));
        } else {
          (expiry.isOnVix() ? vixQuotes : quotes)
              .add(new FittedQuote(expiry.quotes().get(row), values.get(row)));
        }
      }
    }
    // Every expiry of a doubtful model would say much the same; the longest speaks for them.
    checked.stream()
        .map(Pricing.Checked::remarks)
        .reduce(
            (earlier, later) ->
                later.warnings().isEmpty() && !earlier.warnings().isEmpty() ? earlier : later)
        .ifPresent(found -> remarks = found);
  }

  private static double rmseOf(List<FittedQuote> fitted) {
    return Linearisation.rms(
        fitted.stream()
            .mapToDouble(quote -> quote.volatility().value() - quote.market().mid())
            .toArray());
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
            expiries.stream().map(Expiry::reach).sorted().toList())
        .ifPresent(fall -> remarks = remarks.with(fall.warning()));
    judge("", quotes, method, accuracy);
    if (!vixQuotes.isEmpty()) {
      judge("VIX ", vixQuotes, method, JointPricing.VIX_ACCURACY * accuracy);
    }
    return new Outcome(
        List.copyOf(parameters),
        curve,
        model,
        List.copyOf(quotes),
        List.copyOf(vixQuotes),
        List.copyOf(futures),
        method,
        converged,
        remarks);
  }

  /** Judges one market's volatilities. */
  private void judge(
      String market, List<FittedQuote> fitted, PricingMethod method, double accuracy) {
    double rmse = rmseOf(fitted);
    double error =
        Linearisation.rms(
            fitted.stream().mapToDouble(quote -> quote.volatility().standardError()).toArray());
    if (method == PricingMethod.MONTE_CARLO) {
      note(
          "the model's %svolatilities and the RMSE are from Monte Carlo on a fresh seed; the volatilities have an error of %s, as a root mean square"
              .formatted(market, Words.rounded(error, 2)));
    }
    if (error > Math.max(2 * accuracy, rmse / 3)) {
      warn(
          "the model's %svolatilities have an error of %s, where %s was the aim; narrow the range of %s%s"
              .formatted(
                  market,
                  Words.rounded(error, 2),
                  Words.number(accuracy),
                  market.isEmpty() ? "moneyness" : "strikes",
                  method == PricingMethod.MONTE_CARLO
                      ? ", or allow more work with a finer accuracy or more paths"
                      : ""));
    }
    double mean =
        fitted.stream().mapToDouble(quote -> quote.market().mid()).average().orElseThrow();
    if (converged && rmse > POOR * mean) {
      warn(
          "the fit is poor: its %sRMSE is %s, where the mean volatility is %s. The minimum may be a local one, so try another start; or fit more parameters or a curve, or narrow the ranges"
              .formatted(market, Words.rounded(rmse, 2), Words.rounded(mean, 2)));
    }
  }

  /**
   * The misses of one expiry lean the same way, so each expiry is a cluster. A penalty is no datum.
   */
  private Inference inference() {
    return new Inference(
        end,
        bounds,
        Objective.IMPERCEPTIBLE,
        expiries.stream().mapToInt(expiry -> expiry.weights().size()).toArray(),
        Arrays.copyOf(weightedErrors.build().toArray(), end.linear().column(0).length),
        OptionalDouble.empty());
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
            .mapToObj(column -> Words.rounded(curve.times()[column - first], 4))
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
