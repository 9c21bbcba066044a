package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.transition.CostCurve;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.simulate.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadTimeTest {
  private static final String MONEY = "price: 100, operatingCost: 40, demand: 150";
  private static final Scheduler LAG = Scheduler.of(Examples.fault("dead-time"));

  private static Schedule verified(Scheduler scheduler, Disturbance sent) {
    CompleteDisturbance event = CompleteDisturbance.of(sent, scheduler.plant());
    Schedule schedule = scheduler.solve(event, InitialCuts.fixed(5), Examples.PATIENT).schedule();
    assertThat(schedule.status()).as(schedule.reason()).isEqualTo(Status.OPTIMAL);
    DenseReplay.check(event, schedule);
    return schedule;
  }

  @Test
  void aLagBehindADeadTimeIsCrossedAsFastAsItCanBe() {
    double fastest = 1 + Math.log(5.5 / 4.6);

    Schedule schedule = verified(LAG, Examples.eventsIn("/faults/dead-time").get(0));

    assertThat(LAG.transition(0, 1).minimumHours()).isBetween(fastest, 1.005 * fastest);
    assertThat(schedule.slots().get(1).transition().hours()).isLessThan(1.02 * fastest);
  }

  @Test
  void aMoveThatIsOnItsWayIsNotMadeTwice() {
    Disturbance steady =
        Examples.eventsIn("/faults/dead-time").get(0).toBuilder().demand(Map.of("A", 0.0)).build();
    Disturbance underWay =
        steady.toBuilder()
            .inputs(Map.of("u", 5.5))
            .earlierInputs(
                List.of(
                    new EarlierInputs(0.8, Map.of("u", 4.5)),
                    new EarlierInputs(0.6, Map.of("u", 10.0))))
            .build();

    Slot first = verified(LAG, underWay).slots().get(0);

    assertThat(first.product()).isEqualTo("B");
    assertThat(first.transition().hours()).isCloseTo(0.2 + Math.log(5.5 / 4.6), within(0.01));
    assertThat(first.transition().cost()).isLessThan(1e-6);
  }

  @Test
  void aLineIsNotOnItsProductWhileAPulseIsOnItsWay() {
    Disturbance pulsed =
        Examples.eventsIn("/faults/dead-time").get(0).toBuilder()
            .earlierInputs(
                List.of(
                    new EarlierInputs(0.2, Map.of("u", 8.0)),
                    new EarlierInputs(0.5, Map.of("u", 4.5))))
            .build();

    assertThat(verified(LAG, pulsed).slots().get(0).transition()).isNotNull();
  }

  /** With one lag, nothing beats both inputs at their bound until the band is reached. */
  @Property(seed = "3", tries = 6)
  void eachInputHasItsOwnDeadTime(@ForAll long seed) {
    Random random = new Random(seed);
    double lag = random.nextDouble(0.3, 2);
    double[] dead = {random.nextDouble(0.05, 1), random.nextDouble(0.05, 3)};
    double gain = random.nextDouble(0.3, 2);
    Scheduler scheduler =
        Examples.schedulerOf(
            """
            name: two
            horizon: 48
            timeUnit: minutes
            parameters: {late: %s}
            inputs: {u: {min: 0, max: 8, weight: 1}, v: {min: 0, max: 8, weight: 0.3}}
            states:
              y: {min: 0, max: 30, guess: 5, rate: "(delay(u, %s) + %s*delay(v, late) - y)/%s"}
            productionRate: 0.2
            inventoryCost: 0.01
            products:
              A: {inputs: {v: 2}, target: {y: 5}, spec: {y: [4.9, 5.1]}, %s}
              B: {inputs: {v: 2}, target: {y: 8}, spec: {y: [7.9, 8.1]}, %s}
            """
                .formatted(60 * dead[1], 60 * dead[0], gain, 60 * lag, MONEY, MONEY));
    double[] rise = {8 - (5 - 2 * gain), 6 * gain};
    double fastest = 0;
    for (double y = 5; y < 7.9; fastest += 1e-4) {
      y = 5;
      for (int k = 0; k < 2; k++) {
        y += rise[k] * (1 - Math.exp(-Math.max(0, fastest - dead[k]) / lag));
      }
    }

    verified(scheduler, Simulator.nominalEvent(scheduler.plant()));

    assertThat(scheduler.transition(0, 1).minimumHours()).isBetween(0.999 * fastest, 1.1 * fastest);
  }

  @Test
  void aDeadTimeOnTheOnlyInputAddsItselfToANonlinearPlantsTimes() {
    Scheduler prompt = Examples.scheduler("cstr5-live");
    Scheduler late =
        Examples.schedulerOf(Examples.text("cstr5-live").replace("\"Q/V", "\"delay(Q, 0.25)/V"));

    for (int[] pair : new int[][] {{0, 1}, {1, 0}, {1, 4}}) {
      assertThat(late.transition(pair[0], pair[1]).minimumHours())
          .isCloseTo(prompt.transition(pair[0], pair[1]).minimumHours() + 0.25, within(0.005));
    }
  }

  @Test
  void theSlopeOfACutIsThatOfTheCost() {
    CostCurve curve = (CostCurve) LAG.library().arc(1);
    Workspace workspace = new Workspace(Deadline.never());

    for (int k = 0; k < curve.anchors().size(); k += 9) {
      Cut cut = curve.anchors().get(k).cut();
      Trajectory longer =
          new FixedTime(workspace, curve.fastest(), cut.at() + 1e-5).solve(List.of()).orElseThrow();
      assertThat((longer.cost() - cut.cost()) / 1e-5)
          .isCloseTo(cut.slope(), within(0.01 * Math.abs(cut.slope()) + 1e-6));
    }
  }

  @Test
  void anOrderBookIsPlannedAndVerifiedWithADeadTime() {
    Scheduler scheduler =
        Examples.schedulerOf(
            Examples.text("cstr5-orders")
                .replaceFirst("rate: Q(/V[^}]*)", "rate: 'delay(Q, 0.1)$1'"));

    Schedule schedule = scheduler.solve(scheduler.simulate(1).findFirst().orElseThrow());

    assertThat(schedule.status()).as(schedule.reason()).isIn(Status.OPTIMAL, Status.FEASIBLE);
    assertThat(schedule.slots().stream().skip(1).map(Slot::transition).filter(Objects::nonNull))
        .isNotEmpty()
        .allMatch(transition -> transition.hours() > 0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "delay(y, 1) - y"    | delay(y, 1) delays what is not an input. Delay one of: u.
          "delay(u, y) - y"    | has a time that may vary
          "delay(u, -1) - y"   | has a time of -1
          "delay(2*u, 1) - y"  | delay takes the name of an input and a time
          delay(u, 1) - y      | a comma ends the value "delay(u". Put quotes around
          """)
  void aMistakeIsNamed(String rate, String message) {
    String text = Examples.faultText("dead-time").replace("\"delay(u, 1) - y\"", rate);

    assertThatThrownBy(() -> PlantFile.parse(text, "p.yaml"))
        .hasMessageStartingWith("p.yaml:7: ")
        .hasMessageContaining(message);
  }

  @Test
  void aSpecOnAnInputThatOnlyComesLateIsRefused() {
    String text =
        Examples.faultText("dead-time").replace("spec: {y: [4.4", "spec: {b: [4.4")
            + "definitions: {a: \"delay(u, 2)\", b: 1*a}\n";

    assertThatThrownBy(() -> PlantFile.parse(text, "p.yaml"))
        .hasMessageContaining("follows a delayed input with no lag");
  }
}
