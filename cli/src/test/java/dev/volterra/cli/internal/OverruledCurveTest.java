package dev.volterra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.io.internal.input.Flag;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OverruledCurveTest {
  @Test
  void onlyACurveOfTheSameNameReplacesAnother() {
    assertThat(Overruled.byRepeats(Map.of(Flag.CURVE, List.of("f=a.csv", "g=b.csv", "f=c.csv"))))
        .singleElement()
        .asString()
        .startsWith("--curve f is given more than once: 'a.csv' is ignored");
  }
}
