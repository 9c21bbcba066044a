package dev.precut.solver.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void fixedNumbersAreThoseOfTheFormatterButForANegativeZero() {
    var random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double value = (random.nextInt(20_001) - 10_000) * Math.pow(10, random.nextInt(18) - 8);
      int decimals = random.nextInt(9);
      String formatted = String.format(Locale.ROOT, "%,." + decimals + "f", value);

      assertThat(TextTable.fixed(value, decimals))
          .isEqualTo(formatted.replaceFirst("^-(?=[0.]+$)", ""));
    }
    assertThat(TextTable.fixed(Double.NEGATIVE_INFINITY, 2)).isEqualTo("-Infinity");
  }
}
