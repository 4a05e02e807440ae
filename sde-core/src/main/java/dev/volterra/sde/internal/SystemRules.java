package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a scheme, which knows single equations, says of the components of a system. */
public final class SystemRules {
  private SystemRules() {}

  /** The rule of one component. A refusal names that component. */
  public static StepRule rule(Scheme scheme, Equation equation, int component, TimeGrid grid) {
    try {
      return scheme.rule(equation.components().get(component), grid);
    } catch (InvalidInputException e) {
      throw equation.isSystem()
          ? new InvalidInputException(
              "component "
                  + Words.quote(equation.componentNames().get(component))
                  + ": "
                  + e.getMessage(),
              e)
          : e;
    }
  }

  /** The first component's step, to ask what the scheme can do. */
  public static Step step(Scheme scheme, Equation equation, TimeGrid grid) {
    return rule(scheme, equation, 0, grid).step();
  }

  /** The motions, if the scheme's paths are functions of theirs. */
  public static List<String> followedMotions(Scheme scheme, Equation equation, TimeGrid grid) {
    if (!step(scheme, equation, grid).followsBrownianMotion()) {
      throw new InvalidInputException(
          "the "
              + scheme.name()
              + " scheme follows no Brownian path, so there is none to give; use another scheme");
    }
    return equation.motions();
  }

  /** The least {@link #order(Scheme, Equation, int, boolean) order} of any component's process. */
  public static Optional<StrongOrder> order(Scheme scheme, Equation equation) {
    List<Optional<StrongOrder>> orders =
        IntStream.range(0, equation.components().size())
            .mapToObj(component -> order(scheme, equation, component, false))
            .toList();
    return orders.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : orders.stream()
            .map(Optional::orElseThrow)
            .min(Comparator.comparingDouble(StrongOrder::value));
  }

  /**
   * The strong order of one component's process or memory. It is at most that of each variable that
   * reaches it through the coefficients, and no theorem covers a system.
   */
  public static Optional<StrongOrder> order(
      Scheme scheme, Equation equation, int component, boolean ofMemory) {
    List<Equation> components = equation.components();
    if (components.size() == 1) {
      return ofMemory ? scheme.memoryOrder(components.get(0)) : scheme.order(components.get(0));
    }
    List<Integer> slots =
        new ArrayList<>(List.of(2 * component + (ofMemory ? Body.MEMORY : Body.PROCESS)));
    double least = Double.POSITIVE_INFINITY;
    for (int next = 0; next < slots.size(); next++) {
      int index = slots.get(next) / 2;
      Equation each = components.get(index);
      Optional<StrongOrder> own =
          slots.get(next) % 2 == Body.MEMORY ? scheme.memoryOrder(each) : scheme.order(each);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      least = Math.min(least, own.get().value());
      for (StateFunction coefficient : List.of(each.drift(), each.diffusion())) {
        BoundFunction bound = new BoundFunction(coefficient, index, 0);
        for (int slot : IntStream.range(0, 2 * components.size()).filter(bound::reads).toArray()) {
          // A frozen process misses its own movement within the cell.
          least =
              slot % 2 == Body.PROCESS ? Math.min(least, components.get(slot / 2).hurst()) : least;
          if (!slots.contains(slot)) {
            slots.add(slot);
          }
        }
      }
    }
    return Optional.of(new StrongOrder(least, false));
  }
}
