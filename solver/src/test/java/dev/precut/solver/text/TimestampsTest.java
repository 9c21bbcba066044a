package dev.precut.solver.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-02T06:00:00Z",
        " 2026-03-02t06:00z ",
        "2026-03-02 06:00 utc",
        "2026-03-02T06:00:00,000 GMT",
        "2026-03-02 07:00:00+01",
        "2026-03-02 07:00:00.000000000 +0100",
        "2026-03-02T00:30-05:30",
        "2026-03-02T07:00+01:00:00",
        "2026-03-02T07:00+01:00[Europe/Amsterdam]",
        "2026-03-02T07:00[Europe/Amsterdam]",
        "2026-03-02 15:00"
      })
  void readsEachSpellingOfOneInstant(String text) {
    assertThat(Timestamps.read(text, ZoneId.of("Asia/Tokyo")).toInstant())
        .isEqualTo("2026-03-02T06:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2026-03-02",
        "2026-02-30T06:00Z",
        "2026-03-02T24:30Z",
        "0000-03-02T06:00Z",
        "+12026-03-02T06:00Z",
        "2026-03-02T06:00+25:00",
        "2026-03-02T06:00 CET"
      })
  void refusesWhatIsNone(String text) {
    assertThatThrownBy(() -> Timestamps.read(text, ZoneOffset.UTC))
        .isInstanceOf(DateTimeException.class);
  }

  @Test
  void neverGuessesAZone() {
    assertThatThrownBy(() -> Timestamps.read("2026-03-02T06:00", null))
        .isInstanceOf(Timestamps.NoZoneException.class);
  }
}
