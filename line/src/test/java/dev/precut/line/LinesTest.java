package dev.precut.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class LinesTest {
  private static final String LINE = "cstr5/a";
  private static final Instant START = Instant.parse("2026-01-05T00:00:00Z");

  /**
   * 100 an hour of P1 from hour 2 to 6, selling 150; then 50 an hour of P2 from 7 to 20, and idle.
   */
  private static final List<Slot> SLOTS =
      List.of(
          new Slot("P1", null, 2, 4, 0, 400, Map.of("P1", 150.0)),
          new Slot("P2", null, 7, 17, 4, 650, Map.of("P1", 260.0, "P2", 650.0)));

  private final String plantText =
      Files.readString(Path.of(System.getProperty("precut.root"), "plants", "cstr5.yaml"));
  private final Plant plant = PlantFile.parse(plantText, "cstr5.yaml");
  private final MapStore store = new MapStore();
  private final Lines lines = new Lines(store);

  LinesTest() throws IOException {}

  @Test
  void takesTheLastDemandAndProjectsTheStock() {
    answerFirst();

    Disturbance at4 =
        CompleteDisturbance.of(
                admitted(event("next", 4, Map.of("P2", 7.0), Map.of("P3", 5.0))), plant)
            .event();

    assertThat(at4.demand())
        .isEqualTo(Map.of("P1", 111.0, "P2", 7.0, "P3", 600.0, "P4", 1200.0, "P5", 2000.0));
    assertThat(at4.inventory())
        .isEqualTo(Map.of("P1", 210.0, "P2", 0.0, "P3", 5.0, "P4", 0.0, "P5", 0.0));
  }

  @Test
  void stockFollowsProductionSalesAndIdleTime() {
    answerFirst();

    assertThat(stockAt(2)).containsEntry("P1", 10.0);
    assertThat(stockAt(6)).containsEntry("P1", 410.0);
    assertThat(stockAt(6.5)).containsEntry("P1", 260.0).containsEntry("P2", 0.0);
    assertThat(stockAt(9)).containsEntry("P2", 100.0);
    assertThat(stockAt(22)).containsEntry("P2", 650.0);
    assertThat(stockAt(24)).containsEntry("P1", 260.0).containsEntry("P2", 650.0);
  }

  @Property(tries = 200, seed = "1")
  void projectingInTwoStepsGivesTheSameStock(
      @ForAll @DoubleRange(min = 2, max = 24) double a,
      @ForAll @DoubleRange(min = 2, max = 24) double b) {
    Projection plan = Projection.of(SLOTS, List.of());
    Disturbance first = event("first", 2, Map.of(), Map.of("P1", 10.0));
    double middle = Math.min(a, b);
    double end = Math.max(a, b);

    Goods stepped = new Goods(first);
    Goods whole = new Goods(first);

    stepped.follow(plan, new Span(START, 2, middle, Map.of()));
    stepped.follow(plan, new Span(START, middle, end, Map.of()));
    whole.follow(plan, new Span(START, 2, end, Map.of()));

    whole.stock.forEach(
        (product, held) -> assertThat(stepped.stock.get(product)).isCloseTo(held, within(1e-9)));
    assertThat(stepped.sold).isEqualTo(whole.sold);
  }

  @Test
  void anUnsolvedEventLeavesTheLineOnItsSchedule() {
    answerFirst();
    answer(event("unsolved", 3, Map.of(), Map.of("P1", 0.0)), Status.UNSOLVED, List.of());
    assertThat(stockAt(5)).containsEntry("P1", 200.0);

    answer(event("infeasible", 4, Map.of(), Map.of()), Status.INFEASIBLE, List.of());
    assertThat(stockAt(5)).containsEntry("P1", 100.0);
  }

  @Test
  void aNewHorizonStartsAfresh() {
    answerFirst();

    assertThat(admitted(event("hour back", START.plusSeconds(7201), 1)).demand()).isEmpty();
    assertThat(admitted(event("next day", hour(24 + 8), 8)).demand()).isEmpty();
    assertThat(admitted(event("rounding", hour(2), 1.999)).demand()).containsEntry("P1", 111.0);
    assertThat(admitted(event("slow clock", hour(2.01), 20)).demand()).containsEntry("P1", 111.0);
  }

  @Test
  void anEditedPlantFileKeepsAllThatTheLineKnows() {
    Disturbance first = answerFirst();
    Plant changed = PlantFile.parse(plantText.replace("price: 200", "price: 201"), "cstr5.yaml");
    Disturbance next = event("next", hour(4), 4);

    assertThat(lines.admit(LINE, next, changed)).isEqualTo(admit(next));
    assertThat(admitted(next).demand()).containsEntry("P1", 111.0);
    assertThat(admitted(next).inventory()).containsEntry("P1", 210.0);
    assertThat(lines.admit(LINE, first, changed)).isEqualTo(new Admission.Repeated());
    assertThat(kind(lines.admit(LINE, event("old", hour(1), 1), changed))).isEqualTo("late");
  }

  @Test
  void anOlderEventIsLateAndAnEqualTimestampIsNot() {
    answerFirst();

    assertThat(kind(admit(event("old", hour(2).minusMillis(1), 2)))).isEqualTo("late");
    assertThat(admit(event("same time", hour(2), 2))).isInstanceOf(Admission.Admitted.class);
    assertThat(lines.admit("cstr5/b", event("first", hour(1), 1), plant))
        .isInstanceOf(Admission.Admitted.class);
  }

  @Test
  void anIdThatComesBackWithOtherValuesIsRefused() {
    answerFirst();

    assertThat(kind(admit(event("first", 2, Map.of("P1", 112.0), Map.of("P1", 10.0)))))
        .isEqualTo("duplicate");
  }

  @Test
  void remembersTheWindowOfIdsInBoundedSpace() {
    for (int i = 0; i < 2600; i++) {
      answer(event("e" + i, hour(2), 2), Status.OPTIMAL, SLOTS);
      Disturbance oldest = event("e" + Math.max(0, i + 1 - RecentEvents.WINDOW), hour(2), 2);
      assertThat(admit(oldest)).isEqualTo(new Admission.Repeated());
    }

    assertThat(admit(event("e1499", hour(2), 2))).isInstanceOf(Admission.Admitted.class);
    assertThat(storedBytes()).isLessThan(16_000);
  }

  @Test
  void forgetsAllOfAnIdleLine() {
    for (int i = 0; i < 60; i++) {
      answer(event("e" + i, hour(2), 2), Status.OPTIMAL, SLOTS);
    }

    lines.forgetIdle(START.plus(Duration.ofDays(90)));
    assertThat(storedBytes()).isPositive();
    lines.forgetIdle(START.plus(Duration.ofDays(91)));
    assertThat(storedBytes()).isZero();
  }

  @Test
  void opensAStoreOfFormat1() throws IOException {
    for (String row : Files.readAllLines(Path.of("src/test/resources/lines-format-1.tsv"))) {
      String[] cells = row.split("\t", 2);
      store.put(cells[0], HexFormat.of().parseHex(cells[1]));
    }

    Disturbance filled = admitted(event("next", hour(9), 9));

    assertThat(kind(admit(event("old", hour(1.9), 1.9)))).isEqualTo("late");
    assertThat(filled.sold()).isEqualTo(Map.of("P1", 150.0));
    assertThat(filled.demand()).containsEntry("P1", 111.0);
    assertThat(filled.inventory()).containsEntry("P1", 260.0).containsEntry("P2", 100.0);
    assertThat(admit(event("first", 2, Map.of("P1", 111.0), Map.of("P1", 10.0))))
        .isEqualTo(new Admission.Repeated());

    answer(event("next", hour(9), 9), Status.UNSOLVED, List.of());

    assertThat(store.get("line:" + LINE)[0]).isEqualTo(StoreFormat.VERSION);
    assertThat(stockAt(11)).containsEntry("P1", 260.0).containsEntry("P2", 200.0);
    assertThat(admit(event("first", 2, Map.of("P1", 111.0), Map.of("P1", 10.0))))
        .isEqualTo(new Admission.Repeated());
  }

  @Test
  void refusesANewerFormat() {
    store.put("line:" + LINE, new byte[] {4, 0, 0});

    assertThatThrownBy(() -> admit(event("next", hour(2), 2)))
        .isInstanceOf(UnreadableStateException.class)
        .hasMessageContaining("format 4")
        .hasMessageContaining("newer release");
  }

  private Disturbance answerFirst() {
    Disturbance first = event("first", 2, Map.of("P1", 111.0), Map.of("P1", 10.0));
    answer(first, Status.OPTIMAL, SLOTS);
    return first;
  }

  private void answer(Disturbance sent, Status status, List<Slot> slots) {
    Disturbance event = CompleteDisturbance.of(admitted(sent), plant).event();
    List<Basis.ProductBasis> products =
        event.demand().keySet().stream()
            .map(
                name ->
                    new Basis.ProductBasis(
                        name,
                        event.demand().get(name),
                        event.inventory().get(name),
                        Map.of(),
                        Map.of()))
            .toList();
    Schedule schedule =
        new Schedule(
            event.eventId(),
            event.plant(),
            event.line(),
            event.timestamp(),
            status,
            null,
            null,
            null,
            null,
            Map.of(),
            slots,
            new Basis(event.elapsedHours(), 24, Map.of(), products),
            new SolveSummary(0, "fixed", 1, 0, 0, List.of()));
    lines.remember(LINE, List.of(sent), plant, schedule, START);
  }

  private Map<String, Double> stockAt(double hour) {
    return admitted(event("probe", hour(hour), hour)).inventory();
  }

  private int storedBytes() {
    return store.entries.entrySet().stream()
        .mapToInt(entry -> entry.getKey().length() + entry.getValue().length)
        .sum();
  }

  private Admission admit(Disturbance sent) {
    return lines.admit(LINE, sent, plant);
  }

  private Disturbance admitted(Disturbance sent) {
    return ((Admission.Admitted) admit(sent)).event();
  }

  private static String kind(Admission admission) {
    return ((Admission.Refused) admission).kind();
  }

  private static Instant hour(double hour) {
    return START.plusMillis(Math.round(hour * 3_600_000));
  }

  private static Disturbance event(String id, Instant timestamp, double hour) {
    return event(id, timestamp, hour, Map.of(), Map.of());
  }

  private static Disturbance event(
      String id, double hour, Map<String, Double> demand, Map<String, Double> inventory) {
    return event(id, hour(hour), hour, demand, inventory);
  }

  private static Disturbance event(
      String id,
      Instant timestamp,
      double hour,
      Map<String, Double> demand,
      Map<String, Double> inventory) {
    return new Disturbance(
        id,
        "cstr5",
        "a",
        timestamp,
        hour,
        Map.of("c", 0.3),
        Map.of("Q", 200.0),
        null,
        demand,
        inventory,
        Map.of());
  }
}
