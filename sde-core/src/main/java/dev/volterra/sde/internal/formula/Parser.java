package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Curve;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A recursive-descent parser. Powers bind tighter than signs, and to the right. Comparisons bind
 * loosest.
 */
final class Parser {
  private static final int LONGEST = 10_000;
  private static final int DEEPEST = 200;
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final List<String> FUNCTIONS =
      List.of(
          "sqrt", "exp", "log", "abs", "min", "max", "pow", "sin", "cos", "tanh", "gamma", "sign",
          "erf", "normcdf", "expm1", "log1p", "if");

  private final String typed;
  private final String text;
  private final Scope scope;
  private final Tape tape = new Tape(List.of());
  private @Nullable Aggregates aggregates;

  private int position;
  private int depth;

  Parser(String text, Scope scope) {
    typed = text.strip();
    // Text pasted from a paper or a word processor has a typographic minus or a dash.
    this.text = text.replace('−', '-').replace('–', '-');
    this.scope = scope;
  }

  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  Formula formula() {
    return new Formula(typed, scope.variables(), tape.finish(parse()));
  }

  PathFormula pathFormula() {
    Aggregates found = new Aggregates(scope, tape);
    aggregates = found;
    return found.finish(typed, parse());
  }

  private int parse() {
    if (text.length() > LONGEST) {
      throw new InvalidInputException(
          "the formula has " + text.length() + " characters; the limit is " + LONGEST);
    }
    int result = comparison();
    if (position < text.length()) {
      throw unexpected("an operator such as *");
    }
    return result;
  }

  /** A chain such as a &lt; b &lt; c holds where each of its links does, as in mathematics. */
  private int comparison() {
    int left = sum();
    int result = left;
    int direction = 0;
    while (true) {
      refuseEquality();
      int start = position;
      boolean rising = accept("<") || accept("≤");
      if (!rising && !accept(">") && !accept("≥")) {
        return result;
      }
      if (direction == (rising ? -1 : 1)) {
        throw error(start, "a chain of comparisons must run one way, as in 0 < x <= 1");
      }
      Op op = "≤≥".indexOf(text.charAt(start)) >= 0 || accept("=") ? Op.AT_LEAST : Op.GREATER;
      int right = sum();
      int link = rising ? tape.apply(op, right, left) : tape.apply(op, left, right);
      result = direction == 0 ? link : tape.apply(Op.MULTIPLY, result, link);
      direction = rising ? 1 : -1;
      left = right;
    }
  }

  private void refuseEquality() {
    skipSpaces();
    int start = position;
    if (accept("=<") || accept("=>")) {
      throw error(start, "write <= or >=, with the = last");
    }
    if (accept("=") || accept("!=") || accept("<>") || accept("≠")) {
      throw error(
          start,
          "a formula neither assigns nor tests for equality, which rounding would decide;"
              + " compare with < <= > >=, as in abs(x - 1) < 1e-9");
    }
    if (accept("&") || accept("|")) {
      throw error(start, "write (a > 0)*(b > 0) for 'and', and max(a > 0, b > 0) for 'or'");
    }
  }

  private int sum() {
    int left = product();
    while (true) {
      if (accept("+")) {
        left = tape.apply(Op.ADD, left, product());
      } else if (accept("-")) {
        left = tape.apply(Op.SUBTRACT, left, product());
      } else {
        return left;
      }
    }
  }

  private int product() {
    int left = signed();
    while (true) {
      if (accept("*")) {
        left = tape.apply(Op.MULTIPLY, left, signed());
      } else if (accept("/")) {
        left = tape.apply(Op.DIVIDE, left, signed());
      } else {
        return left;
      }
    }
  }

  private int signed() {
    if (depth++ > DEEPEST) {
      throw error(position, "nested too deeply; the limit is " + DEEPEST + " levels");
    }
    int result;
    if (accept("-")) {
      result = tape.negate(signed());
    } else if (accept("+")) {
      result = signed();
    } else {
      result = atom();
      if (accept("^") || accept("**")) {
        result = tape.apply(Op.POW, result, signed());
      }
    }
    depth--;
    return result;
  }

  private int atom() {
    if (accept("(")) {
      int inside = comparison();
      expect(")");
      return inside;
    }
    int start = position;
    if (match(NUMBER)) {
      double value = Double.parseDouble(text.substring(start, position));
      if (Double.isInfinite(value)) {
        throw error(start, "the number is too large");
      }
      return tape.constant(value);
    }
    if (!match(NAME)) {
      throw unexpected("a number, a name or (");
    }
    String name = text.substring(start, position);
    return accept("(") ? call(name, start) : variable(name, start);
  }

