package dev.precut.solver.demand.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Underestimate;
import org.junit.jupiter.api.Test;

class SharedHoursTest {
  /**
   * Costs of a(10 - x)², so that 8 hours are best shared where both slopes are equal: at 1 and 7.
   */
  @Test
  void quadraticCostsGetTheirBestHoursFromTwoCutsEach() {
    Underestimate[] costs = {quadratic(1), Underestimate.of(0, 0), quadratic(3)};

    double[] aimed = SharedHours.aim(costs, new double[] {2.75, 0, 5.25}, 19, 0);

    assertThat(aimed).containsExactly(new double[] {1, 0, 7}, within(0.05));
    assertThat(aimed[0] + aimed[2]).isCloseTo(8, within(1e-12));
  }

  @Test
  void hoursThatNoPriceNearbyUsesUpStayAtTheirCorners() {
    double[] corners = {10, 10};

    assertThat(SharedHours.aim(new Underestimate[] {quadratic(1), quadratic(3)}, corners, 1000, 0))
        .isSameAs(corners);
  }

  private static Underestimate quadratic(double a) {
    return Underestimate.of(0.5, 10)
        .with(new Cut(0.5, a * 9.5 * 9.5, -2 * a * 9.5))
        .with(new Cut(9.9, a * 0.01, -2 * a * 0.1));
  }
}
