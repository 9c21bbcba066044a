package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.transition.CostCurve;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionsTest {
  /** Li, Agyeman, Mitrai and Daoutidis (2025) use backward Euler, which is slower by 1 to 2.2%. */
  @ParameterizedTest
  @CsvSource({
    "C,B,3.5789",
    "D,B,4.7101",
    "E,B,5.3555",
    "D,C,1.1137",
    "E,C,1.7449",
    "E,D,0.6258",
    "B,C,0.1461",
    "B,D,0.3076",
    "B,E,0.6097",
    "C,D,0.1612",
    "C,E,0.4626",
    "D,E,0.3006"
  })
  void minimumTimesUndercutThePublishedOnesSlightly(String from, String to, double published) {
    assertThat(1 - minimumHours("cstr5-weekly", from, to) / published).isBetween(0.0095, 0.0225);
  }

  @Test
  void downwardMinimumTimesMatchTheClosedForm() {
    Plant plant = Examples.scheduler("cstr5").plant();
    for (var from : plant.products()) {
      for (var to : plant.products()) {
        double start = from.steadyState().get(0);
        double end = to.steadyState().get(0) + 1e-4;
        if (end < start) {
          assertThat(minimumHours("cstr5", from.name(), to.name()))
              .isCloseTo((1 / (end * end) - 1 / (start * start)) / 4, withinPercentage(1e-3));
        }
      }
    }
    assertThat(minimumHours("cstr5", "P1", "P2")).isCloseTo(2.14, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "cstr5, 1, ",
    "cstr5, 9, ",
    "cstr5, 21, ",
    "cstr5, 9, 5000",
    "cstr5, 21, 900",
    "mma4, 1, ",
    "mma4, 12, ",
    "hicks4, 1, ",
    "hicks4, 12, "
  })
  void slopesFromTheMultipliersMatchFiniteDifferences(String name, int pair, Double maxRate) {
    String yaml =
        maxRate == null
            ? Examples.text(name)
            : Examples.text(name).replace("weight: 1}", "weight: 1, maxRate: " + maxRate + "}");
    Trajectory fastest =
        ((CostCurve) new CutLibrary(PlantFile.parse(yaml, name)).arc(pair)).fastest();
    Workspace workspace = new Workspace(Deadline.never());
    for (double factor : new double[] {1.01, 1.1, 1.5, 3}) {
      double hours = factor * fastest.hours();
      double step = 1e-4 * hours;
      Trajectory middle = new FixedTime(workspace, fastest, hours).solve(List.of()).orElseThrow();
      double rise =
          new FixedTime(workspace, fastest, hours + step).from(middle).orElseThrow().cost()
              - new FixedTime(workspace, fastest, hours - step).from(middle).orElseThrow().cost();
      assertThat(middle.cut().slope())
          .isCloseTo(
              rise / (2 * step),
              within(1e-3 * (Math.abs(middle.cut().slope()) + middle.cost() / hours) + 1e-9));
    }
  }

  @Test
  void pointsOfTheCostAreEvenlySpacedOverTheRange() {
    double least = minimumHours("cstr5", "P1", "P2");
    assertThat(Examples.scheduler("cstr5").cuts(0, 1, 3))
        .extracting(point -> Math.round(1000 * point.hours() / least))
        .containsExactly(1010L, 3005L, 5000L);
    assertThat(Examples.scheduler("cstr5").cuts(0, 1, 0)).isEmpty();
  }

  @Test
  void inputsThatCostNothingGiveAFlatConvexCost() {
    Scheduler free =
        Examples.schedulerOf(
            Examples.text("cstr5").replace("weight: 1", "weight: 0") + "elements: 3\n");
    assertThat(free.transitions()).allMatch(TransitionReport::convex);
    assertThat(free.cuts(0, 1, 3))
        .hasSize(3)
        .allMatch(point -> point.cost() == 0 && point.slope() == 0);
  }

  @Test
  void convexityIsReportedAsItIs() {
    assertThat(Examples.scheduler("cstr5").transitions()).allMatch(TransitionReport::convex);
    assertThat(Examples.scheduler("hicks4").transitions()).anyMatch(report -> !report.convex());
  }

  private static double minimumHours(String plant, String from, String to) {
    return Examples.scheduler(plant).transitions().stream()
        .filter(report -> report.from().equals(from) && report.to().equals(to))
        .findFirst()
        .orElseThrow()
        .minimumHours();
  }
}
