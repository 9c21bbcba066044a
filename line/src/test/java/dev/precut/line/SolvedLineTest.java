package dev.precut.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** A line of a plant with equations, under the solver's own schedules. */
class SolvedLineTest {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final String REACTOR =
      """
      name: r
      horizon: 24
      parameters: {V: 5000, k: 2, c0: 1}
      inputs: {Q: {min: 0, max: 3000, weight: 0.01}}
      states: {c: {min: 0, max: 1.5, guess: 0.3, tolerance: 0.001, rate: Q/V*(c0 - c) - k*c^3}}
      productionRate: Q*(c0 - c)
      """;
  private static final Plant CAPPED =
      PlantFile.parse(
          REACTOR
              + """
              inventoryCost: 0.1
              products:
                P4: {inputs: {Q: 1000}, price: 110, operatingCost: 29, demand: 100}
                P5: {inputs: {Q: 2500}, price: 140, operatingCost: 25, demand: 0, maxSales: 1000}
              """,
          "r.yaml");
  private static final Plant BOOK =
      PlantFile.parse(
          REACTOR
              + """
              dispatch: {every: 12, from: 2026-03-02T06:00:00Z}
              products:
                P4: {inputs: {Q: 1000}, price: 110, operatingCost: 29, lateCost: 1}
                P5: {inputs: {Q: 2500}, price: 140, operatingCost: 25, lateCost: 1}
              """,
          "r.yaml");

  @Test
  void aCapOnSalesHoldsForTheWholeHorizon() {
    Scheduler scheduler = Scheduler.of(CAPPED);
    Line line = new Line(CAPPED);
    double sold = 0;

    for (int hour = 0; hour < 24; hour += 3) {
      Disturbance sent = Unmeasured.on("P5", at(hour).elapsedHours(hour).build(), CAPPED);
      Schedule schedule = scheduler.solve(line.fillIn(sent));
      line.remember(sent, schedule);
      for (Slot slot : schedule.slots()) {
        boolean done = hour == 21 || slot.startHour() + slot.hours() < hour + 3;
        sold += done ? slot.sold().getOrDefault("P5", 0.0) : 0;
      }
    }

    assertThat(sold).isCloseTo(1000, within(1e-6));
    Disturbance nextDay = Unmeasured.on("P5", at(25).elapsedHours(1).build(), CAPPED);
    assertThat(line.fillIn(nextDay).sold()).isEmpty();
  }

  @Test
  void newDemandAloneTakesTheStateAndTheHourFromTheSchedule() {
    Line line = new Line(CAPPED);
    Disturbance first =
        Unmeasured.on("P5", at(2).elapsedHours(2).parameters(Map.of("c0", 0.98)).build(), CAPPED);
    Schedule schedule = Scheduler.of(CAPPED).solve(line.fillIn(first));
    line.remember(first, schedule);
    Transition down =
        schedule.slots().stream()
            .map(Slot::transition)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    double hour = down.startHour() + down.hours() * 7.9999 / 20;

    Disturbance filled = line.fillIn(at(hour).demand(Map.of("P4", 5.0)).build());

    assertThat(filled.elapsedHours()).isCloseTo(hour, within(1e-6));
    assertThat(filled.parameters()).isEqualTo(Map.of("c0", 0.98));
    assertThat(filled.inputs().get("Q")).isEqualTo(down.inputs().get("Q").get(7));
    assertThat(filled.state().get("c")).isCloseTo(down.states().get("c").get(8), within(1e-5));
  }

  @Test
  void ordersAloneAndReadingsAloneEachKeepWhatTheOtherBrought() {
    Scheduler scheduler = Scheduler.of(BOOK);
    Line line = new Line(BOOK);
    Order order = Order.of("o", "P5", 5000, Dispatch.after(START, 12));
    Disturbance orders = at(0).product("P4").orders(List.of(order)).build();
    Disturbance first = line.fillIn(orders);
    line.remember(orders, scheduler.solve(first));
    Disturbance readings =
        at(1)
            .state(Map.of("c", 0.49))
            .inputs(Map.of("Q", 2500.0))
            .parameters(Map.of("c0", 0.98))
            .build();
    Disturbance second = line.fillIn(readings);
    line.remember(readings, scheduler.solve(second));

    Disturbance third = line.fillIn(at(1).orders(List.of(order.withAmount(4000))).build());

    assertThat(first.inputs()).isEqualTo(Map.of("Q", 1000.0));
    assertThat(second.orders()).containsExactly(order);
    assertThat(third.state()).isEqualTo(readings.state());
    assertThat(third.parameters()).isEqualTo(readings.parameters());
    assertThat(scheduler.solve(third).shipments())
        .singleElement()
        .satisfies(shipment -> assertThat(shipment.amount()).isCloseTo(4000, within(1e-6)));
  }

