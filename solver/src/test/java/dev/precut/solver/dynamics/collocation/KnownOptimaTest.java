package dev.precut.solver.dynamics.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Goal;
import dev.precut.solver.plant.PlantFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Textbook problems of the double integrator, with their closed-form optima. */
class KnownOptimaTest {
  private static final double UNLIMITED = 0;

  private final Workspace workspace = new Workspace(Deadline.never());

  private static ControlSystem cart(double wall, double thrust, double maxRate, int elements) {
    return ControlSystem.of(
        PlantFile.parse(
            """
        {name: cart, horizon: 10, elements: %s, productionRate: 1, inventoryCost: 0,
         inputs: {a: {min: %s, max: %s, weight: 0.5%s}},
         states: {x: {min: -10, max: %s, guess: 0, tolerance: 0, rate: v},
                  v: {min: -5, max: 5, guess: 0, tolerance: 0, rate: a}},
         products: {Rest: {inputs: {a: 0}, price: 1, operatingCost: 0, demand: 0}}}
        """
                .formatted(
                    elements,
                    -thrust,
                    thrust,
                    maxRate == UNLIMITED ? "" : ", maxRate: " + maxRate,
                    wall),
            "cart.yaml"));
  }

  private MinimumTime.Result search(ControlSystem system, double[] start, Double... target) {
    return MinimumTime.best(
        workspace,
        new Move(
            system,
            Arrays.copyOf(start, 3),
            Goal.around(system, new double[] {target[0], target[1], 0}),
            Fineness.of(system)),
        null);
  }

  private Trajectory fastest(ControlSystem system, double[] start, Double... target) {
    return ((MinimumTime.Found) search(system, start, target)).fastest();
  }

  @Test
  void brysonDenhamIsFourWithTheWallAtANinth() {
    ControlSystem system = cart(1.0 / 9, 50, UNLIMITED, 120);
    Trajectory solution =
        new FixedTime(workspace, fastest(system, new double[] {0, 1}, 0.0, -1.0), 1)
            .solve(List.of())
            .orElseThrow();

    assertThat(solution.cost()).isCloseTo(4, withinPercentage(0.02));
    assertThat(solution.state(60, 0)).as("the cart rests at the wall").isBetween(0.111, 1.0 / 9);
    assertThat(solution.replay().error()).isLessThan(1);
  }

  @Test
  void theFastestRestToRestMoveIsBangBang() {
    Trajectory fastest = fastest(cart(10, 1, UNLIMITED, 20), new double[] {0, 0}, 4.0, 0.0);

    assertThat(fastest.hours()).isCloseTo(4, withinPercentage(1e-3));
    assertThat(IntStream.range(0, 20).mapToLong(k -> Math.round(1000 * fastest.input(k, 0))))
        .containsOnly(1000L, -1000L);
  }

  @Test
  void theLeastEffortFallsWithTheCubeOfTheDuration() {
    Trajectory solution =
        new FixedTime(
                workspace, fastest(cart(10, 1, UNLIMITED, 200), new double[] {0, 0}, 1.0, 0.0), 5)
            .solve(List.of())
            .orElseThrow();

    assertThat(solution.cost()).isCloseTo(6 / Math.pow(5, 3), withinPercentage(0.01));
    assertThat(solution.cut().slope()).isCloseTo(-18 / Math.pow(5, 4), withinPercentage(0.01));
  }

  @Test
  void aLimitOnTheInputsRateGivesTheJerkLimitedTime() {
    assertThat(fastest(cart(10, 100, 2, 80), new double[] {0, 0}, 4.0, 0.0).hours())
        .isCloseTo(Math.cbrt(32 * 4 / 2.0), withinPercentage(0.1));
  }

  @Test
  void aCartThatCannotStopBeforeTheWallIsUnreachable() {
    assertThat(search(cart(0.4, 1, UNLIMITED, 20), new double[] {0, 1}, 0.0, 0.0))
        .isEqualTo(new MinimumTime.Blocked("x would pass its upper bound of 0.4"));
  }
}
