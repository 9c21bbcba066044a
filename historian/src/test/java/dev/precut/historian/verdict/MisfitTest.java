package dev.precut.historian.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class MisfitTest {
  /** The readings are a million, plus and minus the swing in turn. */
  private static Misfit of(double noise, int readings, double swing, double bias) {
    var misfit = new Misfit(noise);
    for (int i = 0; i < readings; i++) {
      double reading = 1e6 + (i % 2 == 0 ? swing : -swing);
      misfit.add(reading, reading + bias);
    }
    return misfit;
  }

  @Test
  void givesTheErrorTheBiasAndTheConstantGuess() {
    Misfit misfit = of(0.1, 100, 3, -2);

    assertThat(misfit.error()).isCloseTo(2, within(1e-9));
    assertThat(misfit.bias()).isCloseTo(-2, within(1e-9));
    assertThat(misfit.constantError()).isCloseTo(3, within(1e-9));
  }

  @Test
  void isClearlyOffOnlyBeyondBothTheNoiseAndAThirdOfTheMovement() {
    assertThat(of(0.1, 100, 3, 2).clearlyOff()).isTrue();
    assertThat(of(1, 100, 3, 2).clearlyOff()).isFalse();
    assertThat(of(0.1, 100, 30, 2).clearlyOff()).isFalse();
    assertThat(of(0.1, 5, 3, 2).clearlyOff()).isFalse();
    assertThat(of(0, 100, 0, 2).clearlyOff()).isFalse();
    assertThat(of(0.1, 100, 3, Double.NaN).clearlyOff()).isTrue();
  }

  @Test
  void goesOnFromWhatItStoredAndForgetsWhatFades() {
    ByteBuffer stored = ByteBuffer.allocate(Misfit.BYTES);
    of(0.1, 100, 3, 2).write(stored);
    var misfit = new Misfit(0.1);
    misfit.read(stored.flip());
    misfit.fade(0.01);
    misfit.add(1e6, 1e6);

    assertThat(misfit.bias()).isCloseTo(1, within(1e-9));
  }
}
