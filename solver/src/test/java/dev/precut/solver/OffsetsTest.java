package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.simulate.Simulator;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OffsetsTest {
  private static final Scheduler REACTOR = Examples.scheduler("cstr5-live");

  private static Disturbance.Builder onFirstProduct(Plant plant) {
    return Simulator.nominalEvent(plant).toBuilder();
  }

  /** An offset is the same as a model whose grades lie that much lower. */
  @Property(seed = "1", tries = 5)
  void aStatesOffsetShiftsRecipesAndTransitions(@ForAll long seed) {
    double offset = new Random(seed).nextDouble(-0.02, 0.02);
    Scheduler shifted =
        Examples.schedulerOf(
            Pattern.compile("0\\.\\d{3}(?=[]},])")
                .matcher(Examples.text("cstr5-live"))
                .replaceAll(grade -> String.valueOf(Double.parseDouble(grade.group()) - offset)));
    Disturbance event =
        onFirstProduct(REACTOR.plant())
            .state(Map.of("c", 0.27))
            .offsets(Map.of("c", offset))
            .build();

    Schedule corrected = REACTOR.solve(event);
    Schedule expected =
        shifted.solve(
            event.toBuilder().state(Map.of("c", 0.27 - offset)).offsets(Map.of()).build());

    assertThat(corrected.status()).isEqualTo(Status.OPTIMAL);
    assertThat(corrected.profit()).isCloseTo(expected.profit(), within(2e-4 * expected.profit()));
    Basis.ProductBasis first = corrected.basis().products().get(0);
    assertThat(first.steadyState().get("c")).isCloseTo(0.247, within(1e-9));
    assertThat(first.inputs().get("Q"))
        .isCloseTo(expected.basis().products().get(0).inputs().get("Q"), within(1e-6));
    DenseReplay.check(CompleteDisturbance.of(event, REACTOR.plant()), corrected);
  }

  @Test
  void aDefinitionsOffsetIsNotSeenByTheFormulasThatUseIt() {
    Scheduler scheduler =
        Examples.schedulerOf(
            """
            name: lab
            horizon: 24
            definitions: {q: 2*y}
            inputs: {u: {min: 0, max: 10, weight: 1}}
            states: {y: {min: 0, max: 10, guess: 2, rate: u - q}}
            productionRate: 10
            inventoryCost: 0
            products:
              A: {target: {q: 4}, spec: {q: [3.9, 4.1]}, price: 9, operatingCost: 4, demand: 50}
            """);
    Disturbance event = onFirstProduct(scheduler.plant()).offsets(Map.of("q", 0.5)).build();

    Schedule schedule = scheduler.solve(event);

    assertThat(schedule.basis().products().get(0).inputs().get("u")).isCloseTo(3.5, within(1e-9));
    assertThat(schedule.slots().get(0).transition()).isNotNull();
    DenseReplay.check(CompleteDisturbance.of(event, scheduler.plant()), schedule);
  }

  @Test
  void aProductWithFixedInputsThatIsOffItsSpecIsLeftOut() {
    Scheduler scheduler = Scheduler.of(Examples.fault("dead-time"));

    Schedule schedule =
        scheduler.solve(onFirstProduct(scheduler.plant()).offsets(Map.of("y", 0.3)).build());

    assertThat(schedule.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(schedule.reason())
        .contains("A is left out under these offsets: its steady state has y = 4.8");
  }

  @Test
  void anOffsetThatCannotBeUsedIsNamed() {
    Plant plant = REACTOR.plant();

    assertThat(
            CompleteDisturbance.of(onFirstProduct(plant).offsets(Map.of("C", 0.1)).build(), plant)
                .notes())
        .singleElement()
        .asString()
        .contains("offsets", "\"C\" is ignored");
    assertThatThrownBy(
            () -> REACTOR.solve(onFirstProduct(plant).offsets(Map.of("c", Double.NaN)).build()))
        .hasMessageContaining("the offset of \"c\" is NaN");
  }
}
