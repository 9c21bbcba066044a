package dev.precut.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.verify.Fault;
import dev.precut.solver.verify.Verifier;
import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rules that noise or a second event must not open, and upsets that must be answered. */
class RulesAndUpsetsTest {
  private static final Map<String, Double> NO_DEMAND =
      Map.of("P1", 0.0, "P2", 0.0, "P3", 0.0, "P4", 0.0, "P5", 0.0);
  private static final double ON_P1 = 0.2469546;

  /** The bed lags the gas, so a bed above its bound keeps rising for a while. */
  private static final String LAGS =
      """
      name: lags
      horizon: 24
      parameters: {gain: 1}
      inputs: {u: {min: 0, max: 4, weight: 0.01}}
      states:
        gas: {min: 0, max: 4, guess: 1, rate: gain*u - gas}
        bed: {min: 0, max: 2.2, guess: 1, rate: (gas - bed)/2}
      productionRate: 10
      inventoryCost: 0
      products:
        A: {inputs: {u: 1}, spec: {bed: [0.95, 1.05]}, price: 10, operatingCost: 1, demand: 50}
        B: {target: {bed: 2}, spec: {bed: [1.95, 2.05]}, price: 11, operatingCost: 1, demand: 50}
      """;

  private static Scheduler cstr5(String from, String to) {
    return Examples.schedulerOf(Examples.text("cstr5").replace(from, to) + "elements: 4\n");
  }

  private static Disturbance at(double hour, double c, double flow) {
    return Examples.event("cstr5", hour, Map.of("c", c), Map.of("Q", flow), NO_DEMAND, Map.of());
  }

  private static Disturbance lags(double gas, double bed, double u) {
    return Examples.event(
        "lags", 0, Map.of("gas", gas, "bed", bed), Map.of("u", u), Map.of(), Map.of());
  }

