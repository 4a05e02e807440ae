package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.JavaBody;
import dev.volterra.sde.internal.formula.JointBody;
import dev.volterra.sde.internal.formula.Scope;
import java.io.Serializable;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * An immutable function of the time t, the process x and the memory y: a drift, a diffusion, a
 * volatility or a payoff. Java functions given here must be pure, as many threads call them.
 */
public final class StateFunction implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A Java function of time alone. */
  @FunctionalInterface
  public interface OfTime extends Serializable {
    /** Returns the value. */
    double apply(double time);
  }

  /** A Java function of time and memory. */
  @FunctionalInterface
  public interface OfMemory extends Serializable {
    /** Returns the value. */
    double apply(double time, double memory);
  }

  /** A Java function of time, process and memory. */
  @FunctionalInterface
  public interface OfState extends Serializable {
    /** Returns the value. */
    double apply(double time, double process, double memory);
  }

  /** A Java function of time and one value for each component of a system, in their order. */
  @FunctionalInterface
  public interface OfComponents extends Serializable {
    /** Returns the value. The array is valid during the call. */
    double apply(double time, double[] values);
  }

  /** Evaluates a function over a batch of paths. It holds scratch space, so one thread owns it. */
  @FunctionalInterface
  public interface Evaluator {
    /** Sets the first {@code paths} values, in an array other than the two that it reads. */
    void evaluate(double time, double[] process, double[] memory, double[] values, int paths);
  }

  private final Body body;

  StateFunction(Body body) {
    this.body = body;
  }

  /** Returns the constant function. */
  public static StateFunction constant(double value) {
    return new StateFunction(Formula.constant(Checks.finite("a constant", value)));
  }

  /** Returns the function of a formula without parameters. */
  public static StateFunction formula(String text) {
    return formula(text, Map.of());
  }

  /**
   * Returns the function of a formula in {@code t}, {@code x}, {@code y} and the parameters. It may
   * use {@code + - * / ^}, {@code pi}, the comparisons {@code < <= > >=}, which are 1 or 0, {@code
   * if(c, a, b)}, and {@code sqrt exp log abs min max pow sin cos tanh gamma sign erf normcdf expm1
   * log1p}.
   *
   * @throws InvalidInputException naming the column, if the text is no such formula
   */
  public static StateFunction formula(String text, Map<String, Double> parameters) {
    return new StateFunction(Formula.parse(text, Scope.ofState(parameters)));
  }

  /**
   * Returns the function of a {@linkplain #formula(String, Map) formula} whose parameters are
   * numbers of any type, and which may call each curve by its name, as in {@code xi(t)}.
   *
   * @throws InvalidInputException if the text is no such formula, or two curves have one name
   */
  public static StateFunction formula(
      String text, Map<String, ? extends Number> parameters, Curve... curves) {
    return new StateFunction(Formula.parse(text, Scope.ofState(parameters, curves)));
  }

  /** Returns a Java function of time alone, which is called once for a whole batch. */
  public static StateFunction ofTime(OfTime function) {
    return new StateFunction(new JavaBody.Time(function));
  }

  /** Returns a Java function of time and memory, whose derivative is a finite difference. */
  public static StateFunction ofMemory(OfMemory function) {
    return new StateFunction(new JavaBody.Memory(function, null));
  }

  /** Returns a Java function of time and memory, with its derivative in the memory. */
  public static StateFunction ofMemory(OfMemory function, OfMemory derivative) {
    return new StateFunction(new JavaBody.Memory(function, derivative));
  }

  /** Returns a Java function that reads the process, and the memory if that exists. */
  public static StateFunction ofState(OfState function) {
    return new StateFunction(new JavaBody.State(function));
  }

  /** Returns a Java function of the memories of all components of a system. */
  public static StateFunction ofMemories(OfComponents function) {
    return new StateFunction(new JointBody.Java(function, Body.MEMORY));
  }

  /** Returns a Java function of the processes of all components of a system. */
  public static StateFunction ofProcesses(OfComponents function) {
    return new StateFunction(new JointBody.Java(function, Body.PROCESS));
  }

  /** Returns the value at one state. For many, use an {@link #evaluator}. */
  public double value(double time, double process, double memory) {
    double[] value = new double[1];
    evaluator(1).evaluate(time, new double[] {process}, new double[] {memory}, value, 1);
    return value[0];
  }

  /**
   * Returns a new evaluator for batches of up to the given number of paths. A function of several
   * components needs {@link BatchView#evaluate} instead.
   */
  public Evaluator evaluator(int capacity) {
    return body.evaluator(capacity);
  }

  /** Returns whether the value may depend on the time. */
  public boolean readsTime() {
    return body.readsTime();
  }

  /** Returns whether the value may depend on the process. */
  public boolean readsProcess() {
    return body.readsAny(Body.PROCESS);
  }

  /** Returns whether the function needs the memory. */
  public boolean readsMemory() {
    return body.readsAny(Body.MEMORY);
  }

  /** Returns the value, if the function is known to be constant. */
  public OptionalDouble constantValue() {
    return body.constantValue();
  }

  /** Returns the partial derivative in the memory. A formula's jumps add nothing to it. */
  public StateFunction memoryDerivative() {
    return new StateFunction(body.derivative(Body.MEMORY));
  }

  /** Returns the partial derivative in the process. A formula's jumps add nothing to it. */
  public StateFunction processDerivative() {
    return new StateFunction(body.derivative(Body.PROCESS));
  }

  @Override
  public String toString() {
    return body.toString();
  }
}
