package dev.precut.cli.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({
    "500ms, PT0.5S",
    "1.5s, PT1.5S",
    "2, PT2S",
    "10m, PT10M",
    "1 H, PT1H",
    "PT3S, PT3S",
    "1h30m, PT90M",
    "20d 3h, PT483H",
    "2 hours, PT2H",
    "PT1.5H, PT90M",
    "P1DT1S, PT24H1S",
    ".5, PT0.5S",
    "2.s, PT2S",
    "1.5us, PT0.0000015S",
    "0, PT0S"
  })
  void readsTheUsualForms(String text, Duration duration) {
    assertThat(Durations.parse(text)).isEqualTo(duration);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "h", "PT", "1h30", "1.2.3", "2 weeks", "-1s", "P1M", "999999999d"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> Durations.parse(text)).hasMessageContaining("not a usable length");
  }
}
