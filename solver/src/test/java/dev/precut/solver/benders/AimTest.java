package dev.precut.solver.benders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AimTest {
  /** The cost is 1/x³, so with a price of 3/16 the least is at 2. The corner is at 0.13. */
  @Test
  void besideAFarSteeperCutTheAimFollowsItsPowerLaw() {
    Underestimate cost = Underestimate.of(0.1, 10).with(cutAt(0.1)).with(cutAt(10));

    assertThat(cost.aim(1, 3.0 / 16, 0)).isBetween(2.0, 3.0);
  }

  @Test
  void betweenLikeCutsItInterpolates() {
    Underestimate cost = Underestimate.of(1.8, 2.3).with(cutAt(1.8)).with(cutAt(2.3));

    assertThat(cost.aim(1, 3.0 / 16, 0)).isCloseTo(2, within(0.02));
  }

  private static Cut cutAt(double x) {
    return new Cut(x, Math.pow(x, -3), -3 * Math.pow(x, -4));
  }
}
