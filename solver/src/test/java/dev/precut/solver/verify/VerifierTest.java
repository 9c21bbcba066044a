package dev.precut.solver.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.Examples;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spoils a good schedule in one way at a time. */
class VerifierTest {
  private final Plant plant = Examples.scheduler("cstr5").plant();
  private final Disturbance event = Examples.events("cstr5").get(0);
  private final Schedule good = Examples.scheduler("cstr5").solve(event);
  private final Slot slot = good.slots().get(2);

  private String verdict(
      Plant against, List<Slot> slots, double profit, Map<String, Double> shortfall) {
    return Verifier.check(
            CompleteDisturbance.of(event, against),
            ControlSystem.of(against),
            transition -> false,
            slots,
            profit,
            shortfall)
        .map(Fault::description)
        .orElse("good");
  }

  private String withSlot(
      Transition transition, double hours, double amount, Map<String, Double> sold) {
    List<Slot> slots = new ArrayList<>(good.slots());
    slots.set(2, new Slot(slot.product(), transition, slot.startHour(), hours, 0, amount, sold));
    return verdict(plant, slots, good.profit(), Map.of());
  }

  private String withFlow(DoubleUnaryOperator change, double costFactor) {
    Transition t = slot.transition();
    List<Double> flow = t.inputs().get("Q").stream().map(change::applyAsDouble).toList();
    return withSlot(
        new Transition(
            t.startHour(), t.hours(), t.cost() * costFactor, Map.of("Q", flow), t.states()),
        slot.hours(),
        slot.amount(),
        slot.sold());
  }

  @Test
  void passesTheSchedule() {
    assertThat(withFlow(q -> q, 1)).isEqualTo("good");
  }

  @Test
  void replaysTheInputs() {
    assertThat(withFlow(q -> q * 0.9995, 1)).isEqualTo("the inputs do not take the plant to P3");
    assertThat(withFlow(q -> q + 3000, 1)).contains("out of bounds");
    assertThat(withFlow(q -> Double.NaN, 1)).contains("out of bounds");
    assertThat(withFlow(q -> q, 0.999)).contains("cost is not that of its inputs");
    assertThat(withSlot(null, slot.hours(), slot.amount(), slot.sold()))
        .contains("without the transition");
  }

  @Test
  void recountsHoursInventoryAndProfit() {
    double rate = slot.amount() / slot.hours();
    assertThat(
            withSlot(
                slot.transition(), slot.hours() + 1e-3, slot.amount() + 1e-3 * rate, slot.sold()))
        .contains("does not follow on");
    assertThat(withSlot(slot.transition(), slot.hours(), slot.amount() + 0.01, slot.sold()))
        .contains("rate times the hours");
    assertThat(withSlot(slot.transition(), slot.hours(), slot.amount(), Map.of("P4", 1.0)))
        .contains("more is sold than there is");
    assertThat(verdict(plant, good.slots(), good.profit() + 1, Map.of()))
        .contains("profit does not add up");
    assertThat(verdict(plant, good.slots(), good.profit(), Map.of("P1", 1.0)))
        .contains("shortfall");
    assertThat(verdict(plant, good.slots().subList(0, 4), good.profit(), Map.of()))
        .contains("one slot for each product");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      horizon: 24        | horizon: 25                              | do not end with the horizon
      inventoryCost:     | forbidden: {P2: [P3]}~inventoryCost:     | forbidden
      weight: 1}         | weight: 1, maxRate: 100}                 | too fast
      demandSpread: 400} | demandSpread: 400, maxSales: 2000}       | cap
      """)
  void holdsTheScheduleToThePlantsRules(String from, String to, String fault) {
    Plant stricter =
        PlantFile.parse(
            Examples.text("cstr5").replace(from, to.replace('~', '\n')), "stricter.yaml");
    assertThat(verdict(stricter, good.slots(), good.profit(), Map.of())).contains(fault);
  }
}
