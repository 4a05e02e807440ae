package dev.volterra.sde.internal.engine;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Correlations;
import dev.volterra.sde.internal.EulerStep;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.PlanAccuracy;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.VolatilityScale;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a plan: checks what the functions read, and finds what each component must compute. */
final class Planner {
  private final Equation equation;
  private final List<Equation> components;
  private final List<Level> levels;
  private final List<TimeGrid> grids;
  private final List<Integrand> integrands;
  private final Jumps jumps;

  /** By component, and then by level. */
  private final List<List<StepRule>> rules;

  /** The motions of each component. */
  private final int[][] motions;

  private final boolean needsMemory;

  /** All that is read at every step. */
  private final List<BoundFunction> functions = new ArrayList<>();

  Planner(
      Equation equation,
      double horizon,
      List<Level> levels,
      List<Integrand> integrands,
      boolean showsMemory) {
    this.equation = equation;
    this.levels = levels;
    this.integrands = integrands;
    components = equation.components();
    grids = levels.stream().map(level -> new TimeGrid(horizon, level.gridSteps())).toList();
    motions =
        components.stream()
            .map(
                each ->
                    each.diffusions().keySet().stream()
                        .mapToInt(equation.motions()::indexOf)
                        .toArray())
            .toArray(int[][]::new);
    for (int index = 0; index < components.size(); index++) {
      for (StateFunction each :
          List.of(components.get(index).drift(), components.get(index).diffusion())) {
        BoundFunction.requireOf(each, equation.componentNames());
        functions.add(new BoundFunction(each, index, 0));
      }
    }
    if (functions.stream().anyMatch(each -> each.lacksMemory(equation))) {
      throw new InvalidInputException(
          "with H > 1/2 the memory y exists only for the initial value 0, or one at the centre;"
              + " start there, or let the coefficients not read y");
    }
    rules = IntStream.range(0, components.size()).mapToObj(this::rulesOf).toList();
    integrands.forEach(this::admit);
    needsMemory =
        showsMemory
            || functions.stream().anyMatch(BoundFunction::mayReadMemory)
            || rules.stream()
                .flatMap(List::stream)
                .anyMatch(
                    rule -> rule.step() != EulerStep.INSTANCE || rule.correction().isPresent());
    jumps = new Jumps(equation, horizon);
  }

