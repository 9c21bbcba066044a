package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.expression.Equations;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.dynamics.expression.Symbols;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.simulate.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CornersTest {
  private static final String TABLE = "table(z, 0, 0, 20, 0.5, 40, 2, 60, 6, 80, 11, 100, 12)";

  private static double verifiedProfit(Scheduler scheduler, Disturbance sent) {
    CompleteDisturbance event = CompleteDisturbance.of(sent, scheduler.plant());
    Schedule schedule = scheduler.solve(event, InitialCuts.fixed(50), Examples.PATIENT).schedule();
    assertThat(schedule.status()).as(schedule.reason()).isEqualTo(Status.OPTIMAL);
    DenseReplay.check(event, schedule);
    return schedule.profit();
  }

  @Test
  void aValveIsSolvedAlikeAsRampsAndAsATable() {
    String ramps = Examples.faultText("table");
    Scheduler byRamps = Examples.schedulerOf(ramps);
    Scheduler byTable = Examples.schedulerOf(ramps.replaceFirst("  F: .*", "  F: " + TABLE));

    assertThat(byTable.plant().products().get(0).rate()).isCloseTo(2 * 3.75, within(1e-9));
    for (Disturbance event : Examples.eventsIn("/faults/table")) {
      assertThat(verifiedProfit(byTable, event))
          .isCloseTo(verifiedProfit(byRamps, event), within(3.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"table(late, 0, 0, 5, 6, 10, 9)", "min(late, 10) + abs(late)/5"})
  void aCornerMayLieOnTheBoundOfADelayedInput(String valve) {
    Scheduler scheduler =
        Examples.schedulerOf(
            """
            name: valve
            horizon: 24
            definitions: {late: "delay(u, 0.2)"}
            inputs: {u: {min: 0, max: 10, weight: 1}}
            states:
              x: {min: 0, max: 20, guess: 2, tolerance: 0.05, rate: "0.9*(%s) - 1.5*x"}
            productionRate: x
            inventoryCost: 0
            products:
              A: {inputs: {u: 2}, price: 10, operatingCost: 1, demand: 5}
              B: {inputs: {u: 7}, price: 3, operatingCost: 1, demand: 20}
            """
                .formatted(valve));

    verifiedProfit(scheduler, Simulator.nominalEvent(scheduler.plant()));
  }

  @Test
  void theCheapestDelayedMoveMayRestOnACorner() {
    Scheduler scheduler =
        Examples.schedulerOf(
            """
            name: valve
            horizon: 72
            definitions: {flow: "table(delay(u, 0.07), 0, 0, 25, 3.82, 55, 7.16, 100, 9.2)"}
            inputs: {u: {min: 0, max: 100, weight: 0.1}}
            states:
              x: {min: 0, max: 30, guess: 3, rate: (flow - x)/1.19}
            productionRate: 10
            inventoryCost: 0
            products:
              A: {inputs: {u: 15}, spec: {x: [2.192, 2.392]}, price: 11, operatingCost: 1, demand: 80}
              B: {inputs: {u: 27}, spec: {x: [3.943, 4.143]}, price: 8, operatingCost: 1, demand: 80}
            """);

    verifiedProfit(scheduler, Simulator.nominalEvent(scheduler.plant()));
  }

  @Test
  void aTransitionCrossesAWeirAndAChokedOutlet() {
    Scheduler scheduler =
        Examples.schedulerOf(
            """
            name: weir
            horizon: 48
            definitions:
              over: 3*sqrt(max(0, a - 4))
              out: min(1.5*sqrt(b), 3.2) + 0.1*abs(a - b)
            inputs: {u: {min: 0, max: 8, weight: 30}}
            states:
              a: {min: 0.01, max: 9, guess: 3, rate: "table(u, 1, 0.5, 3, 1.5, 6, 5) - sqrt(a) - over"}
              b: {min: 0.01, max: 9, guess: 3, rate: sqrt(a) + 0.5*over - out}
            productionRate: 10
            inventoryCost: 0.01
            products:
              A: {target: {b: 1}, spec: {b: [0.95, 1.05]}, guess: {u: 3}, price: 9, operatingCost: 4, demand: 99}
              B: {target: {b: 3}, spec: {b: [2.9, 3.1]}, guess: {u: 5, a: 4.5}, price: 9, operatingCost: 4, demand: 99}
            """);

    assertThat(scheduler.plant().products())
        .extracting(p -> p.steadyState().get(0) > 4)
        .containsExactly(false, true);
    verifiedProfit(scheduler, Simulator.nominalEvent(scheduler.plant()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(x)                         | -3  | 3    | -1
          min(x, 2, 2*x)                 | -3  | -6   | 2
          max(x, 2)                      | -3  | 2    | 0
          min(1e12, x)                   | 0.1 | 0.1  | 1
          sqrt(max(x, 0))                | -3  | 0    | 0
          max(x, 0)^0.6                  | -3  | 0    | 0
          table(x, -1, 4, 1, 2, 5, p)    | -3  | 4    | 0
          table(x, -1, 4, 1, 2, 5, p)    | 0   | 3    | -1
          table(x, -1, 4, 1, 2, 5, p)    | 2   | 4    | 2
          table(x, -1, 4, 1, 2, 5, p)    | 9   | 10   | 0
          """)
  void aFormulaHasItsSharpValueAndSlope(String text, double x, double value, double slope) {
    Expression formula = Expression.parse(text, Set.of("x", "p"), Set.of());
    Symbols symbols = new Symbols(List.of("p"), List.of("x"), Map.of(), Map.of());
    double[] found = new double[1];
    double[] slopes = new double[1];

    new Equations(symbols, List.of(formula))
        .dynamics(new double[] {10})
        .jacobian(new double[] {x}, found, slopes);

    assertThat(formula.evaluate(Map.of("x", x, "p", 10.0))).isCloseTo(value, within(1e-12));
    assertThat(found[0]).isCloseTo(value, within(1e-12));
    assertThat(slopes[0]).isCloseTo(slope, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(x, 1)              | abs has 2 arguments
          max(x)                 | max has 1 argument
          table(x, 0, 1, 2)      | table has 4 arguments
          table(x, 2, 1, 1, 3)   | the table's point at 1 follows that at 2
          table(x, 0, 1, p, 3)   | a table has a point at "p"
          """)
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> Expression.parse(text, Set.of("x", "p"), Set.of()))
        .hasMessage(message);
  }
}
