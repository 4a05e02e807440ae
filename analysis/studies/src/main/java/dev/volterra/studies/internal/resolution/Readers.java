package dev.volterra.studies.internal.resolution;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the functions that read the state.
 *
 * @param ofNoise the diffusions and volatilities
 */
record Readers(
    List<BoundFunction> drifts, List<BoundFunction> ofNoise, List<BoundFunction> payoffs) {
  static Readers of(Equation equation, Dependence dependence) {
    List<Equation> components = equation.components();
    Function<Function<Equation, StateFunction>, Stream<BoundFunction>> ofEach =
        part ->
            IntStream.range(0, components.size())
                .mapToObj(
                    index ->
                        new BoundFunction(part.apply(components.get(index)), index, Pilot.PATHS));
    Function<StateFunction, BoundFunction> bind =
        function -> BoundFunction.of(function, equation, Pilot.PATHS);
    return new Readers(
        ofEach.apply(Equation::drift).toList(),
        Stream.concat(
                ofEach.apply(Equation::diffusion), dependence.volatilities().stream().map(bind))
            .toList(),
        dependence.payoffs().stream().map(bind).toList());
  }

  /** Those that are frozen over each cell. */
  Stream<BoundFunction> frozen() {
    return Stream.concat(drifts.stream(), ofNoise.stream());
  }

  Stream<BoundFunction> all() {
    return Stream.concat(frozen(), payoffs.stream());
  }
}
