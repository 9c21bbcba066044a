package dev.precut.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Transition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A line's book under schedules that are written out here, so that each figure is known. */
class OrderBookTest {
  private static final String LINE = "abc/1";
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final String FILE =
      """
      name: abc
      horizon: 48
      dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
      products:
        A: {rate: 10, price: 9, operatingCost: 5}
        B: {rate: 20, price: 8, operatingCost: 5}
        C: {rate: 5, price: 7, operatingCost: 5}
      transitionHours: {default: 2}
      forbidden: {C: [B]}
      """;
  private static final Order A1 = Order.of("a1", "A", 100, hour(24));
  private static final Order B1 = Order.of("b1", "B", 300, hour(24));
  private static final Order C1 = Order.of("c1", "C", 40, hour(200));

  /** A until hour 10, B from 12 to 30 with the last 3 idle, and A again from 32. */
  private static final List<Slot> SLOTS =
      List.of(
          slot("A", 0, 0, 10, 0, 100), slot("B", 2, 12, 18, 3, 300), slot("A", 2, 32, 16, 0, 160));

  private static final List<Shipment> SHIPMENTS =
      List.of(
          new Shipment("a1", hour(24), 100),
          new Shipment("b1", hour(24), 240),
          new Shipment("b1", hour(48), 60));

  private final MapStore store = new MapStore();
  private final Lines lines = new Lines(store);
  private Plant plant = PlantFile.parse(FILE, "abc.yaml");
  private int events;

  @Test
  void anOrderReplacesItsIdAndAmountZeroRemovesIt() {
    begin();
    Order fresh = Order.of("a2", "A", 7, hour(30));

    Disturbance filled =
        filled(
            at(1)
                .orders(
                    List.of(
                        fresh, Order.removal("a1"), B1.withAmount(5), Order.removal("unknown"))));

    assertThat(filled.orders()).containsExactly(B1.withAmount(5), C1, fresh);
  }

  @Test
  void goodsLeaveAtTheVeryTimeOfTheDispatchAndOnlyOnce() {
    begin();

    assertThat(filled(at(23.999)).orders()).containsExactly(A1, B1, C1);
    assertThat(filled(at(24)).orders()).containsExactly(B1.withAmount(60), C1);
    assertThat(filled(at(24)).inventory()).containsEntry("A", 3.0).containsEntry("B", 0.0);

    fail(at(24));
    fail(at(24));

    assertThat(filled(at(29)).orders()).containsExactly(B1.withAmount(60), C1);
    assertThat(filled(at(29)).inventory()).containsEntry("A", 3.0).containsEntry("B", 60.0);
  }

  @Test
  void pastItsWindowALineMakesAndShipsNothingMore() {
    begin();

    Disturbance filled = filled(at(500));

    assertThat(filled.orders()).containsExactly(C1);
    assertThat(filled.inventory()).containsEntry("A", 163.0).containsEntry("B", 0.0);
    assertThat(filled.product()).isEqualTo("A");
    assertThat(filled.runHours()).isEqualTo(16);
    assertThat(filled.previous()).isEmpty();
  }

  @Test
  void aFailedSolveKeepsTheChangesAndShipsNoMoreThanThereIs() {
    begin();
    Order postponed = Order.of("a1", "A", 100, hour(100));
    fail(at(1).orders(List.of(postponed)).downtime(List.of(stop(13, 16), stop(15, 18))));

    Disturbance filled = filled(at(25));

    assertThat(filled.orders()).containsExactly(postponed, B1.withAmount(160), C1);
    assertThat(filled.inventory()).containsEntry("A", 103.0).containsEntry("B", 20.0);
    assertThat(filled.runHours()).isEqualTo(8);
    assertThat(filled.unchanged()).isFalse();
  }

  @Test
  void theCampaignAndItsHoursFollowTheSchedule() {
    begin();

    assertThat(position(at(4))).isEqualTo("A 5.0 [A, B, A] [A, B, A]");
    assertThat(position(at(11))).isEqualTo("A 11.0 [A, B, A] [B, A]");
    assertThat(position(at(12))).isEqualTo("B 0.0 [B, A] [B, A]");
    assertThat(position(at(29))).isEqualTo("B 15.0 [B, A] [B, A]");
    assertThat(position(at(33))).isEqualTo("A 1.0 [A] [A]");
    assertThat(position(at(4).pinned(List.of()))).isEqualTo("A 5.0 [] [A, B, A]");
  }

  @Test
  void aChangeoverKeepsItsStartThroughFurtherEvents() {
    begin();
    assertThat(Position.changeover(filled(at(10)))).isEmpty();

    answer(at(10.5), List.of(slot("B", 1.5, 1.5, 36, 0, 720)), List.of());
    answer(at(11), List.of(slot("B", 1, 1, 36, 0, 720)), List.of());

    for (double hour : new double[] {11, 11.5}) {
      assertThat(Position.changeover(filled(at(hour).product("A"))))
          .contains(new PlannedCampaign("B", hour(10), hour(48)));
    }
    assertThat(position(at(13))).isEqualTo("B 1.0 [B, A] [B]");
  }

