package dev.precut.solver.orders;

import static dev.precut.solver.orders.SmallLine.at;
import static dev.precut.solver.orders.SmallLine.event;
import static dev.precut.solver.orders.SmallLine.order;
import static dev.precut.solver.orders.SmallLine.sequence;
import static dev.precut.solver.orders.SmallLine.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.Examples;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class OrderAnswerTest {
  @Test
  void countsAPlanAsOneWouldByHand() {
    Schedule schedule = solve("", event(order("A", 10, 24), order("B", 20, 30), order("C", 5, 90)));
    // The transition leaves 22 of the first day's 24 hours, so 8 of the 30 units ship a day late.
    assertThat(schedule.status()).isEqualTo(Status.OPTIMAL);
    assertThat(schedule.profit()).isCloseTo(30 * 90 - 50 - 8 * 24, within(1e-6));
    assertThat(sequence(schedule)).containsExactly("A", "B");
    assertThat(schedule.slots().get(1).startsAt()).isEqualTo(at(12));
    assertThat(schedule.shipments())
        .extracting(Shipment::at)
        .containsExactly(at(24), at(24), at(48));
    assertThat(schedule.orders()).extracting(OrderOutcome::lateHours).containsExactly(0.0, 24.0);
    assertThat(schedule.orders().get(1).cause()).isEqualTo(OrderOutcome.Cause.LINE_FULL);
    assertThat(schedule.window().laterOrders()).isEqualTo(1);
    assertThat(schedule.shortfall()).isEmpty();
    assertThat(schedule.change()).isNull();
  }

  @Test
  void saysWhenTheTankIsFull() {
    Schedule schedule = solve("", event(order("C", 12, 48)));
    assertThat(schedule.shortfall().get("C")).isCloseTo(4, within(1e-6));
    assertThat(schedule.orders().get(0).cause()).isEqualTo(OrderOutcome.Cause.TANK_FULL);
    assertThat(schedule.orders().get(0).reason()).startsWith("The tank is full: it holds 8 of C");
  }

  @Test
  void saysWhenAnOrderDoesNotPay() {
    Order cheap = new Order("cheap", "A", 5, at(24), 4.0, 0.0);
    Schedule schedule = solve("", event(cheap, order("B", 0.3, 48)));
    assertThat(schedule.orders())
        .extracting(OrderOutcome::cause)
        .containsOnly(OrderOutcome.Cause.DOES_NOT_PAY);
    assertThat(schedule.orders().get(0).reason()).contains("less than the cost of making A");
    assertThat(schedule.orders().get(1).reason()).contains("48 h to spare");
  }

  @Test
  void waitsForDowntimeThatATransitionWouldOverlap() {
    Schedule schedule =
        solve("", event(order("B", 30, 24)).downtime(List.of(new Downtime(at(1), at(6)))));
    assertThat(schedule.slots().get(0).idleHours()).isCloseTo(6, within(1e-6));
    assertThat(schedule.slots().get(1).transition().startHour()).isCloseTo(6, within(1e-6));
  }

  @Test
  void refusesPinsWithTheRuleNamed() {
    assertRefused(event().pinned(List.of("C", "A")), "the change from \"C\" to \"A\" is forbidden");
    assertRefused(
        event().pinned(List.of("C", "B")).inventory(Map.of("C", 7.0)),
        "the maxStock of \"C\" leaves no room for its minRun");
    assertRefused(
        event().pinned(List.of("B")).downtime(List.of(new Downtime(at(1), at(47)))),
        "does not fit in the window beside the downtime");
  }

  private static void assertRefused(Disturbance.Builder event, String rule) {
    assertThatThrownBy(() -> Scheduler.of(SmallLine.plant("")).solve(event.build()))
        .isInstanceOf(InvalidDisturbanceException.class)
        .hasMessageContaining(rule);
  }

  private static Schedule withEquations(String moreKeys, UnaryOperator<Disturbance.Builder> edit) {
    Plant plant = PlantFile.parse(Examples.text("cstr5-orders") + moreKeys, "cstr5-orders.yaml");
    return Books.solve(
        plant, edit.apply(Books.events("cstr5-orders").get(1).toBuilder()).build(), 20_000_000);
  }

  @Test
  void holdsANoisyLineToItsProductsRules() {
    Schedule schedule =
        withEquations(
            "forbidden: {P1: [P2, P3]}\ntransitionHours: {P1: {P4: 9}}\n",
            event -> event.runHours(0.5).pinned(List.of("P4")));
    assertThat(sequence(schedule)).startsWith("P1", "P4");
    assertThat(schedule.slots().get(0).hours() - schedule.slots().get(0).idleHours())
        .isGreaterThan(1.5 - 1e-6);
    assertThat(schedule.slots())
        .filteredOn(slot -> slot.product().equals("P4"))
        .first()
        .extracting(slot -> slot.transition().hours())
        .isEqualTo(9.0);
  }

  @Test
  void startsTheFirstTransitionAfterDowntimeAtTheStart() {
    Instant now = Books.events("cstr5-orders").get(1).timestamp();
    Schedule late =
        withEquations(
            "", event -> event.downtime(List.of(new Downtime(now, now.plusSeconds(7200)))));
    assertThat(late.slots().get(0).idleHours()).isCloseTo(2, within(1e-6));
    assertThat(late.slots().get(1).transition().states().get("c").get(0)).isEqualTo(0.2511295);
    Schedule never =
        withEquations(
            "", event -> event.downtime(List.of(new Downtime(now, now.plusSeconds(999_999)))));
    assertThat(never.status()).isEqualTo(Status.OPTIMAL);
    assertThat(never.reason()).contains("the line idles");
    assertThat(never.slots()).extracting(Slot::amount).containsExactly(0.0);
  }
}
