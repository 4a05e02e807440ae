package dev.volterra.io.internal.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.ModelFile;
import dev.volterra.io.internal.files.AtomicFile;
import dev.volterra.io.internal.files.Links;
import dev.volterra.io.internal.files.UserFiles;
import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.ModelText;
import dev.volterra.io.internal.input.ModelWriter;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sources;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Settings as a model, for programs and for the commands. Settings note what is read from them, so
 * each reading holds the lock.
 */
public final class Model implements ModelFile {
  /** Parameters and curves have methods of their own. */
  private static final List<Flag> KEYS =
      Arrays.stream(Flag.values())
          .filter(flag -> !flag.isLocal() && flag != Flag.PARAM && flag != Flag.CURVE)
          .toList();

  private final ModelReader reader;
  private final Settings settings;
  private final Supplier<Equation> equation;

  Model(ModelReader reader, Settings settings) {
    this.reader = reader;
    this.settings = settings;
    equation = Suppliers.memoize(() -> reader.equation(settings));
  }

  public static Model of(ModelText text) {
    return new Model(
        ModelReader.of(KernelRegistry.discover(), SchemeRegistry.discover()),
        Settings.of(
            Sources.NO_COMMAND, KEYS, Sources.MODEL_DEFAULTS, Optional.of(text), Arguments.none()));
  }

  @Override
  public synchronized Equation equation() {
    return equation.get();
  }

  @Override
  public synchronized Simulation simulation() {
    return reader.simulation(settings, equation);
  }

  /** The simulation for a study that chooses its own steps and paths. */
  public synchronized Simulation unsized() {
    return reader.unsized(settings, equation);
  }

  @Override
  public synchronized Asset asset() {
    return AssetReader.asset(settings, equation);
  }

  @Override
  public synchronized Map<String, Double> parameters() {
    return Maps.toMap(settings.parameterTexts().keySet(), settings::toNumber);
  }

  @Override
  public synchronized Map<String, Curve> curves() {
    Map<String, Curve> curves = settings.scope().curves();
    return Maps.toMap(settings.curveNames(), name -> Objects.requireNonNull(curves.get(name)));
  }

  @Override
  public synchronized Optional<String> get(String key) {
    String[] parts = key.split("\\.", 2);
    Flag flag = settings.sources().flag(parts[0]);
    if (flag.isRepeatable()) {
      return Optional.ofNullable(settings.system().texts(flag).get(parts[parts.length - 1]));
    }
    return settings.isGiven(flag) ? settings.find(flag, text -> text) : Optional.empty();
  }

  @Override
  public Model with(String key, String value) {
    return new Model(reader, settings.from(settings.sources().with(key, value)));
  }

  @Override
  public Model withParameters(Map<String, Double> values, Curve... curves) {
    Set<String> defined = settings.parameterTexts().keySet();
    values.forEach(
        (name, value) -> {
          if (!defined.contains(name) && !settings.mentions(name)) {
            throw new InvalidInputException(Words.unknown("parameter", name, defined));
          }
          Checks.finite("the parameter " + Words.quote(name), value);
        });
    for (Curve curve : curves) {
      if (!settings.curveNames().contains(curve.name()) && !settings.calls(curve.name())) {
        throw new InvalidInputException("no formula calls the curve " + Words.quote(curve.name()));
      }
    }
    return new Model(reader, settings.withValues(values, curves));
  }

  @Override
  public Model forCommand(String command) {
    if (!ModelText.COMMANDS.contains(command)) {
      throw new InvalidInputException(Words.unknown("command", command, ModelText.COMMANDS));
    }
    return new Model(reader, settings.from(settings.sources().forCommand(command)));
  }

  @Override
  public Model withRegistries(KernelRegistry kernels, SchemeRegistry schemes) {
    return new Model(ModelReader.of(kernels, schemes), settings.withValues(Map.of()));
  }

  @Override
  public synchronized String toToml() {
    return ModelWriter.whole(settings).toToml("");
  }

  @Override
  public void write(Path file) {
    byte[] bytes = toToml().getBytes(StandardCharsets.UTF_8);
    // What could not be read again must not take the place of a file that can.
    if (bytes.length > ModelText.MOST_BYTES) {
      throw new InvalidInputException("a model file may have at most 1 MB; thin the curves");
    }
    try {
      Path target = Links.follow(file);
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new IOException("it is no ordinary file");
      }
      try (AtomicFile out = new AtomicFile(file.toString(), target)) {
        out.stream().write(bytes);
        out.prepare();
        out.commit();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + UserFiles.reason(e), e);
    }
  }

  @Override
  public String toString() {
    return toToml();
  }
}
