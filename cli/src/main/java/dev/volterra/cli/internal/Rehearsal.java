package dev.volterra.cli.internal;

import dev.volterra.cli.Main;
import dev.volterra.cli.internal.output.Terminal;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Runs the usual commands once, in small, so that the launcher can archive the classes that they
 * load.
 */
public final class Rehearsal {
  private static final String MODEL =
      """
      kernel = "fractional:hurst=H"
      drift = "1 - y"
      diffusion = "sqrt(1 + y^2)"
      # Prices need a volatility.
      volatility = "0.2*exp(0.1*x)"

      [param]
      H = 0.1

      [converge]
      scheme = ["smart", "projected", "naive"]
      """;

  private static final String QUOTES =
      """
      maturity,strike,forward,bid,ask
      0.1,96,100,0.205,0.209
      0.1,104,100,0.193,0.197
      0.3,96,100,0.204,0.208
      0.3,104,100,0.195,0.199
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Main.main(new String[] {"--version"});
    for (String line :
        List.of(
            "simulate - --steps 8",
            "moments - --steps 32 --paths 300 --format json",
            "converge - --steps 32..128 --paths 600 --norm endpoint,max --format csv",
            "expect - --of x --steps 16 --paths 300",
            "price - --accuracy 0.01")) {
      run(line, MODEL);
    }
    run(
        "calibrate --quotes - --kernel fractional:hurst=0.1 --volatility sqrt(xi(t))*exp(a*x)"
            + " --param a=0.1 --correlation -0.5 --fit a --fit-curve xi --accuracy 0.01",
        QUOTES);
  }

  private static void run(String line, String input) {
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            Terminal.ofProcess().output(),
            Terminal.ofProcess().error(),
            false);
    if (new Application(terminal).run(line.split(" ", -1)) != 0) {
      throw new IllegalStateException("the rehearsal of '" + line + "' failed");
    }
  }
}
