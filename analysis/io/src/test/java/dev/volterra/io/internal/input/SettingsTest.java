package dev.volterra.io.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private final Settings settings =
      Settings.of(
          "price",
          List.of(Flag.values()),
          Map.of(Flag.STEPS, "256", Flag.PATHS, "10", Flag.SEED, "1"),
          Optional.of(
              new ModelText("model", "paths = 10".getBytes(StandardCharsets.UTF_8), note -> {})),
          new Arguments(
              Optional.empty(), Map.of(Flag.SEED, List.of("1"), Flag.PARAM, List.of("a=1"))));

  @Test
  void aDefaultIsNotGiven() {
    assertThat(Flag.values())
        .filteredOn(settings::isGiven)
        .containsExactlyInAnyOrder(Flag.PATHS, Flag.SEED, Flag.PARAM);
  }

  @Test
  void aChoiceStandsForTheDefaultEvenIfThatIsReadLater() {
    settings.withParameter("a", 2).chose(Flag.STEPS, "64");
    settings.read(Flag.STEPS, settings::toInt);
    assertThat(settings.used()).isEqualTo(Map.of(Flag.STEPS, "64"));
  }
}
