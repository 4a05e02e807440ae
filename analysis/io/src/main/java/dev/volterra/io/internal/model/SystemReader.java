package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.ComponentText;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.SystemText;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the system that the settings describe. */
record SystemReader(KernelReader kernels) {
  Equation system(Settings settings) {
    SystemText given = settings.system();
    // The components' own settings note nothing, so the curves are noted here.
    settings.scope();
    SystemBuilder system = Equation.system(given.names().toArray(String[]::new));
    for (ComponentText component : given.components()) {
      Equation equation = equation(settings.of(component));
      Map<String, StateFunction> diffusions = new HashMap<>();
      component
          .diffusions()
          .forEach((motion, entry) -> diffusions.put(motion, entry.read(settings::toFormula)));
      if (diffusions.isEmpty()) {
        system.component(component.name(), equation);
      } else {
        system.component(component.name(), equation, diffusions);
      }
    }
    given
        .correlations(settings)
        .forEach((pair, value) -> system.correlation(pair.get(0), pair.get(1), value));
    try {
      return system.build();
    } catch (InvalidInputException e) {
      List<String> places = given.placesAmong(String.valueOf(e.getMessage()));
      throw places.isEmpty()
          ? e
          : new InvalidInputException(String.join("; ", places) + ": " + e.getMessage(), e);
    }
  }

  private Equation equation(Settings own) {
    Equation equation = own.read(Flag.KERNEL, text -> Equation.of(kernels.kernel(text, own)));
    return own.apply(Flag.CENTRE, equation, Equation::withCentre)
        .withDrift(own.read(Flag.DRIFT, own::toFormula))
        .withInitial(own.read(Flag.INITIAL, text -> EquationReader.initial(text, own)))
        .withRho(KernelReader.rho(equation.kernel(), own));
  }
}
