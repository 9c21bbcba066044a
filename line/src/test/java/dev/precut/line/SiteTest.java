package dev.precut.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A site's memory under the solver's own schedules. Hour 0 is a Friday at six. */
class SiteTest {
  private static final String KEY = "s/site";
  private static final Instant START = Instant.parse("2026-03-06T06:00:00Z");
  private static final String TOP =
      """
      name: s
      dispatch: {every: 24, from: 2026-03-02T06:00, zone: UTC, days: [Mon, Tue, Wed, Thu, Fri]}
      transitionHours: {default: 1, A: {A: 2}}
      """;
  private static final String SITE =
      TOP
          + """
          products: {A: {}, B: {}, C: {}}
          lines:
            L1: {products: {A: {rate: 10, maxRun: 10}, B: {rate: 10}}}
            L2: {products: {B: {rate: 5}, C: {rate: 5}}, stops: [{from: Sat 06:00, to: Mon 06:00}]}
          """;

  private final MapStore store = new MapStore();
  private final Lines lines = new Lines(store);
  private Plant plant = PlantFile.parse(SITE, "s.yaml");
  private int events;

  @Test
  void eachLineGoesOnWhileAnotherReports() {
    answer(begin());
    answer(at(1, "L2").downtime(List.of(new Downtime(hour(30), hour(31)))));

    Disturbance later = filled(at(2, "L1").product("A"));

    assertThat(later.lines().get("L1").runHours()).isCloseTo(2, within(1e-6));
    assertThat(later.lines().get("L2").product()).isEqualTo("C");
    assertThat(later.lines().get("L2").downtime()).hasSize(1);
    assertThat(later.lines().get("L1").downtime()).isEmpty();
    assertThat(later.inventory().get("A")).isCloseTo(20, within(1e-6));
    assertThat(later.inventory().get("C")).isCloseTo(10, within(1e-6));
    assertThat(later.unchanged()).isTrue();
    assertThat(filled(at(2, "L2").product("B")).unchanged()).isFalse();
    assertThat(filled(at(71, "")).inventory().get("C")).isCloseTo(120, within(1e-6));
    assertThat(filled(at(72, "")).orders()).isEmpty();
  }

