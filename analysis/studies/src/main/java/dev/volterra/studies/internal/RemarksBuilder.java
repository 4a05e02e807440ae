package dev.volterra.studies.internal;

import dev.volterra.internal.Words;
import dev.volterra.sde.Accuracy;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.Step;
import dev.volterra.sde.internal.PlanAccuracy;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.history.StrayMemory;
import dev.volterra.sde.internal.history.UnseenVariance;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers a run's remarks, each once. */
public final class RemarksBuilder {
  private record Written(List<Remark> all, Optional<String> scheme, Accuracy accuracy, int substeps)
      implements Remarks {
    @Override
    public List<String> notes() {
      return texts(false);
    }

    @Override
    public List<String> warnings() {
      return texts(true);
    }

    private List<String> texts(boolean ofWarnings) {
      return all.stream()
          .filter(each -> each.kind().isWarning() == ofWarnings)
          .map(Remark::text)
          .toList();
    }

    @Override
    public String toString() {
      return all.stream()
          .sorted(Comparator.comparing(each -> !each.kind().isWarning()))
          .map(Remark::toString)
          .reduce((one, next) -> one + "; " + next)
          .orElse("no remarks");
    }
  }

  private final Set<Remark> all = new LinkedHashSet<>();
  private Optional<String> scheme = Optional.empty();
  private PlanAccuracy accuracy = PlanAccuracy.EXACT;
  private int substeps = 1;

  private double flaggedCells;
  private double cells;
  private Optional<String> ofFlags = Optional.empty();

  public RemarksBuilder() {}

  /** Continues the remarks of an earlier pass. */
  public RemarksBuilder(Remarks earlier) {
    add(earlier);
  }

  /** Starts with what any study of this simulation has to say. */
  public RemarksBuilder(Simulation simulation, Output output) {
    Equation equation = simulation.equation();
    scheme = Optional.of(simulation.scheme().name());
    if (equation.isClassical()
        && SystemRules.step(simulation.scheme(), equation, simulation.grid())
            .followsBrownianMotion()) {
      String order =
          SystemRules.order(simulation.scheme(), equation)
              .map(known -> "; expect strong order about " + Words.rounded(known.value(), 4))
              .orElse("");
      note("a coefficient reads x, so this is a classical Volterra equation" + order);
      if (output == Output.ENDPOINT) {
        note("a classical equation needs its whole path, so the endpoint is taken from that");
      }
    }
    if (equation.components().get(0).initial().isHistory() && equation.hurst() < 0.5) {
      long percent = Math.round(100 * UnseenVariance.share(equation.hurst()));
      if (percent > 0) {
        note(
            "what happened between the rows of the history is unknown, so the variance just ahead"
                + " is too small: at H = "
                + Words.rounded(equation.hurst(), 3)
                + ", by about "
                + percent
                + "% one row ahead, and by less further on");
      }
    }
    StrayMemory.warning(equation.components().get(0))
        .ifPresent(text -> add(Remark.of(Remark.Kind.STRAY_MEMORY, text)));
    if (!equation.hasMemory()) {
      note(
          "with H > 1/2 and an initial value off the centre the memory y does not exist, and is"
              + " left empty");
    }
  }

  /** Counts the cells of one more pass that the scheme's step flagged. */
  public void flagged(Step step, long count, double among) {
    flaggedCells += count;
    cells += among;
    ofFlags = flaggedCells > 0 ? step.warning(flaggedCells / cells) : Optional.empty();
  }

  public void add(Remarks others) {
    all.addAll(others.all());
    scheme = others.scheme().or(() -> scheme);
    accuracy = PlanAccuracy.worst(accuracy, others.accuracy());
    refined(others.substeps());
  }

  public void add(Remark remark) {
    all.add(remark);
  }

  public void remove(Remark.Kind kind) {
    all.removeIf(each -> each.kind() == kind);
  }

  public void note(String text) {
    add(Remark.of(Remark.Kind.NOTE, text));
  }

  public void warn(String text) {
    add(Remark.of(Remark.Kind.WARNING, text));
  }

  /** Warns if few paths carry the estimate. */
  public void judge(EffectivePaths paths, String estimate) {
    if (paths.areFew()) {
      add(paths.warning(estimate));
    }
  }

  public void refined(int factor) {
    substeps = Math.max(substeps, factor);
  }

  /** The failure, with the lack of steps that is its likely cause. */
  public SimulationException explained(SimulationException failure) {
    return all.stream()
        .filter(each -> each.kind() == Remark.Kind.TOO_FEW_STEPS)
        .findFirst()
        .map(
            cause ->
                new SimulationException(
                    failure.getMessage() + ". Besides, " + cause.text(), failure))
        .orElse(failure);
  }

  public void planned(Accuracy reached, double tolerance) {
    accuracy = PlanAccuracy.worst(accuracy, reached);
    if (!reached.isRecursive()) {
      note(
          "no short sum of exponentials fits this kernel, so it is convolved exactly, which is"
              + " slower");
    }
    double error = reached.noiseError() + reached.fitError();
    if (error > tolerance) {
      warn(
          "the variance of X may be off by a share of "
              + Words.rounded(error, 2)
              + ", which is above the tolerance; check the kernel, or raise the tolerance");
    }
  }

  public Remarks build() {
    return new Written(
        Stream.concat(
                all.stream(), ofFlags.map(text -> Remark.of(Remark.Kind.WARNING, text)).stream())
            .toList(),
        scheme,
        accuracy,
        substeps);
  }
}