  private int call(String name, int start) {
    Curve curve = scope.curves().get(name);
    if (curve != null) {
      return tape.call(curve, arguments(name, start, 1).get(0));
    }
    List<String> known = new ArrayList<>(FUNCTIONS);
    for (PathFormula.Kind kind :
        EnumSet.range(PathFormula.Kind.AVERAGE, PathFormula.Kind.PREVIOUS)) {
      if (kind.spelling().equals(name)) {
        return aggregate(kind, start);
      }
      if (aggregates != null) {
        known.add(kind.spelling());
      }
    }
    if (slotOf(name) >= 0) {
      return fixing(name, start);
    }
    if (!FUNCTIONS.contains(name)) {
      known.addAll(new TreeSet<>(scope.curves().keySet()));
      throw error(start, Words.unknown("function", name, known));
    }
    if (name.equals("if")) {
      List<Integer> parts = arguments(name, start, 3);
      return tape.branch(parts.get(0), parts.get(1), parts.get(2));
    }
    Op op = Op.valueOf(name.toUpperCase(Locale.ROOT));
    int wanted = op == Op.MIN || op == Op.MAX || op == Op.POW ? 2 : 1;
    List<Integer> arguments = arguments(name, start, wanted);
    return tape.apply(op, arguments.get(0), arguments.get(wanted - 1));
  }

  private int aggregate(PathFormula.Kind kind, int start) {
    String name = kind.spelling();
    Aggregates found = ofPath(name, start);
    found.misplaced(kind).ifPresent(problem -> refuse(start, problem));
    List<Aggregates.Argument> arguments =
        new ArrayList<>(List.of(found.within(kind, this::argument)));
    while (kind != PathFormula.Kind.PREVIOUS && accept(",")) {
      arguments.add(time(found));
    }
    expect(")");
    if (arguments.size() != 1 && arguments.size() != 3) {
      throw error(
          start, name + " takes a formula, and may take two times, as in " + name + "(F, 0.5, 1)");
    }
    return found.add(kind, arguments, text.substring(start, position));
  }

  private int fixing(String name, int start) {
    Aggregates found = ofPath(name + " at a given time", start);
    Aggregates.Argument variable = new Aggregates.Argument(tape.variable(slotOf(name)), name);
    List<Aggregates.Argument> arguments = List.of(variable, time(found));
    expect(")");
    return found.add(PathFormula.Kind.FIXING, arguments, text.substring(start, position));
  }

  private Aggregates ofPath(String what, int start) {
    if (aggregates == null) {
      throw error(
          start,
          what
              + " reads a whole path, so it may stand only in a payoff, or in the formula of an"
              + " expectation");
    }
    return aggregates;
  }

  private Aggregates.Argument time(Aggregates found) {
    int start = position;
    Aggregates.Argument time = argument();
    found.unusable(time).ifPresent(problem -> refuse(start, problem));
    return time;
  }

  private Aggregates.Argument argument() {
    int from = position;
    return new Aggregates.Argument(comparison(), text.substring(from, position).strip());
  }

  private void refuse(int at, String problem) {
    throw error(at, problem);
  }

  /** A variable's slot, or −1. In a system of one component, x and y need no suffix. */
  private int slotOf(String name) {
    List<String> meant = meant(name);
    return scope
        .variables()
        .indexOf(meant.size() == 1 && !scope.variables().contains(name) ? meant.get(0) : name);
  }

  private List<String> meant(String name) {
    return scope.variables().stream()
        .filter(each -> name.length() == 1 && each.startsWith(name + "_"))
        .toList();
  }

  private List<Integer> arguments(String name, int start, int wanted) {
    List<Integer> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (accept(","));
    expect(")");
    if (arguments.size() != wanted) {
      throw error(
          start,
          name
              + " takes "
              + wanted
              + (wanted == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size());
    }
    return arguments;
  }

  private int variable(String name, int start) {
    Double parameter = scope.parameters().get(name);
    if (parameter != null) {
      return tape.constant(parameter);
    }
    int slot = slotOf(name);
    if (slot >= 0) {
      return tape.variable(slot);
    }
    return switch (name) {
      case "t" -> tape.time();
      case "pi", "π" -> tape.constant(Math.PI);
      default -> {
        if (scope.curves().containsKey(name)) {
          throw error(start, Words.quote(name) + " is a curve; call it, as in " + name + "(t)");
        }
        List<String> meant = meant(name);
        if (meant.size() > 1) {
          throw error(
              start,
              Words.quote(name)
                  + " could mean several things in a system; name the component, as in "
                  + meant.get(0)
                  + " or "
                  + meant.get(1));
        }
        List<String> known = new ArrayList<>(List.of("t"));
        known.addAll(scope.variables());
        known.add("pi");
        known.addAll(new TreeSet<>(scope.parameters().keySet()));
        throw error(start, Words.unknown("variable", name, known));
      }
    };
  }

  private void skipSpaces() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
  }

  private boolean accept(String symbol) {
    skipSpaces();
    boolean found = text.startsWith(symbol, position);
    position += found ? symbol.length() : 0;
    return found;
  }

  private boolean match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    boolean found = matcher.lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected(symbol);
    }
  }

  private InvalidInputException unexpected(String wanted) {
    String found =
        position < text.length()
            ? Words.quote(Character.toString(text.codePointAt(position)))
            : "the end";
    return error(position, "expected " + wanted + " but found " + found);
  }

  private InvalidInputException error(int at, String problem) {
    int column = text.codePointCount(0, at) + 1;
    return new InvalidInputException(
        "column " + column + " of " + Words.quote(text) + ": " + problem);
  }
}
