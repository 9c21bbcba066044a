package dev.precut.solver.benders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AimTest {
  /**
   * The arc's point is at 1.009, the corner at 1.05, and the power law 20/x²⁰ has the price's slope
   * at 1.068.
   */
  @Test
  void besideAFarSteeperCutTheAimFollowsItsPowerLaw() {
    Underestimate cost =
        Underestimate.of(1, 5).with(new Cut(1, 20, -400)).with(new Cut(5, 0.1, -0.05));

    assertThat(cost.aim(1, 100, 0)).isBetween(1.068, 1.08);
  }

  /** The cost is 1/x³, so with a price of 3/16 the least is at 2. */
  @Test
  void betweenLikeCutsItInterpolates() {
    Underestimate cost = Underestimate.of(1.8, 2.3).with(cutAt(1.8)).with(cutAt(2.3));

    assertThat(cost.aim(1, 3.0 / 16, 0)).isCloseTo(2, within(0.02));
  }

  private static Cut cutAt(double x) {
    return new Cut(x, Math.pow(x, -3), -3 * Math.pow(x, -4));
  }
}
