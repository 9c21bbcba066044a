package dev.precut.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Solution;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that a line remembers, or fails to, may keep it from answering its later events. */
class StuckLineTest extends TopologyRig {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final String TABLE =
      """
      name: cstr5
      horizon: 24
      dispatch: {every: 24, from: 2026-01-01T00:00:00Z}
      products:
        A: {rate: 10, price: 9, operatingCost: 5}
        B: {rate: 20, price: 8, operatingCost: 5}
      transitionHours: {default: 2}
      """;

  /** Only a solve finds out how long this one's transitions take. */
  private static final String REACTOR =
      """
      name: cstr5
      horizon: 24
      dispatch: {every: 24, from: 2026-01-01T00:00:00Z}
      parameters: {V: 5000, k: 2, c0: 1}
      inputs: {Q: {min: 0, max: 3000, weight: 0.01}}
      states: {c: {min: 0, max: 1.5, guess: 0.3, tolerance: 0.001, rate: Q/V*(c0 - c) - k*c^3}}
      productionRate: Q*(c0 - c)
      products:
        A: {inputs: {Q: 1000}, price: 110, operatingCost: 29}
        B: {inputs: {Q: 2500}, price: 140, operatingCost: 25}
      """;

  @ParameterizedTest
  @ValueSource(strings = {TABLE, REACTOR})
  void rememberedPinsThatNoLongerFitGiveWayAfterThePlanHasRunOut(String file) {
    serve(file);
    send(at(0).product("A").pinned(List.of("A", "B")).build());
    // The line never left A, and now stands for all but the last minute of the window.
    List<Downtime> stop = List.of(new Downtime(hour(48), hour(71.99)));
    send(at(48).product("A").downtime(stop).build());
    // Pins that an event itself gives are still refused.
    send(at(48.5).line("2").product("A").pinned(List.of("A", "B")).downtime(stop).build());
    send(at(49).build());

    List<Schedule> schedules = schedules();
    assertThat(schedules).extracting(Schedule::eventId).containsExactly("0.0", "48.0", "49.0");
    assertThat(schedules.get(1).reason()).contains("The pin of \"B\" is not applied");
    assertThat(kinds()).containsExactly("invalid");
  }

  @Test
  void anAnswerThatCannotBeRememberedStopsOneEventAndLeavesNoTrace() {
    start(
        ONE_PARTITION,
        (event, cuts, options) -> {
          Solution solution = scheduler.solve(event, cuts, options);
          return event.event().eventId().equals("spoilt")
              ? new Solution(unstorable(solution.schedule()), solution.effort())
              : solution;
        });
    send(event("spoilt", 2, Map.of("P1", 1.0), Map.of()));
    send(event("earlier", 1, Map.of(), Map.of()));

    assertThat(kinds()).containsExactly("internal");
    assertThat(schedules())
        .extracting(schedule -> schedule.basis().products().get(0).demand())
        .containsExactly(600.0);
    assertThat(records("labels")).hasSize(1);
  }

  /** Returns a schedule with a name for which the store's format has no room. */
  private static Schedule unstorable(Schedule good) {
    List<Slot> slots = List.of(new Slot("P".repeat(70_000), null, 2, 1, 0, 1, Map.of()));
    return new Schedule(
        good.eventId(),
        good.plant(),
        good.line(),
        good.timestamp(),
        good.status(),
        null,
        good.profit(),
        good.bound(),
        good.breakdown(),
        Map.of(),
        slots,
        good.basis(),
        good.solve());
  }

  private void serve(String file) {
    Plant plant = PlantFile.parse(file, "p.yaml");
    start(ONE_PARTITION, new ServedPlant(plant, Scheduler.of(plant)::solve, Runnable::run));
  }

  private static Disturbance.Builder at(double hour) {
    return Disturbance.builder("" + hour, "cstr5", "1", hour(hour));
  }

  private static Instant hour(double hour) {
    return Dispatch.after(START, hour);
  }
}
