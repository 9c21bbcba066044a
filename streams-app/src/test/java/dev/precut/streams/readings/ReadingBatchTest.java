package dev.precut.streams.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadingBatchTest {
  @Test
  void opensABatchThatRelease02LeftOnItsWay() {
    String written =
        "0100000003fffffff9188ad217049fc0013fd00000000000000000002a188ad224fce718007ff8000000000000";

    assertThat(ReadingBatch.read(HexFormat.of().parseHex(written)))
        .isEqualTo(
            new ReadingBatch(
                3,
                List.of(
                    new ReadingBatch.Entry(-7, 1768456800000000001L, 0.25),
                    new ReadingBatch.Entry(42, 1768456860000000000L, Double.NaN))));
  }
}
