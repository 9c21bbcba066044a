package dev.precut.schemas.records;

import dev.precut.schemas.readings.LineReadings;
import dev.precut.schemas.readings.Reading;
import dev.precut.schemas.readings.TagStatus;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.LineWindow;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records with every field in use. The released fixtures hold these values. */
public final class Samples {
  private static final Instant TIME = Instant.parse("2026-01-05T06:00:00.125Z");

  public static final Disturbance DISTURBANCE =
      new Disturbance(
          "e-17",
          "cstr5",
          "Straße 1",
          TIME,
          12.2837,
          Map.of("c", 0.2016891),
          Map.of("Q", 100.0),
          Mode.TRANSITION,
          backwards(528.83, 41.5),
          Map.of("P1", 600.0),
          Map.of("c0", 0.9));

  public static final Schedule SCHEDULE =
      new Schedule(
          "e-17",
          "cstr5",
          "Straße 1",
          TIME,
          Status.SHORTFALL,
          "P2 is short",
          461055.5,
          461061.0,
          new ProfitBreakdown(500000, 30000, 8000, 849.3, 95.2),
          Map.of("P2", 3.5),
          List.of(
              new Slot("P1", null, 12.2837, 0.5, 0.25, 2.3, Map.of()),
              new Slot(
                  "P2",
                  new Transition(
                      12.7837,
                      0.1,
                      95.2,
                      Map.of("Q", List.of(300.0, 120.0)),
                      Map.of("c", List.of(0.1, 0.17, 0.2))),
                  12.8837,
                  0.91,
                  0,
                  72.7,
                  backwards(71.2, 38))),
          new Basis(
              12.2837,
              24,
              Map.of("c", 0.001),
              List.of(
                  new Basis.ProductBasis("P1", 41.5, 600, Map.of("Q", 10.0), Map.of("c", 0.0967)))),
          new SolveSummary(
              24,
              "model:7",
              2,
              17,
              2140,
              List.of(
                  new SolveSummary.Bounds(null, 470000.0),
                  new SolveSummary.Bounds(461055.5, null))));

  private static final Instant DISPATCH = Instant.parse("2026-01-06T06:00:00Z");
  private static final Downtime STOP = new Downtime(TIME.plusSeconds(3600), TIME.plusSeconds(7200));

  public static final Disturbance BOOK =
      Disturbance.builder("e-1", "grades4", "line-1", TIME)
          .inventory(Map.of("G02", 16.8))
          .sold(Map.of("G01", 1.0))
          .product("G04")
          .runHours(1.4)
          .orders(
              List.of(
                  new Order("o-2", "G04", 29.9, DISPATCH, 1382.0, 11.5),
                  Order.of("o-3", "G02", 5, DISPATCH),
                  Order.removal("o-1")))
          .downtime(List.of(STOP))
          .pinned(List.of("G04", "G02"))
          .previous(List.of(new PlannedCampaign("G04", TIME, DISPATCH)))
          .unchanged(true)
          .uncertainty(Map.of("c", 0.001))
          .build();

  public static final Schedule PLAN =
      new Schedule(
          "e-1",
          "grades4",
          "line-1",
          TIME,
          Status.FEASIBLE,
          "the gap is open",
          70.0,
          71.0,
          new ProfitBreakdown(90, 1, 2, 3, 4, 5, 11, 6),
          Map.of("G04", 9.9),
          List.of(new Slot("G04", null, 0, 24, 1, 20, Map.of(), TIME, DISPATCH)),
          new Basis(
              0,
              24,
              Map.of(),
              List.of(
                  new Basis.ProductBasis(
                      "G04",
                      29.9,
                      0,
                      Map.of(),
                      Map.of(),
                      Map.of("MI", List.of(1.33, 1.47)),
                      20.0))),
          SCHEDULE.solve(),
          List.of(new Shipment("o-2", DISPATCH, 20)),
          List.of(
              new OrderOutcome(
                  "o-2",
                  "G04",
                  29.9,
                  DISPATCH,
                  0,
                  9.9,
                  OrderOutcome.Cause.TANK_FULL,
                  "the tank is full")),
          new Window(
              List.of(DISPATCH),
              List.of(STOP),
              "Europe/Amsterdam",
              "G04",
              2,
              TIME.plusSeconds(60),
              3),
          new PlanChange(true, 12.5, "G02 comes first"));

