package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.orders.answer.Accounts;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a planner expects of any plan, whatever costs the plant file leaves out. */
class PlannersRulesTest {
  /** A Monday. */
  private static final Instant NOW = Instant.parse("2026-03-16T06:00:00Z");

  private static final String MONEY = "price: 1800, operatingCost: 1300";

  private static Plant plant(String terms, String rest) {
    StringBuilder yaml =
        new StringBuilder("name: p\ndispatch: {every: 24, from: " + NOW + "}\nproducts:\n");
    for (String name : List.of("A", "B", "C", "D")) {
      yaml.append("  %s: {rate: 2, %s}\n".formatted(name, terms));
    }
    return PlantFile.parse(yaml + "transitionHours: {default: 1}\n" + rest, "p.yaml");
  }

  private static Order order(String id, String product, double amount, double day) {
    return Order.of(id, product, amount, Dispatch.after(NOW, 24 * day));
  }

  private static Disturbance.Builder event(Order... orders) {
    return Disturbance.builder("e", "p", "l", NOW).orders(List.of(orders));
  }

  private static Schedule solve(Plant plant, Disturbance.Builder event) {
    return Books.solve(plant, event.build(), 300_000_000);
  }

  private static List<Slot> changes(Schedule schedule) {
    return schedule.slots().stream().filter(slot -> slot.transition() != null).toList();
  }

