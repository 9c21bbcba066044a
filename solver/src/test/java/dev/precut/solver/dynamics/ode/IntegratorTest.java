package dev.precut.solver.dynamics.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class IntegratorTest {
  private int evaluations;

  /** The state x follows its own law, and y chases x at a given speed. */
  private Integrator integrator(
      DoubleUnaryOperator law, DoubleUnaryOperator derivative, double speed) {
    Dynamics dynamics =
        new Dynamics() {
          @Override
          public void rates(double[] point, double[] rates) {
            evaluations++;
            rates[0] = law.applyAsDouble(point[0]);
            rates[1] = speed * (point[0] - point[1]);
          }

          @Override
          public void jacobian(double[] point, double[] rates, double[] jacobian) {
            rates(point, rates);
            System.arraycopy(
                new double[] {derivative.applyAsDouble(point[0]), 0, speed, -speed},
                0,
                jacobian,
                0,
                4);
          }
        };
    return new Integrator(dynamics, List.of(1.0, 1.0), 0);
  }

  @Test
  void followsACubicDecay() {
    double[] point = {1, 0};
    assertThat(integrator(x -> -2 * x * x * x, x -> -6 * x * x, 1).advance(point, 6)).isTrue();
    assertThat(point[0]).isCloseTo(0.2, within(1e-8));
    assertThat(evaluations).isLessThan(600);
  }

  @Test
  void followsAStiffPlantInFewSteps() {
    double[] point = {1, 0};
    assertThat(integrator(x -> -2 * x * x * x, x -> -6 * x * x, 1e9).advance(point, 6)).isTrue();
    assertThat(point).containsExactly(new double[] {0.2, 0.2}, within(1e-7));
    assertThat(evaluations).isLessThan(10_000);
  }

  @Test
  void saysSoWhenTheStateRunsAwayOrLeavesTheDomain() {
    assertThat(integrator(x -> x * x, x -> 2 * x, 1).advance(new double[] {1, 0}, 2)).isFalse();
    assertThat(integrator(x -> Math.log(x) - 1, x -> 1 / x, 1).advance(new double[] {1, 0}, 5))
        .isFalse();
  }
}