  @Test
  void whatTheEventSaysOfTheCampaignOverrulesTheSchedule() {
    begin();

    assertThat(position(at(11).product("B"))).isEqualTo("B 0.0 [B, A] [B, A]");
    assertThat(position(at(9).product("B"))).isEqualTo("B 0.0 [B, A] [B, A]");
    assertThat(position(at(13).product("A"))).isEqualTo("A 11.0 [A, B, A] [B, A]");
    assertThat(Position.changeover(filled(at(13).product("A")))).isEmpty();
    assertThat(Position.changeover(filled(at(11).product("A").runHours(12.0)))).isEmpty();
  }

  @Test
  void aRememberedPinThatHasBecomeForbiddenIsNotApplied() {
    begin();

    assertThat(position(at(4).product("C"))).isEqualTo("C null [] [A, B, A]");
  }

  @Test
  void downtimeStaysUntilItIsOverOrReplaced() {
    begin();
    fail(at(1).downtime(List.of(stop(60, 70), stop(2, 3))));

    assertThat(filled(at(2.5)).downtime()).containsExactly(stop(2, 3), stop(60, 70));
    assertThat(filled(at(3)).downtime()).containsExactly(stop(60, 70));
    assertThat(filled(at(3).downtime(List.of())).downtime()).isEmpty();
  }

  @Test
  void nothingIsNewWhereAnEventRepeatsOrConfirmsThePlan() {
    begin();

    assertThat(filled(first().eventId("again").timestamp(hour(0.1))).unchanged()).isTrue();
    assertThat(filled(at(5).inventory(Map.of("A", 53.0)).orders(List.of(B1))).unchanged()).isTrue();
    assertThat(filled(at(5).inventory(Map.of("A", 3.0))).unchanged()).isFalse();
    assertThat(filled(at(5).orders(List.of(B1.withAmount(1)))).unchanged()).isFalse();
    assertThat(filled(at(24)).unchanged()).as("another dispatch is in view").isFalse();
    plant = PlantFile.parse(FILE.replace("price: 9", "price: 19"), "abc.yaml");
    assertThat(filled(at(5)).unchanged()).isFalse();
  }

  @Test
  void aProductThatLeavesThePlantFileFindsItsOrdersAgainWhenItReturns() {
    begin();
    Plant whole = plant;
    plant = PlantFile.parse(FILE.replaceAll("(?m)^(  B:|forbidden).*\\n", ""), "abc.yaml");

    Disturbance without = filled(at(13));
    answer(at(13), List.of(slot("C", 0, 0, 35, 35, 0)), List.of());
    plant = whole;

    assertThat(without.orders()).containsExactly(A1, C1);
    assertThat(without.product()).isNull();
    assertThat(filled(at(14)).orders()).containsExactly(A1, B1, C1);
    assertThat(filled(at(14)).inventory()).containsEntry("B", 20.0);
  }

  @Test
  void readingsAndOrdersMayOvertakeEachOtherALittle() {
    begin();
    fail(at(5).inventory(Map.of("A", 1.0)));

    assertThat(filled(at(4.9).orders(List.of(A1))).timestamp()).isEqualTo(hour(5));
    assertThat(kind(at(4.4).orders(List.of(A1)))).isEqualTo("late");
    assertThat(kind(at(4.9).inventory(Map.of("A", 2.0)))).isEqualTo("late");

    fail(at(6).orders(List.of(A1)));

    assertThat(filled(at(5.9).inventory(Map.of("A", 2.0))).timestamp()).isEqualTo(hour(6));
    assertThat(kind(at(5.9).orders(List.of(B1)))).isEqualTo("late");

    fail(at(24.1).inventory(Map.of("A", 1.0)));

    assertThat(kind(at(23.9).orders(List.of(A1)))).as("it has shipped since").isEqualTo("late");
  }

  @Test
  void anIdThatComesBackWithOtherOrdersIsRefused() {
    begin();

    assertThat(lines.admit(LINE, first().build(), plant)).isEqualTo(new Admission.Repeated());
    assertThat(kind(first().orders(List.of(A1)))).isEqualTo("duplicate");
    assertThat(kind(first().downtime(List.of()))).isEqualTo("duplicate");
  }

