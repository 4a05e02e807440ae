package dev.volterra.cli.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.cli.internal.command.Command;
import dev.volterra.cli.internal.command.Description;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.ModelText;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sweep;
import dev.volterra.io.internal.model.HistoryReader;
import dev.volterra.spark.internal.Cluster;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Progress;
import dev.volterra.studies.StudiesModule;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Reads a command's settings, assembles its parts, and runs it once for each swept value. */
final class Run {
  private final Description description;
  private final Arguments arguments;
  private final Terminal terminal;
  private final Optional<ModelText> file;
  private final Settings settings;

  Run(Description description, Arguments arguments, Terminal terminal) {
    this.description = description;
    this.arguments = arguments;
    this.terminal = terminal;

    file =
        arguments
            .operand()
            .filter(name -> description.operand() == Description.Operand.MODEL)
            .map(
                name -> ModelText.read(name, terminal.input(), text -> terminal.say("note", text)));
    settings = settings(arguments);
  }

  private Settings settings(Arguments given) {

    return Settings.of(
        description.name(), description.flags(), description.defaults(), file, given);
  }

  void execute() {
    Plugins plugins = new Plugins(settings.repeated(Flag.PLUGINS));
    BlockRunner threads =
        settings
            .find(Flag.THREADS, text -> BlockRunner.threads(settings.toInt(text)))
            .orElseGet(BlockRunner::allCores);
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(plugins.loader());
    try (plugins;
        ProgressDisplay progress = new ProgressDisplay(terminal, Duration.ofSeconds(1))) {
      // Only spark-submit sets this, and only it brings Spark's classes.
      if (System.getProperty("spark.master") == null) {
        execute(threads, threads, progress);
      } else {
        try (Cluster cluster = new Cluster(plugins.jars())) {
          execute(cluster, threads, progress);
        }
      }
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  private void execute(BlockRunner runner, BlockRunner localThreads, Progress progress) {
    Injector injector =
        Guice.createInjector(
            new StudiesModule(),
            binder -> {
              binder.bind(Terminal.class).toInstance(terminal);

              binder.bind(HistoryReader.class).toInstance(new HistoryReader(terminal.input()));
              // Only the command that runs is bound, so the others cost nothing at the start.
              binder.bind(Command.class).to(description.type());
              OptionalBinder.newOptionalBinder(binder, BlockRunner.class)
                  .setBinding()
                  .toInstance(runner);
              OptionalBinder.newOptionalBinder(binder, Progress.class)
                  .setBinding()
                  .toInstance(progress);
            });
    Command command = injector.getInstance(Command.class);
    Optional<Sweep> sweep = settings.find(Flag.SWEEP, text -> Sweep.parse(text, settings));
    List<Settings> variants = variants(settings, sweep);
    // Every value is checked before the first is run.
    List<Command.Job> jobs = variants.stream().map(command::prepare).toList();

    try (Results results =
        new Results(
            description.name(),
            command.columns(variants.get(0)),
            settings,
            sweep,
            terminal,
            localThreads)) {
      Overruled.byRepeats(arguments.typed()).forEach(results::warn);
      settings.notes().forEach(results::note);
      injector.getInstance(HistoryReader.class).tell(results.messages());
      settings
          .unusedParameters()
          .forEach(
              name ->
                  results.warn(
                      "the parameter " + Words.quote(name) + " is not used by any formula"));
      for (int variant = 0; variant < jobs.size() && !results.isAbandoned(); variant++) {
        results.beginVariant(variant);
        try {
          jobs.get(variant).run(results);
        } catch (Results.CutShort cut) {
          // A study gives its warnings and charts at its end, so it is run on its first paths
          // alone.
          Settings few = settings(arguments.with(Flag.PATHS, Long.toString(cut.firstPaths())));
          command.prepare(variants(few, sweep).get(variant)).run(results);
        }
      }
      Overruled.unread(arguments.typed(), settings).forEach(results::warn);
      results.commit();
    }
  }

  private static List<Settings> variants(Settings settings, Optional<Sweep> sweep) {
    return sweep.map(found -> found.variants(settings)).orElse(List.of(settings));
  }
}
