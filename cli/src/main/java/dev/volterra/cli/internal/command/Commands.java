package dev.volterra.cli.internal.command;

import java.util.List;

/** The list of commands. */
public final class Commands {
  /** In the order of the help. A name of two words is a subcommand, and follows its parent. */
  public static final List<Description> ALL =
      List.of(
          SimulateCommand.DESCRIPTION,
          MomentsCommand.DESCRIPTION,
          ConvergeCommand.DESCRIPTION,
          HolderCommand.DESCRIPTION,
          HurstCommand.DESCRIPTION,
          FitCommand.DESCRIPTION,
          TransformCommand.DESCRIPTION,
          ExpectCommand.DESCRIPTION,
          PriceCommand.DESCRIPTION,
          CalibrateCommand.DESCRIPTION,
          KernelsCommand.DESCRIPTION,
          CheckCommand.DESCRIPTION);

  /** The main job, which the general help shows as its example. */
  public static final Description MAIN = ConvergeCommand.DESCRIPTION;

  private Commands() {}
}