  @Test
  void theLargestBookFitsTheChangelogAndLeavesNothingBehind() {
    List<Order> book =
        IntStream.range(0, Planning.MAX_ORDERS)
            .mapToObj(i -> Order.of("€".repeat(490) + i, "A", 1, hour(24)))
            .toList();
    answer(at(0).orders(book), SLOTS, List.of());

    assertThat(filled(at(1)).orders()).isEqualTo(book);
    assertThat(stored().values()).allMatch(value -> value.length < 300_000);

    lines.forgetIdle(START.plus(Duration.ofDays(400)));
    assertThat(filled(at(1)).orders()).hasSize(Planning.MAX_ORDERS);

    answer(
        at(0).orders(book.stream().map(order -> Order.removal(order.id())).toList()),
        SLOTS,
        List.of());
    assertThat(stored()).containsOnlyKeys("line:" + LINE, "ids:0:" + LINE);
    lines.forgetIdle(START.plus(Duration.ofDays(400)));
    assertThat(stored()).isEmpty();
  }

  @Test
  void writesAndOpensAStoreOfFormat2() throws IOException {
    Order dear = new Order("c1", "C", 40, hour(200), 11.0, 0.5);
    Transition moves =
        new Transition(10, 2, 7, Map.of("u", List.of(1.0)), Map.of("x", List.of(2.0, 3.0)));
    List<Slot> slots = new ArrayList<>(SLOTS);
    slots.set(1, new Slot("B", moves, 12, 18, 3, 300, Map.of()));
    answer(first().orders(List.of(A1, B1, dear)).downtime(List.of(stop(60, 70))), slots, SHIPMENTS);
    LineState written = StoreFormat.read(store, LINE);
    stored().keySet().forEach(store::delete);

    for (String row : Files.readAllLines(Path.of("src/test/resources/lines-format-2.tsv"))) {
      String[] cells = row.split("\t", 2);
      store.put(cells[0], HexFormat.of().parseHex(cells[1]));
    }

    assertThat(StoreFormat.read(store, LINE)).isEqualTo(written);
    assertThat(written.plan().runs().get(1).transition()).isEqualTo(moves);
    assertThat(filled(at(25)).orders()).containsExactly(B1.withAmount(60), dear);
    assertThat(filled(at(25)).downtime()).containsExactly(stop(60, 70));
    assertThat(position(at(25))).isEqualTo("B 13.0 [B, A] [B, A]");
    assertThat(kind(first())).isEqualTo("duplicate");
  }

  private Disturbance.Builder first() {
    return Disturbance.builder("first", "abc", "1", START)
        .product("A")
        .runHours(1.0)
        .inventory(Map.of("A", 3.0))
        .orders(List.of(A1, B1, C1))
        .pinned(List.of("A", "B", "A"));
  }

  private void begin() {
    answer(first(), SLOTS, SHIPMENTS);
  }

  private void fail(Disturbance.Builder event) {
    answer(event, List.of(), List.of());
  }

  private void answer(Disturbance.Builder sent, List<Slot> slots, List<Shipment> shipments) {
    Disturbance event = filled(sent);
    Schedule schedule =
        new Schedule(
            event.eventId(),
            event.plant(),
            event.line(),
            event.timestamp(),
            slots.isEmpty() ? Status.UNSOLVED : Status.OPTIMAL,
            null,
            null,
            null,
            null,
            Map.of(),
            slots,
            new Basis(0, 48, Map.of(), List.of()),
            new SolveSummary(0, "fixed", 1, 0, 0, List.of()),
            shipments,
            List.of(),
            null,
            null);
    lines.remember(LINE, List.of(sent.build()), plant, schedule, START);
  }

  private Disturbance filled(Disturbance.Builder sent) {
    Lines.check(sent.build(), plant);
    Disturbance event = ((Admission.Admitted) lines.admit(LINE, sent.build(), plant)).event();
    CompleteDisturbance.of(event, plant);
    return event;
  }

  private String position(Disturbance.Builder sent) {
    Disturbance event = filled(sent);
    return "%s %s %s %s"
        .formatted(
            event.product(),
            event.runHours(),
            event.pinned(),
            event.previous().stream().map(PlannedCampaign::product).toList());
  }

  private String kind(Disturbance.Builder sent) {
    return ((Admission.Refused) lines.admit(LINE, sent.build(), plant)).kind();
  }

  private Map<String, byte[]> stored() {
    return new TreeMap<>(store.entries);
  }

  private Disturbance.Builder at(double hour) {
    return Disturbance.builder("e-" + events++, "abc", "1", hour(hour));
  }

  private static Slot slot(
      String product, double change, double start, double hours, double idle, double amount) {
    Transition transition =
        change == 0 ? null : new Transition(start - change, change, 0, Map.of(), Map.of());
    return new Slot(product, transition, start, hours, idle, amount, Map.of());
  }

  private static Downtime stop(double from, double to) {
    return new Downtime(hour(from), hour(to));
  }

  private static Instant hour(double hour) {
    return Dispatch.after(START, hour);
  }
}
