package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Results;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.stream.Stream;

/** Hands what a study says of its run to the results. */
final class StudyRemarks {
  private StudyRemarks() {}

  /** Passes on a study's remarks. If it chose its own sizes, a rerun must be free to choose too. */
  static void pass(Results results, Settings settings, Simulation simulation, Remarks remarks) {
    results.remarks(simulation, remarks, remarks.scheme().orElse(simulation.scheme().name()));
    if (remarks.has(Remark.Kind.TAMED)) {
      // Only some of a study's runs may have needed it, so a rerun must be free to find that out.
      settings.discard(Flag.SCHEME);
    } else if (!simulation.hasFixedScheme()) {
      remarks.scheme().ifPresent(name -> settings.chose(Flag.SCHEME, name));
    }
    if (remarks.has(Remark.Kind.REFINED)) {
      choseSizes(settings);
    }
  }

  /** Leaves a rerun as free to choose its steps and paths as this run was. */
  static void choseSizes(Settings settings) {
    Stream.of(Flag.STEPS, Flag.PATHS)
        .filter(size -> !settings.isGiven(size) && settings.used().containsKey(size))
        .forEach(size -> settings.chose(size, Settings.AUTOMATIC));
  }

  /** As {@link #pass}, for a study with standard errors. */
  static void passWithErrors(
      Results results, Settings settings, Simulation simulation, Remarks remarks) {
    pass(results, settings, simulation, remarks);
    if (simulation.paths() == 1) {
      results.note("one path has no variance and no standard error, so they are left empty");
    }
  }
}
