package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.KernelReader;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Accuracy;
import dev.volterra.sde.Equation;
import dev.volterra.sde.KernelDiagnosis;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.TimeGrid;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reports what the paper's theorems and the fast algorithms make of one kernel. */
public final class CheckCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofTool(
          CheckCommand.class,
          "kernels check",
          "Check a kernel: its co-kernel, the paper's hypotheses, and the fast filters.",
          "kernels check gamma:hurst=0.1,rho=2",
          Description.Operand.KERNEL,
          List.of(
              Flag.KERNEL_EXPONENT,
              Flag.RHO,
              Flag.PARAM,
              Flag.CURVE,
              Flag.DECIMAL,
              Flag.HORIZON,
              Flag.STEPS,
              Flag.TOLERANCE),
          Map.of(Flag.HORIZON, "1", Flag.STEPS, "1024", Flag.TOLERANCE, "1e-8"));

  private static final double GOOD_RESIDUAL = 1e-6;

  /** The value is a Boolean, an Integer or a Double. */
  private record Finding(String property, Object value, String meaning) {}

  private final KernelReader kernels;
  private final SchemeRegistry schemes;

  @Inject
  CheckCommand(KernelReader kernels, SchemeRegistry schemes) {
    this.kernels = kernels;
    this.schemes = schemes;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Column.all("property,value,meaning");
  }

  @Override
  public Job prepare(Settings settings) {
    Kernel kernel = kernels.kernel(settings.operand().orElseThrow(), settings);
    double rho = KernelReader.rho(kernel, settings);
    double horizon =
        settings.read(Flag.HORIZON, text -> new TimeGrid(settings.toNumber(text), 1).horizon());
    TimeGrid grid = settings.read(Flag.STEPS, text -> new TimeGrid(horizon, settings.toInt(text)));
    KernelDiagnosis atDefault = KernelDiagnosis.of(kernel, rho, grid);
    KernelDiagnosis diagnosis =
        settings.read(Flag.TOLERANCE, text -> atDefault.withTolerance(settings.toNumber(text)));
    return results -> {
      Optional<Optional<KernelDiagnosis.Inverse>> sought =
          attempt(diagnosis::inverse, "the co-kernel's rows are missing", results);
      Optional<KernelDiagnosis.Inverse> inverse = sought.flatMap(found -> found);
      boolean simulable = diagnosis.isSquareIntegrable();
      List<Finding> findings = new ArrayList<>();
      findings.add(new Finding("hurst", diagnosis.hurst(), "the roughness H of the process"));
      findings.add(new Finding("rho", rho, "the rate in K * co-kernel = exp(-rho t)"));
      findings.add(new Finding("square_integrable", simulable, "at zero; needed to simulate"));
      findings.add(
          new Finding(
              "higher_integrability",
              diagnosis.hasHigherIntegrability(),
              "hypothesis: K^(2 beta) is integrable for some beta > 1"));
      findings.add(
          sought.isPresent()
              ? new Finding(
                  "co_kernel_exists", inverse.isPresent(), "as a measure; needed to transform")
              : new Finding("co_kernel_exists", Double.NaN, "not known: it could not be computed"));
      inverse.ifPresent(found -> findings.addAll(inverse(found, results)));
      if (simulable) {
        Scheme smart = schemes.get("smart");
        findings.add(
            sought.isPresent()
                ? order(inverse, smart.order(Equation.of(kernel).withRho(rho)))
                : new Finding("strong_order", Double.NaN, "not known; measure it with converge"));
        attempt(() -> diagnosis.accuracy(smart), "the filters' rows are missing", results)
            .ifPresent(
                accuracy -> findings.addAll(filters(accuracy, diagnosis.tolerance(), results)));
      } else {
        results.warn(
            "the kernel "
                + kernel
                + " is not square-integrable, so it can transform a series but not be simulated");
      }
      results.found(
          "The kernel has H = "
              + Words.rounded(diagnosis.hurst(), 6)
              + (simulable ? ", and is" : ", and is not")
              + " square-integrable");
      results.add(Rows.of(findings, CheckCommand::fill));
      try {
        results.chart(() -> chart(Chart.logLog("The kernel", "t", "K"), kernel::value, grid));
      } catch (InvalidInputException e) {
        results.warn("the kernel's chart is missing: " + e.getMessage());
      }
      inverse.ifPresent(
          found ->
              results.chart(
                  () ->
                      chart(
                          new Chart("The co-kernel's mass", "t", "φ"),
                          found.coKernel()::mass,
                          grid)));
    };
  }

  /** A part that fails costs its own rows only. */
  private static <T> Optional<T> attempt(Supplier<T> part, String loss, Results results) {
    try {
      return Optional.of(part.get());
    } catch (InvalidInputException e) {
      results.warn(loss + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private static List<Finding> inverse(KernelDiagnosis.Inverse inverse, Results results) {
    if (!(inverse.residual() <= GOOD_RESIDUAL)) {
      results.warn(
          "the co-kernel does not invert the kernel well: its residual is "
              + Words.rounded(inverse.residual(), 2));
    }
    return List.of(
        new Finding("closed_form", inverse.isClosedForm(), "if not, the co-kernel is computed"),
        new Finding("atom", inverse.coKernel().atom(), "the co-kernel's mass at zero"),
        new Finding(
            "residual",
            inverse.residual(),
            "the largest relative error in K * co-kernel = exp(-rho t), integrated once"),
        new Finding("non_negative", inverse.isNonNegative(), "hypothesis on the co-kernel"),
        new Finding("non_increasing", inverse.isNonIncreasing(), "hypothesis on the co-kernel"));
  }

  private static Finding order(
      Optional<KernelDiagnosis.Inverse> inverse, Optional<StrongOrder> ofScheme) {
    if (inverse.filter(KernelDiagnosis.Inverse::meetsHypotheses).isEmpty()) {
      return new Finding(
          "strong_order", Double.NaN, "the theorems do not apply; measure it with converge");
    }
    return new Finding(
        "strong_order",
        0.5,
        ofScheme.filter(StrongOrder::proved).isPresent()
            ? "of Smart Euler, by the theorem for the fractional kernel"
            : "of Smart Euler: the general bound gives every order below this");
  }

  private static List<Finding> filters(Accuracy accuracy, double tolerance, Results results) {
    if (accuracy.noiseError() + accuracy.fitError() > tolerance) {
      results.warn(
          "noise_error and fit_error together exceed the tolerance, so the variance of a path is no"
              + " more accurate than their sum");
    }
    return List.of(
        new Finding(
            "noise_rank", accuracy.noiseRank(), "normals a step beyond the Brownian increment"),
        new Finding(
            "noise_error",
            accuracy.noiseError(),
            "the share of a cell's variance that they leave out"),
        new Finding(
            "recursive",
            accuracy.isRecursive(),
            "whether a path costs O(n); if not, it is convolved exactly"),
        new Finding("exponentials", accuracy.exponentials(), "recursions in the filter"),
        new Finding(
            "fit_error",
            accuracy.fitError(),
            "the filter's squared error, as a share of the variance"));
  }

  private static void fill(Finding finding, Cells cells) {
    cells.text(finding.property);
    if (finding.value instanceof Double number) {
      cells.number(number);
    } else if (finding.value instanceof Integer count) {
      cells.integer(count);
    } else {
      cells.text(finding.value.toString());
    }
    cells.text(finding.meaning);
  }

  private static Chart chart(Chart chart, DoubleUnaryOperator function, TimeGrid grid) {
    List<Chart.Point> points =
        IntStream.rangeClosed(0, 400)
            .mapToDouble(k -> grid.horizon() * Math.pow(10, -k / 100.0))
            .mapToObj(time -> new Chart.Point(time, function.applyAsDouble(time)))
            .toList();
    return chart.add("", Chart.Style.LINE, 0, points);
  }
}
