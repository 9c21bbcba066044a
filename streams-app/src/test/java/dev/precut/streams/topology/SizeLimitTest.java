package dev.precut.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SizeLimitTest {
  @Test
  void aTopicCountsARecordCompressedAndTheProducerDoesNot() {
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);
    SizeLimit gzip = new SizeLimit(50_000, 10_000, true);

    assertThat(gzip.admits(null, new byte[20_000], List.of())).isTrue();
    assertThat(gzip.admits(null, noise, List.of())).isFalse();
    assertThat(gzip.admits(null, new byte[60_000], List.of())).isFalse();
    assertThat(new SizeLimit(50_000, 10_000, false).admits(null, new byte[20_000], List.of()))
        .isFalse();
  }
}
