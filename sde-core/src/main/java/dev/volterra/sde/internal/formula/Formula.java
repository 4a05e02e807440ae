package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A parsed formula: its text, and its operations with the result last. */
public final class Formula implements Body {
  private static final long serialVersionUID = 1L;

  private final String text;
  private final List<Tape.Node> nodes;

  private Formula(String text, List<Tape.Node> nodes) {
    this.text = text;
    this.nodes = nodes;
  }

  public static Formula constant(double value) {
    Tape tape = new Tape(List.of());
    return new Formula(Words.number(value), tape.finish(tape.constant(value)));
  }

  public static Formula parse(String text, Map<String, Double> parameters) {
    parameters.forEach((name, value) -> Checks.finite(checkName(name), value));
    return new Formula(text.strip(), new Parser(text, parameters).parse());
  }

  /** Returns the name if a parameter may have it. */
  public static String checkName(String name) {
    if (!Parser.isName(name)) {
      throw new InvalidInputException(
          Words.quote(name) + " is not a name: start with a letter, then letters, digits or _");
    }
    if (Parser.RESERVED.contains(name)) {
      throw new InvalidInputException(
          "a parameter cannot be called " + Words.quote(name) + ", which formulas use");
    }
    return name;
  }

  @Override
  public StateFunction.Evaluator evaluator(int capacity) {
    return new Program(nodes, capacity);
  }

  @Override
  public boolean reads(Op variable) {
    return nodes.stream().anyMatch(node -> node.op() == variable);
  }

  @Override
  public Body derivative(Op variable) {
    String name = variable == Op.MEMORY ? "y" : "x";
    return new Formula(
        "d/d" + name + " (" + text + ")", new Differentiator(nodes).derivative(variable));
  }

  @Override
  public OptionalDouble constantValue() {
    Tape.Node result = nodes.get(nodes.size() - 1);
    return result.op() == Op.CONSTANT ? OptionalDouble.of(result.value()) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return text;
  }
}