  Plan plan(Output output, double tolerance) {
    int steps = grids.get(0).steps();
    List<KernelLevels.Request> requests =
        IntStream.range(0, components.size())
            .mapToObj(index -> request(index, output, tolerance))
            .toList();
    double bytes =
        requests.stream().mapToDouble(each -> Plan.bytesToBuild(steps, each.output())).sum();
    Limits.requireHeap(bytes * (levels.size() > 1 ? 1.5 : 1), "a plan of " + steps + " steps");
    Map<KernelLevels.Request, KernelLevels> shared = new HashMap<>();
    List<KernelLevels> kernels =
        // A record's first hashCode takes milliseconds, which a single equation need not pay.
        requests.size() == 1
            ? List.of(new KernelLevels(requests.get(0), grids))
            : requests.stream()
                .map(each -> shared.computeIfAbsent(each, key -> new KernelLevels(key, grids)))
                .toList();
    List<List<Plan.Part>> parts =
        IntStream.range(0, components.size())
            .mapToObj(index -> parts(index, kernels.get(index), requests.get(index).integrated()))
            .toList();
    NoiseDesign noise = NoiseDesign.of(equation, motions, kernels);
    List<StateFunction> volatilities = integrands.stream().map(Integrand::volatility).toList();
    PiecePlanner pieces =
        hasJumps() ? new PiecePlanner(equation, jumps, volatilities, kernels, grids, noise) : null;
    List<Plan.Stage> stages = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      stages.add(stage(level, parts, pieces));
    }
    PlanAccuracy accuracy =
        kernels.stream()
            .map(KernelLevels::accuracy)
            .reduce(PlanAccuracy.EXACT, PlanAccuracy::worst);
    return new Plan(
        equation,
        List.copyOf(stages),
        integrands,
        noise,
        pieces == null ? null : pieces.noise(),
        List.of(),
        accuracy);
  }

  private Plan.Stage stage(int level, List<List<Plan.Part>> parts, @Nullable PiecePlanner pieces) {
    TimeGrid grid = grids.get(level);
    int hold = grid.steps() / levels.get(level).steps();
    return new Plan.Stage(
        grid,
        hold,
        pieces == null && repeatsMemory(level, parts),
        parts.stream().map(each -> each.get(level)).toList(),
        pieces == null
            ? PieceDesign.none(grid, components.size(), integrands.size())
            : pieces.next(hold));
  }

  /** The Euler schemes take the same step of the memory, as long as nothing reads a process. */
  private boolean repeatsMemory(int level, List<List<Plan.Part>> parts) {
    return level > 0
        && levels.get(level).steps() == levels.get(level - 1).steps()
        && grids.get(level).equals(grids.get(level - 1))
        && !equation.isClassical()
        && Arrays.stream(motions).allMatch(own -> own.length == 1)
        && parts.stream()
            .flatMap(each -> each.subList(level - 1, level + 1).stream())
            .noneMatch(Plan.Part::isCorrected);
  }

  /** A step that follows no Brownian path freezes nothing, so no jump concerns it. */
  private boolean hasJumps() {
    if (!rules.get(0).stream().allMatch(rule -> rule.step().followsBrownianMotion())) {
      return false;
    }
    return jumps.reachACoefficient()
        || integrands.stream().anyMatch(each -> jumps.reach(each.volatility(), 0));
  }

  private List<StepRule> rulesOf(int component) {
    List<StepRule> found = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      Scheme scheme = levels.get(level).scheme();
      StepRule rule = SystemRules.rule(scheme, equation, component, grids.get(level));
      if (!rule.step().followsBrownianMotion() && (motions.length > 1 || motions[0].length > 1)) {
        throw new InvalidInputException(
            "the "
                + scheme.name()
                + " scheme follows no Brownian path, so it cannot serve a system; use another"
                + " scheme");
      }
      Kernel kernel = components.get(component).kernel();
      if (rule.step().followsBrownianMotion() && !KernelChecks.isSquareIntegrable(kernel)) {
        throw new InvalidInputException(
            KernelChecks.subject(kernel)
                + " is not square-integrable, so the variance has no value at a single time, which"
                + " the "
                + scheme.name()
                + " scheme needs; use the ivi scheme");
      }
      found.add(rule);
    }
    return found;
  }

  private void admit(Integrand integrand) {
    StateFunction volatility = integrand.volatility();
    functions.add(BoundFunction.of(volatility, equation, 0));
    integrand
        .weights()
        .keySet()
        .forEach(motion -> Correlations.indexOf(motion, equation.motions()));
    Step step = rules.get(0).get(0).step();
    if (!step.followsBrownianMotion()
        && !step.givesIntegralsOf(volatility)
        && VolatilityScale.over(step, volatility, equation).isEmpty()) {
      throw new InvalidInputException(
          "the "
              + levels.get(0).scheme().name()
              + " scheme draws no Brownian path, so it cannot integrate "
              + Words.quote(volatility.toString())
              + " against one; use another scheme");
    }
  }

  private KernelLevels.Request request(int index, Output output, double tolerance) {
    boolean read =
        functions.stream().anyMatch(each -> each.reads(2 * index + Body.PROCESS))
            || rules.get(index).stream().anyMatch(rule -> rule.step().readsForecast());
    // Without noise there is no sampling error for the filter's to hide behind.
    return new KernelLevels.Request(
        components.get(index).kernel(),
        read || sharesResiduals(index) ? Output.PATH : output,
        isIntegrated(index),
        rules.get(index).stream().allMatch(rule -> rule.kernelAtLag().isPresent()),
        isSilent(index) ? Limits.LEAST_TOLERANCE : Limits.tolerance(tolerance));
  }

  private boolean isSilent(int index) {
    return components.get(index).diffusions().values().stream()
        .allMatch(each -> each.constantValue().orElse(1) == 0);
  }

  /** A drift that jumps needs the kernel's shape within a cell, just as noise does. */
  private boolean isIntegrated(int index) {
    return (!isSilent(index) || jumps.reach(components.get(index).drift(), index))
        && rules.get(index).stream().anyMatch(StepRule::integratesNoise);
  }

  /** An endpoint's one residual for each cell cannot be correlated with another kernel's. */
  private boolean sharesResiduals(int index) {
    List<String> names = equation.motions();
    String own = names.get(motions[index][0]);
    return isIntegrated(index)
        && (motions[index].length > 1
            || IntStream.range(0, motions.length)
                .filter(other -> other != index && isIntegrated(other))
                .flatMap(other -> Arrays.stream(motions[other]))
                .anyMatch(motion -> equation.correlation(own, names.get(motion)) != 0));
  }

  private List<Plan.Part> parts(int index, KernelLevels kernel, boolean integrated) {
    Equation component = components.get(index);
    double[] curve = InitialTables.curve(component, grids.get(0));
    double[] trace = needsMemory ? InitialTables.trace(component, grids.get(0)) : new double[0];
    List<Plan.Part> parts = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      StepRule rule = rules.get(index).get(level);
      int steps = grids.get(level).steps();
      parts.add(
          new Plan.Part(
              component,
              integrated && rule.integratesNoise(),
              new Plan.Table(curve, steps),
              new Plan.Table(trace, steps),
              kernel.readout(level, rule),
              kernel.coarsening(level),
              rule.step(),
              rule.correction().orElse(null)));
    }
    return parts;
  }
}