  static final Reading READING = new Reading("R1.CONC.PV", TIME, 0.25, "Good", "P1");

  static final LineReadings LINE_READINGS =
      new LineReadings(
          "cstr5",
          "line-1",
          TIME,
          TIME.plusSeconds(1),
          60,
          2,
          List.of(
              new TagStatus(
                  "R1.CONC.PV",
                  "state",
                  "c",
                  0.25,
                  TIME,
                  0.24,
                  0.001,
                  TIME.minusSeconds(9),
                  3,
                  null,
                  false)));

  static final Label LABEL =
      new Label(
          DISTURBANCE,
          "ab12",
          "search",
          1e-4,
          backwards(1.5, 2.5),
          24,
          "model:7",
          Status.FEASIBLE,
          461055.5,
          new Effort.Work(1, 2, 3, 4, 5),
          new Label.Measurement(
              6, 7, true, false, Label.Source.TRAINER, "Linux", TIME.plusSeconds(1)));

  public static final Disturbance CORRECTED =
      DISTURBANCE.toBuilder()
          .offsets(Map.of("c", -0.01))
          .earlierInputs(List.of(new EarlierInputs(0.25, Map.of("Q", 400.0))))
          .build();

  public static final Disturbance SITE =
      Disturbance.builder("e-2", "works", "", TIME)
          .orders(BOOK.orders())
          .lines(
              Map.of(
                  "L1",
                  LineStatus.of(BOOK),
                  "R1",
                  LineStatus.of(CORRECTED),
                  "L2",
                  LineStatus.UNKNOWN))
          .build();

  static final Schedule SITE_PLAN =
      new Schedule(
          "e-2",
          "works",
          Disturbance.WHOLE_SITE,
          TIME,
          Status.OPTIMAL,
          null,
          70.0,
          70.0,
          PLAN.breakdown(),
          Map.of(),
          List.of(new Slot("G04", null, 0, 24, 1, 20, Map.of(), TIME, DISPATCH, "L1")),
          new Basis(
              0, 24, Map.of(), PLAN.basis().products(), Map.of("R1", SCHEDULE.basis().products())),
          SCHEDULE.solve(),
          PLAN.shipments(),
          List.of(
              new OrderOutcome(
                  "o-2", "G04", 20, DISPATCH, 30, 0, OrderOutcome.Cause.OVERDUE, "overdue")),
          new Window(
              List.of(TIME, DISPATCH),
              List.of(),
              null,
              null,
              0,
              null,
              0,
              List.of(TIME),
              Map.of("L1", new LineWindow(List.of(STOP), "G04", 1, DISPATCH))),
          null);

  static final Label SITE_LABEL =
      new Label(
          SITE,
          "ab12",
          "orders",
          1e-4,
          Map.of(),
          0,
          "fixed",
          Status.OPTIMAL,
          70.0,
          new Effort.Work(1, 2, 3, 4, 5),
          LABEL.measurement());

  static final StoredModel MODEL =
      new StoredModel(
          1,
          "cstr5",
          "ab12",
          "search",
          7,
          "network",
          List.of("a", "b"),
          List.of(1.0, 2.0),
          List.of(3.0, 4.0),
          List.of(2, 50),
          new StoredModel.Provenance(
              TIME,
              "continual",
              -3,
              110,
              TIME.minusSeconds(9),
              TIME.minusSeconds(1),
              Map.of("events", 40.0)),
          Map.of("layer0.bias", List.of(0.1, -0.2)));

  private Samples() {}

  /** An order that neither sorting nor hashing gives. */
  private static Map<String, Double> backwards(double p2, double p1) {
    var amounts = new LinkedHashMap<String, Double>();
    amounts.put("P2", p2);
    amounts.put("P1", p1);
    return amounts;
  }
}