  private static Order[] tenOrders() {
    return IntStream.range(0, 10)
        .mapToObj(k -> order("o" + k, "ABCD".substring(k % 4, k % 4 + 1), 10, 2 + k / 2))
        .toArray(Order[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", MONEY, MONEY + ", lateCost: 4"})
  void isPunctualWithTheFewestChangeoversAndMakesNothingMore(String terms) {
    Schedule schedule = solve(plant(terms, "horizon: 168"), event(tenOrders()).product("A"));

    assertThat(schedule.status()).isEqualTo(Status.OPTIMAL);
    assertThat(schedule.orders()).hasSize(10).allMatch(order -> order.lateHours() == 0);
    assertThat(changes(schedule)).hasSize(3);
    assertThat(schedule.slots().stream().mapToDouble(Slot::amount).sum())
        .isCloseTo(100, within(1e-3));
  }

  @Test
  void aSiteWithoutMoneyUsesBothLinesToBeOnTime() {
    Plant site = plant("", "lines: {L1: {products: [A, B, C]}, L2: {products: [B, C, D]}}");

    Schedule schedule =
        solve(site, event(order("a", "A", 20, 1), order("b", "B", 60, 1), order("d", "D", 90, 3)));

    assertThat(schedule.orders()).allMatch(order -> order.lateHours() == 0);
    assertThat(changes(schedule)).hasSize(2);
    assertThat(schedule.window().dispatches()).hasSize(3);
  }

  @Test
  void doesNotChangeForNothing() {
    Plant plant = plant(MONEY, "horizon: 168");
    Schedule first = solve(plant, event(tenOrders()).product("A").timestamp(NOW.plusSeconds(60)));

    Schedule later =
        solve(
            plant,
            event(tenOrders())
                .product("A")
                .timestamp(NOW.plusSeconds(660))
                .previous(SmallLine.campaigns(first)));

    assertThat(later.change().changed()).isFalse();
    assertThat(SmallLine.sequence(later)).isEqualTo(SmallLine.sequence(first));
  }

  @Test
  void aRunThatBridgesAForbiddenPairLastsAnHour() {
    Plant plant = plant(MONEY + ", lateCost: 4", "forbidden: {A: [B]}");

    Schedule schedule = solve(plant, event(order("b", "B", 20, 1)).product("A"));

    assertThat(changes(schedule)).hasSize(2);
    assertThat(changes(schedule).get(0).amount()).isCloseTo(2, within(1e-6));
  }

  @Test
  void anOverdueOrderIsLateFromItsOwnDate() {
    Schedule schedule =
        solve(plant(MONEY + ", lateCost: 4", ""), event(order("a", "A", 20, -14)).product("A"));

    OrderOutcome order = schedule.orders().get(0);
    assertThat(order.lateHours()).isEqualTo(15 * 24);
    assertThat(order.cause()).isEqualTo(OrderOutcome.Cause.OVERDUE);
    assertThat(schedule.breakdown().lateCost()).isZero();
  }

  @Test
  void warnsOfLaterOrdersOnlyIfTheyMustStartNow() {
    Plant plant = plant(MONEY, "horizon: 48\nstops: [{from: Wed 18:00, to: Thu 06:00}]");

    assertThat(solve(plant, event(order("b", "B", 30, 3))).reason())
        .contains("need 15 h, and only 12 h", "horizon to at least 72");
    assertThat(solve(plant, event(order("b", "B", 20, 3))).reason()).isNull();
  }

  @Test
  void aReasonNamesTheStopAndTheOtherOrders() {
    Plant plant =
        plant(MONEY + ", lateCost: 4", "horizon: 48\nstops: [{from: Mon 18:00, to: Tue 06:00}]");
    Order rush = new Order("rush", "A", 24, Dispatch.after(NOW, 24), null, 50.0);

    Schedule schedule = solve(plant, event(rush, order("plain", "A", 10, 1)).product("A"));

    assertThat(schedule.orders().get(1).reason())
        .contains("such as \"rush\"", "stops from Mon 16 Mar 18:00 to Tue 17 Mar 06:00");
  }

  @Test
  void aReasonNamesTheEndOfAStopThatOutlastsTheDispatch() {
    Plant plant =
        plant(MONEY + ", lateCost: 4", "horizon: 48\nstops: [{from: Mon 08:00, to: Tue 20:00}]");

    Schedule schedule = solve(plant, event(order("a", "A", 20, 1)).product("A"));

    assertThat(schedule.orders().get(0).reason()).contains("to Tue 17 Mar 20:00");
  }

  @Test
  void aPlanCutShortDoesNotSayThatAGoodOrderDoesNotPay() {
    Plant plant = plant(MONEY, "horizon: 48\nchangeoverCost: {default: 5}");
    Disturbance book = event(order("b", "B", 20, 1)).product("A").build();

    BookWindow window = new BookWindow(CompleteDisturbance.of(book, plant));
    OrderProblem problem =
        OrderProblem.of(window, l -> Changeovers.settled(window.lines().get(l), null));
    Starts starts = new Starts(problem, new Commitments(problem).pins());

    Accounts idle = new Accounts(OrderPlan.of(problem, starts.earliest().orElseThrow()), List.of());

    assertThat(idle.outcomes.get(0).reason()).startsWith("No plan was found that makes B");
  }

  @Test
  void aReasonBlamesNoCostThatIsZero() {
    Plant plant =
        plant(MONEY + ", lateCost: 0.01", "horizon: 48\nchangeoverCost: {default: 50000}");

    Schedule schedule = solve(plant, event(order("b", "B", 2, 1)).product("A"));

    assertThat(schedule.orders().get(0).reason())
        .contains("cost more in changeovers than it earns");
  }

  @Test
  void aStoppedLineHandsItsWorkOver() {
    Plant site =
        plant(
            MONEY + ", lateCost: 4",
            "horizon: 48\nlines: {L1: {}, L2: {products: {A: {operatingCost: 1350}}}}");
    Disturbance.Builder event = event(order("a", "A", 20, 1)).line("L1").product("A");
    assertThat(solve(site, event).slots())
        .filteredOn(slot -> slot.amount() > 0)
        .extracting(Slot::line)
        .containsOnly("L1");

    event.downtime(List.of(new Downtime(NOW, Dispatch.after(NOW, 30))));

    assertThat(solve(site, event).slots())
        .filteredOn(slot -> slot.amount() > 0)
        .extracting(Slot::line)
        .containsOnly("L2");
  }

  @Test
  void pinsOfTwoLinesShareTheTank() {
    Plant site = plant("minRun: 3, maxStock: 8", "horizon: 48\nlines: {L1: {}, L2: {}}");
    LineStatus pinned = LineStatus.of(event().pinned(List.of("A", "B")).build());
    Disturbance.Builder both = event().lines(Map.of("L1", pinned, "L2", pinned));

    assertThatThrownBy(() -> solve(site, both))
        .hasMessageStartingWith("L2: pinned cannot be followed: the maxStock of \"A\"");
    assertThat(changes(solve(site, both.orders(List.of(order("a", "A", 6, 1)))))).hasSize(2);
  }
}