  @Test
  void anInputFarFromTheProductsMustRampEvenInTheBand() {
    Scheduler scheduler = cstr5("weight: 1}", "weight: 1, maxRate: 500}");
    assertThat(scheduler.solve(at(22, ON_P1, 2500)).slots())
        .allMatch(slot -> slot.product().equals("P5"));
    assertThat(scheduler.solve(at(23.99, ON_P1, 2500)).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(scheduler.solve(at(23.99, ON_P1, 200)).slots())
        .isNotEmpty()
        .allMatch(slot -> slot.transition() == null);
  }

  @Test
  void noiseDoesNotOpenAForbiddenChange() {
    Scheduler scheduler = cstr5("inventoryCost:", "forbidden: {P1: [P5]}\ninventoryCost:");
    for (Disturbance event :
        List.of(
            at(0, ON_P1 + 2e-4, 204),
            at(0, ON_P1 + 0.01, 2500),
            at(0, 0.3, 215),
            at(0, 0.35, 3000).toBuilder().product("P1").build())) {
      Schedule schedule = scheduler.solve(event);
      assertThat(schedule.slots().get(0).product()).isNotEqualTo("P5");
    }
    Disturbance between = at(0, 0.275, 3000);
    Schedule straight = scheduler.solve(between);
    assertThat(straight.slots().get(0).product()).isEqualTo("P5");
    CompleteDisturbance stated =
        CompleteDisturbance.of(between.toBuilder().product("P1").build(), scheduler.plant());
    assertThat(
            Verifier.check(
                stated,
                ControlSystem.of(scheduler.plant()),
                transition -> false,
                straight.slots(),
                straight.profit(),
                Map.of()))
        .contains(new Fault.Miscounted("a forbidden change is made"));
  }

  @Test
  void earlierSalesCountAgainstTheCap() {
    Scheduler scheduler = cstr5("demandSpread: 400", "demandSpread: 400, maxSales: 1000");
    Schedule schedule =
        scheduler.solve(
            at(0, ON_P1, 200).toBuilder()
                .inventory(Map.of("P5", 900.0))
                .sold(Map.of("P5", 750.0))
                .build());
    assertThat(
            schedule.slots().stream()
                .mapToDouble(slot -> slot.sold().getOrDefault("P5", 0.0))
                .sum())
        .isCloseTo(250, within(1e-6));
  }

  @Test
  void aStockWithinTheDemandToleranceNeedsNoCampaign() {
    Disturbance event =
        at(23, ON_P1, 200).toBuilder()
            .demand(Map.of("P1", 0.0, "P3", 0.0, "P4", 0.0, "P5", 0.0))
            .inventory(Map.of("P2", 545.0))
            .build();
    assertThat(cstr5("horizon: 24", "horizon: 24\ndemandTolerance: 0.01").solve(event).status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(cstr5("horizon: 24", "horizon: 24\ndemandTolerance: 0.005").solve(event).shortfall())
        .containsExactly(Map.entry("P2", 5.0));
  }

  @Test
  void touchingTheSpecIsNotBeingOnTheProduct() {
    Scheduler scheduler = Examples.schedulerOf(LAGS);
    assertThat(scheduler.solve(lags(1.02, 1.04, 3)).slots().get(0).transition()).isNull();
    assertThat(scheduler.solve(lags(1.3, 1.04, 1)).slots().get(0).transition()).isNotNull();
  }

  /** With u shut, the bed is 5.3·e^(-t/2) - 3·e^(-t), which peaks at 5.3²/12. */
  @Test
  void aStateBeyondItsBoundGoesNoFurtherThanItMustAndReturns() {
    Schedule schedule = Examples.schedulerOf(LAGS).solve(lags(3, 2.3, 2));
    List<Double> bed = schedule.slots().get(0).transition().states().get("bed");
    assertThat(schedule.status()).isEqualTo(Status.OPTIMAL);
    assertThat(schedule.reason())
        .contains("bed is 2.3, outside its upper bound of 2.2", "returns within it");
    assertThat(Collections.max(bed)).isCloseTo(5.3 * 5.3 / 12, within(0.003));
    assertThat(bed.get(bed.size() - 1)).isLessThan(2.2);
  }

  @Test
  void theBoundThatStandsInTheWayIsNamed() {
    Schedule schedule = Examples.schedulerOf(LAGS).solve(lags(3.5, 2.19, 2));
    assertThat(schedule.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(schedule.reason())
        .contains("To A, B: bed would pass its upper bound of 2.2.", "That is not proved");
  }

  @Test
  void aDriftLeavesOutAProductThatItTakesOffItsSpec() {
    Schedule schedule =
        Examples.schedulerOf(LAGS)
            .solve(lags(1, 1, 1).toBuilder().parameters(Map.of("gain", 0.8)).build());
    assertThat(schedule.shortfall()).containsOnlyKeys("A");
    assertThat(schedule.slots()).extracting(Slot::product).containsOnly("B");
    assertThat(schedule.reason())
        .contains("A is left out under these parameters: its steady state has bed = 0.8");
    assertThat(schedule.basis().products().get(1).inputs().get("u")).isCloseTo(2.5, within(1e-9));
  }

  @Test
  void theVerifierReplaysTheHoldAndLooksBetweenTheMeshPoints() {
    Disturbance event = lags(1, 1, 1);
    String banded =
        LAGS.replace("guess: 1, rate: gain", "guess: 1, tolerance: 3, rate: gain")
            .replace("guess: 1, rate: (", "guess: 1, tolerance: 0.05, rate: (")
            .replace("2.2", "4");
    Schedule touching = Examples.schedulerOf(banded.replaceAll("spec: \\{.*?}, ", "")).solve(event);
    assertThat(fault(banded, event, touching)).isEqualTo("bed does not stay within the spec of B");

    String coarse = LAGS + "elements: 2\ndefinitions: {lead: gas - 3*bed}\n";
    Schedule free = Examples.schedulerOf(coarse).solve(event);
    Map<String, List<Double>> states = free.slots().get(1).transition().states();
    double onMesh =
        IntStream.range(0, 3)
            .mapToDouble(k -> states.get("gas").get(k) - 3 * states.get("bed").get(k))
            .max()
            .orElseThrow();
    assertThat(fault(coarse + "limits: {lead: [-9, " + (onMesh + 1e-3) + "]}", event, free))
        .startsWith("lead passes its upper limit");
  }

  private static String fault(String yaml, Disturbance event, Schedule schedule) {
    Plant plant = PlantFile.parse(yaml, "strict.yaml");
    return Verifier.check(
            CompleteDisturbance.of(event, plant),
            ControlSystem.of(plant),
            transition -> false,
            schedule.slots(),
            schedule.profit(),
            Map.of())
        .map(Fault::description)
        .orElse("none");
  }

  @Test
  void theDebugLogShowsBendersAndNewtonIterations() {
    Logger logger = Logger.getLogger("dev.precut.solver");
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(text, new SimpleFormatter());
    handler.setLevel(Level.FINE);
    Scheduler scheduler = Examples.schedulerOf(LAGS);
    scheduler.transitions();
    logger.addHandler(handler);
    logger.setLevel(Level.FINE);
    try {
      scheduler.solve(lags(1.5, 1.2, 1));
    } finally {
      logger.setLevel(null);
      logger.removeHandler(handler);
      handler.close();
    }
    assertThat(text.toString(UTF_8))
        .containsSubsequence("Least hours to", "objective   inf_pr", "Benders iteration   1");
  }
}
