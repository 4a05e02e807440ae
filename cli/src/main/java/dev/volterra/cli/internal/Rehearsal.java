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
      Terminal terminal =
          new Terminal(
              new ByteArrayInputStream(MODEL.getBytes(StandardCharsets.UTF_8)),
              Terminal.ofProcess().output(),
              Terminal.ofProcess().error(),
              false);
      if (new Application(terminal).run(line.split(" ", -1)) != 0) {
        throw new IllegalStateException("the rehearsal of '" + line + "' failed");
      }
    }
  }
}
