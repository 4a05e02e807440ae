package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.internal.FunctionKernel;
import dev.volterra.sde.internal.formula.KernelFormula;
import dev.volterra.sde.internal.formula.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the text of a kernel into the kernel. The text is a name with its parameters, such as
 * {@code gamma:hurst=0.1,rho=2}, or else a formula in t.
 */
public final class KernelReader {
  private static final Pattern TIME = Pattern.compile("(?<![\\p{L}_])t(?![\\p{L}\\p{N}_])");
  private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]*+");

  private final KernelRegistry kernels;

  @Inject
  KernelReader(KernelRegistry kernels) {
    this.kernels = kernels;
  }

  /** The kernel of --kernel. */
  public Kernel kernel(Settings settings) {
    return settings.read(Flag.KERNEL, text -> kernel(text, settings));
  }

  /** If the text is a formula, --kernel-exponent may give its exponent. */
  public Kernel kernel(String text, Settings settings) {
    return kernel(text, () -> settings.find(Flag.KERNEL_EXPONENT, settings::toNumber), settings);
  }

  /**
   * The kernel, in the parameters and curves of the settings.
   *
   * @param exponent asked only for a formula, whose exponent is measured if this gives none
   */
  public Kernel kernel(String text, Supplier<Optional<Double>> exponent, Settings settings) {
    if (isNamed(text.strip(), settings.scope())) {
      return kernels.parse(text, settings::toNumber);
    }
    KernelFormula formula = KernelFormula.parse(text, settings.scope());
    String name = formula.toString();
    String remedy =
        "give it with "
            + Flag.KERNEL_EXPONENT.option()
            + ": e for t^e times a logarithm, or 0 for a kernel that starts flat at zero";
    return exponent
        .get()
        .map(given -> FunctionKernel.of(name, given, formula))
        .orElseGet(() -> FunctionKernel.measured(name, formula, remedy));
  }

  /** The kernel's own rate, or the one that it is paired with instead. */
  public static double rho(Kernel kernel, Settings settings) {
    return settings
        .find(Flag.RHO, text -> Checks.nonNegative("rho", settings.toNumber(text)))
        .orElseGet(kernel::rho);
  }

  /** Whether a name is meant, even a misspelt one, which deserves the registry's suggestion. */
  private boolean isNamed(String text, Scope scope) {
    List<String> names = kernels.providers().stream().map(KernelProvider::name).toList();
    if (text.isEmpty() || text.contains(":") || names.contains(text)) {
      return true;
    }
    Matcher word = FIRST_WORD.matcher(text);
    if (TIME.matcher(text).find()
        || !word.lookingAt()
        || scope.parameters().containsKey(word.group().split("-", -1)[0])) {
      return false;
    }
    // As a formula gamma(0.6) is a constant, which hardly anyone means.
    Optional<String> meant = Words.nearest(word.group(), names);
    if (meant.isPresent() && word.end() < text.length()) {
      throw new InvalidInputException(
          Words.quote(text)
              + " is neither a formula in t nor a name with its parameters; did you mean "
              + meant.get()
              + ":key=value,...? 'volterra kernels' lists the keys");
    }
    return word.end() == text.length() && !text.equals("pi");
  }
}
