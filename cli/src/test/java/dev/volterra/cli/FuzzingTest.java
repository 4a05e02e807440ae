package dev.volterra.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

class FuzzingTest {
  private static final Map<String, List<String>> SAMPLES =
      new TreeMap<>(
          Map.of(
              "formula",
              List.of(
                  "2 - 1.2*y",
                  "a*sqrt(max(y, 0)^2 + 1e-3)/gamma(t + x)**-2",
                  "if(0 < y <= a, f(y), sign(x))*normcdf(g(t))",
                  "max(average(x) - lowest(y >= 1), 0)"),
              "curve",
              List.of("t,xi\n0.1,0.04\n0.5,0.05\n", "0,25;1\n1;2,5\n"),
              "kernel",
              List.of(
                  "gamma:alpha=0.7,rho=3/2",
                  "exponentials:c1=1,rate1=2",
                  "log-modulated:hurst=0,p=2"),
              "model",
              List.of(
                  "kernel = \"constant\"\n"
                      + "drift = \"a*y\"\n"
                      + "steps = \"4..16\"\n"
                      + "strikes = [1, 2.5]\n"
                      + "[param]\n"
                      + "a = \"b\"\n"
                      + "b = 2\n",
                  """
                  [component.a]
                  kernel = "constant"
                  drift = "y_b - x_a"
                  [component.b]
                  kernel = "constant"
                  diffusion = { b = 1, a = "y_a" }
                  [correlations]
                  a = { b = -0.6 }
                  asset.a = 0.5
                  """,
                  "drift = \"xi(t)\"\n"
                      + "[param]\n"
                      + "a = 2\n"
                      + "[curve.xi]\n"
                      + "times = [0, 1]\n"
                      + "values = [\"a\", 3]\n"
                      + "interpolation = \"step\"\n"),
              "data",
              List.of(
                  "date,x\n2024-01-05,1.5\n2024-01-08,\"1,002.5\"\n",
                  "year,month,id,x\n2020,12,a,($1.5)\n2021,1,a,NA\n2021,2,a,$3\n\nTotal,,,4\n",
                  "Title\nt;x\n0,5;1\n1;2e3\n1,5;3\n",
                  "1/2/24 9:30\t1\n1/3/24 9:30\t2\n")));
  private static final List<String> PIECES =
      List.of(
          "", "", "0", "9", "1e308", "-", ".", ",", ";", "\"", "'", "(", ")", "[", "]", "=", ":",
          "^", "<", "\n", "\t", " ", "\0", "\\", "#", "λ", "\ufeff", "nan");

  @Property(tries = 6000, seed = "31")
  @Tag("slow")
  void aMangledInputGivesAResultOrAClearRefusal(
      @ForAll("parsers") String parser, @ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(SAMPLES.get(parser).get(random.nextInt(SAMPLES.get(parser).size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
    }
    Statistics.collect(
        parser, Fuzzing.accepts(parser, text.toString().getBytes(StandardCharsets.UTF_8)));
    Statistics.coverage(
        coverage ->
            SAMPLES
                .keySet()
                .forEach(
                    name -> {
                      coverage.check(name, true).count(count -> count > 10);
                      coverage.check(name, false).count(count -> count > 10);
                    }));
  }

  @Provide
  Arbitrary<String> parsers() {
    return Arbitraries.of(SAMPLES.keySet());
  }
}