  @Test
  void anUncertainStateMakesTransitionsEndFurtherInsideButStartsNone() {
    Plant plant =
        PlantFile.read(Path.of(System.getProperty("precut.root"), "plants", "cstr5-live.yaml"));
    Scheduler scheduler = Scheduler.of(plant);
    Disturbance.Builder event =
        Disturbance.builder("e", plant.name(), "1", START)
            .elapsedHours(20)
            .inputs(Map.of("Q", 2500.0))
            .demand(Map.of("P1", 0.0, "P2", 0.0, "P3", 0.0, "P4", 0.0));
    ToDoubleFunction<Double> end =
        deviation ->
            scheduler
                .solve(event.state(Map.of("c", 0.45)).uncertainty(Map.of("c", deviation)).build())
                .slots()
                .get(0)
                .transition()
                .states()
                .get("c")
                .get(plant.elements());

    assertThat(end.applyAsDouble(0.0)).isCloseTo(0.495, within(1e-4));
    assertThat(end.applyAsDouble(0.0005)).isCloseTo(0.496, within(1e-4));
    assertThat(end.applyAsDouble(1.0)).isCloseTo(0.4975, within(1e-4));
    assertThat(scheduler.solve(event.state(Map.of("c", 0.4951)).build()).slots())
        .allMatch(slot -> slot.transition() == null);
    assertThatThrownBy(() -> end.applyAsDouble(-1.0))
        .hasMessageContaining("uncertainty of \"c\" is -1");
  }

  @Test
  void anEventWithoutReadingsKeepsOffsetsSlowStatesAndTheMovesOnTheirWay() {
    Plant plant =
        PlantFile.parse(
            """
        name: r
        horizon: 24
        inputs: {u: {min: 0, max: 10, weight: 0.1}}
        states:
          y: {min: 0, max: 10, guess: 5, rate: "a*delay(u, 1) - y"}
          a: {min: 0, max: 1, guess: 1, rate: -a/5000}
        productionRate: 10
        inventoryCost: 0.01
        products:
          A: {target: {y: 4.5}, spec: {y: [4.4, 4.6]}, price: 120, operatingCost: 40, demand: 0}
          B: {target: {y: 5.5}, spec: {y: [5.4, 5.6]}, price: 100, operatingCost: 50, demand: 0}
        """,
            "r.yaml");
    Lines lines = new Lines(new MapStore());
    Disturbance first =
        at(0)
            .elapsedHours(0)
            .state(Map.of("y", 4.5, "a", 0.8))
            .inputs(Map.of("u", 5.0))
            .offsets(Map.of("y", 0.5))
            .earlierInputs(List.of(new EarlierInputs(0.1, Map.of("u", 5.01))))
            .build();
    lines.remember("r/1", List.of(first), plant, Scheduler.of(plant).solve(first), START);

    Disturbance news = at(0.5).eventId("news").demand(Map.of("B", 5.0)).build();
    Disturbance filled = ((Admission.Admitted) lines.admit("r/1", news, plant)).event();

    assertThat(filled.offsets()).isEqualTo(first.offsets());
    assertThat(filled.state().get("a")).isCloseTo(0.8, within(1e-9));
    assertThat(filled.inputs().get("u")).isCloseTo(5, within(1e-6));
    assertThat(filled.earlierInputs()).contains(new EarlierInputs(0.6, Map.of("u", 5.01)));
    assertThat(lines.admit("r/1", first.toBuilder().offsets(Map.of()).build(), plant))
        .isInstanceOf(Admission.Refused.class);
    assertThat(lines.admit("r/1", first.toBuilder().earlierInputs(List.of()).build(), plant))
        .isInstanceOf(Admission.Refused.class);
  }

  private static Disturbance.Builder at(double hour) {
    return Disturbance.builder("e", "r", "1", Dispatch.after(START, hour));
  }
}