  /** The order takes every hour but those of five cleanings, so none may be done twice. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eventsNeitherRestartACleaningNorPutItOff(boolean site) {
    if (!site) {
      plant =
          PlantFile.parse(TOP + "products: {A: {rate: 10, maxRun: 10}, B: {rate: 1}}", "s.yaml");
    }
    answer(at(2, "L1").product("A").orders(List.of(Order.of("a", "A", 600, hour(72)))));
    for (double hour : new double[] {7, 12, 12.5, 13, 13.9, 14, 15, 24.5, 27}) {
      Schedule plan = answer(at(hour, "L1").product("A"));
      assertThat(plan.orders().get(0).open()).as("hour %s", hour).isCloseTo(0, within(1e-6));
    }
    Disturbance last = filled(at(28, "L1"));
    assertThat(last.inventory().get("A")).isCloseTo(220, within(1e-6));
    assertThat(SiteLines.part(last, site ? "L1" : "").runHours()).isCloseTo(2, within(1e-6));
  }

  @Test
  void runHoursSayWhetherACleaningIsUnderWay() {
    answer(begin());
    answer(at(10.5, "L2"));
    Downtime rest = new Downtime(hour(11), hour(12));
    assertThat(filled(at(11, "L1").runHours(10.0)).lines().get("L1").downtime())
        .containsExactly(rest);
    assertThat(filled(at(11, "L1").downtime(List.of())).lines().get("L1").downtime())
        .containsExactly(rest);
    for (double hours : new double[] {11, 0.25}) {
      LineStatus line = filled(at(11, "L1").runHours(hours)).lines().get("L1");
      assertThat(line.downtime()).isEmpty();
      assertThat(line.runHours()).isEqualTo(hours);
    }
  }

  @Test
  void eachSenderHasItsOwnTime() {
    answer(begin());
    answer(at(24.1, "L1").product("A"));
    List<Order> more = List.of(Order.of("b", "B", 5, hour(96)));

    assertThat(filled(at(23.9, "L2").product("C")).timestamp()).isEqualTo(hour(24.1));
    assertThat(filled(at(5, "").orders(more)).orders()).hasSize(3);
    assertThat(refusal(at(23.9, "L1").product("A"))).isEqualTo("late");
    assertThat(refusal(at(5, "L2").product("C"))).isEqualTo("late");
    answer(at(72, "L1"));
    assertThat(refusal(at(71.9, "").orders(more))).isEqualTo("late");
  }

  @Test
  void theSameIdFromAnotherLineIsNoRepeat() {
    answer(at(0, "L1").product("B").eventId("e"));
    assertThat(lines.admit(KEY, at(0, "L1").product("B").eventId("e").build(), plant))
        .isEqualTo(new Admission.Repeated());
    assertThat(refusal(at(0, "L2").product("B").eventId("e"))).isEqualTo("duplicate");
  }

  @Test
  void aBundleEndsAtALineDescribedTwiceATruckOrAGap() {
    answer(begin());
    Disturbance first = at(71.99, "L1").product("A").build();
    Disturbance other = at(71.995, "L2").product("C").build();
    for (Disturbance.Builder next :
        List.of(
            at(71.999, "L1").product("B"),
            at(72, ""),
            at(71, "L2"),
            at(71.999, "").eventId("first"))) {
      assertThat(lines.bundle(KEY, List.of(first, other, next.build()), plant))
          .containsExactly(first, other);
    }
    assertThat(lines.bundle(KEY, List.of(at(70, "").build(), other), plant)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void whatIsOrderedIsShippedOnceOrStillOpen(int seed) {
    Random random = new Random(seed);
    Map<String, Double> open = new HashMap<>();
    List<Shipment> planned = List.of();
    for (double hour = 0; hour < 150; hour += random.nextInt(40) / 2.0) {
      for (Shipment shipment : planned) {
        open.merge(
            shipment.order(),
            shipment.at().isAfter(hour(hour)) ? 0 : -shipment.amount(),
            Double::sum);
      }
      String product = List.of("A", "B", "C").get(random.nextInt(3));
      Order order = Order.of("o" + events, product, 20 + random.nextInt(90), hour(hour + 40));
      open.put(order.id(), order.amount());
      Disturbance.Builder event =
          at(hour, List.of("", "L1", "L2").get(random.nextInt(3))).orders(List.of(order));
      Map<String, Double> book = new HashMap<>();
      filled(event).orders().forEach(known -> book.put(known.id(), known.amount()));
      open.forEach(
          (id, amount) -> assertThat(book.getOrDefault(id, 0.0)).isCloseTo(amount, within(1e-3)));
      planned = answer(event).shipments();
    }
    assertThat(open.values()).anyMatch(amount -> amount < 1e-3);
  }

  @Test
  void opensAStoreOfFormat3() throws IOException {
    for (String row : Files.readAllLines(Path.of("src/test/resources/lines-format-3.tsv"))) {
      String[] cells = row.split("\t", 2);
      store.put(cells[0], HexFormat.of().parseHex(cells[1]));
    }
    Disturbance later = filled(at(11, ""));
    assertThat(later.orders()).isEqualTo(begin().build().orders());
    assertThat(later.inventory().get("C")).isCloseTo(55, within(1e-6));
    assertThat(later.lines().get("L1").downtime())
        .containsExactly(new Downtime(hour(11), hour(12)));
    assertThat(later.lines().get("L2").pinned()).containsExactly("C");
    assertThat(lines.admit(KEY, begin().build(), plant)).isEqualTo(new Admission.Repeated());
    assertThat(refusal(at(10.4, "L2").pinned(List.of()))).isEqualTo("late");
  }

  /** Both lines need all their hours until Monday's truck. */
  private Disturbance.Builder begin() {
    return at(0, "")
        .eventId("first")
        .lines(Map.of("L1", LineStatus.on("A", 0.0), "L2", LineStatus.on("C", 0.0)))
        .orders(List.of(Order.of("a", "A", 600, hour(72)), Order.of("c", "C", 120, hour(72))));
  }

  private Schedule answer(Disturbance.Builder sent) {
    Schedule schedule = Scheduler.of(plant).solve(filled(sent));
    assertThat(schedule.status()).as(schedule.reason()).isNotIn(Status.UNSOLVED, Status.INFEASIBLE);
    lines.remember(KEY, List.of(sent.build()), plant, schedule, START);
    return schedule;
  }

  private Disturbance filled(Disturbance.Builder sent) {
    Lines.check(sent.build(), plant);
    return ((Admission.Admitted) lines.admit(KEY, sent.build(), plant)).event();
  }

  private String refusal(Disturbance.Builder sent) {
    return ((Admission.Refused) lines.admit(KEY, sent.build(), plant)).kind();
  }

  private Disturbance.Builder at(double hour, String line) {
    return Disturbance.builder("e-" + events++, "s", line, hour(hour));
  }

  private static Instant hour(double hour) {
    return Dispatch.after(START, hour);
  }
}
