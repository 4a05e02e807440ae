package dev.volterra.io;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.ModelText;
import dev.volterra.io.internal.model.Model;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.Simulation;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * A model as the command line reads it from TOML, such as a fit that {@code calibrate} saved. It is
 * immutable, and may be shared between threads.
 *
 * <p>Keys are named as the command's flags, so a message about {@code --steps} is about the key
 * {@code steps}. A value is checked when it is first needed, and an {@link InvalidInputException}
 * then names its line.
 */
public interface ModelFile {
  /**
   * Reads a model file, with the kernels and schemes that {@code ServiceLoader} finds.
   *
   * @throws InvalidInputException if it cannot be read, is not TOML or has an unknown key
   */
  static ModelFile read(Path file) {
    return Model.of(ModelText.read(file));
  }

  /** Reads the text of a model file. */
  static ModelFile parse(String toml) {
    return Model.of(new ModelText("the model", toml.getBytes(StandardCharsets.UTF_8), note -> {}));
  }

  /** Returns the equation, or the system. */
  Equation equation();

  /**
   * Returns the equation with the file's horizon, scheme, steps, paths, seed and tolerance. What
   * the file leaves open is as in {@link Simulation#of(Equation)}.
   */
  Simulation simulation();

  /**
   * Returns the asset, whose keys may also stand under {@code [price]}.
   *
   * @throws InvalidInputException if the model has no volatility
   */
  Asset asset();

  /** Returns the value of each parameter, in the file's order. */
  Map<String, Double> parameters();

  /** Returns the curves by name, in the file's order. */
  Map<String, Curve> curves();

  /** Returns the text of a key such as {@code "strikes"}, if it is given. A list has commas. */
  Optional<String> get(String key);

  /**
   * Returns this model with a key set as its flag would set it, as in {@code with("steps", "512")}.
   * A system's keys are such as {@code "component.a.drift"} and {@code "correlations.a.b"}.
   */
  ModelFile with(String key, String value);

  /** Returns this model with another value of a parameter. Those defined by it follow. */
  default ModelFile withParameter(String name, double value) {
    return withParameters(Map.of(name, value));
  }

  /**
   * Returns this model with other values of some parameters and curves. The arguments are those
   * that a calibration gives to its family of models.
   *
   * @throws InvalidInputException if the model neither defines nor uses one of them
   */
  ModelFile withParameters(Map<String, Double> values, Curve... curves);

  /** Returns this model as a command such as {@code "price"} sees it, with that command's table. */
  ModelFile forCommand(String command);

  /** Returns this model with other kernels and schemes to choose from, such as an injector's. */
  ModelFile withRegistries(KernelRegistry kernels, SchemeRegistry schemes);

  /** Returns the text of a model file with every key, table and change, but without comments. */
  String toToml();

  /**
   * Writes {@link #toToml} to a file. An earlier file is replaced only once the new one is whole.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  void write(Path file);
}
