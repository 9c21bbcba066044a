package dev.precut.solver.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.grade.Grades;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Specifications, targets, limits, units of time and indexed names in a plant file. */
class GradeKeysTest {
  private static final String LAGS =
      """
      name: lags
      horizon: 24
      timeUnit: minutes
      parameters: {gain: 2}
      definitions:
        y[1..3]: x[i]^2
      inputs:
        u: {min: 0, max: 4, weight: 1}
      states:
        x1: {min: 0, max: 9, guess: 1, rate: gain*u - x1}
        x[2..3]: {min: 0, max: 9, guess: 1, rate: "x[i-1] - x[i]"}
      limits: {y1: [0, 50]}
      productionRate: x[3]
      inventoryCost: 0
      products:
        A: {inputs: {u: 1}, spec: {x3: [1.9, 2.1]}, price: 10, operatingCost: 1, demand: 50}
        B: {target: {y3: 16}, spec: {y3: [15, 17]}, price: 11, operatingCost: 1, demand: 50}
      """;

  private static Plant with(String from, String to) {
    assertThat(LAGS).contains(from);
    return PlantFile.parse(LAGS.replace(from, to), "p.yaml");
  }

  private final Plant plant = PlantFile.parse(LAGS, "p.yaml");

  @Test
  void rangesOfNamesAreSpelledOut() {
    assertThat(plant.states()).extracting(State::name).containsExactly("x1", "x2", "x3");
    assertThat(plant.definitions()).containsExactly("y1", "y2", "y3");
    double[] values = new double[4];
    plant.outputs(Map.of()).rates(new double[] {1, 2, 3, 0}, values);
    assertThat(values).containsExactly(1, 4, 9, 180);
  }

  @Test
  void ratesAreConvertedToHours() {
    assertThat(plant.products().get(0).rate()).isCloseTo(120, within(1e-9));
    assertThat(plant.modes(0).growth()).isCloseTo(-60, within(1e-3));
    assertThat(with("minutes", "seconds").products().get(0).rate()).isCloseTo(7200, within(1e-7));
  }

  @Test
  void aDriftChangesTheRecipeAndNotTheGrade() {
    assertThat(plant.products().get(1).inputs().get(0)).isCloseTo(2, within(1e-10));
    Product drifted = plant.leavingOutInvalid(Map.of("gain", 1.6)).products().get(1);
    assertThat(drifted.inputs().get(0)).isCloseTo(2.5, within(1e-10));
    assertThat(drifted.steadyState().get(2)).isCloseTo(4, within(1e-10));
  }

  @Test
  void aProductThatDriftsOutOfItsSpecIsLeftOutWithTheReason() {
    Plant drifted = plant.leavingOutInvalid(Map.of("gain", 1.6));
    assertThat(drifted.leftOut(0))
        .contains("its steady state has x3 = 1.6, outside its spec of 1.9 to 2.1.");
    assertThat(drifted.leftOut(1)).isEmpty();
  }

  @Test
  void onlyTheSpecDecidesWhatIsMade() {
    assertThat(new Grades(plant).isWithin(1, new double[] {0, 9, 4.1, 0})).isTrue();
    assertThat(new Grades(plant).isWithin(1, new double[] {4, 4, 4.2, 2})).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      price: 10          | price: 12                                  | true
      demand: 50         | demand: 60, maxSales: 70                   | true
      inventoryCost: 0   | inventoryCost: 1                           | true
      horizon: 24        | horizon: 24~forbidden: {A: [B]}            | true
      horizon: 24        | horizon: 24~changeoverCost: {A: {B: 5}}    | true
      horizon: 24        | horizon: 24~demandTolerance: 0.01          | true
      Rate: x[3]         | Rate: x2                                   | true
      weight: 1          | weight: 2                                  | false
      [15, 17]           | [15, 18]                                   | false
      y3: 16             | y3: 16.5                                   | false
      [0, 50]            | [0, 40]                                    | false
      minutes            | hours                                      | false
      gain: 2            | gain: 2.01                                 | false
      """)
  void anEditChangesOnlyTheFingerprintsThatDependOnIt(String from, String to, boolean keepsCuts) {
    Plant edited = with(from, to.replace('~', '\n'));
    assertThat(edited.fingerprint()).isNotEqualTo(plant.fingerprint());
    assertThat(edited.transitionFingerprint().equals(plant.transitionFingerprint()))
        .isEqualTo(keepsCuts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      minutes                  | days                        | 3: timeUnit is "days". Use hours, minutes or seconds.
      x[2..3]                  | x[3..2]                     | must count upwards
      x[2..3]                  | x[2-3]                      | is not a range of names
      x[2..3]                  | x[1..3]                     | has the same name as the state on line 10
      x[2..3]                  | x[2..101]                   | there are 101 states, and the limit is 100
      x[i-1]                   | x[i+1]                      | unknown name "x4"
      x[i-1]                   | x[2*i]                      | "[2*i]" is no index
      x[i-1]                   | x[i-3]                      | is below zero for i = 2
      Rate: x[3]               | Rate: x[i]                  | i has no value here
      {y1: [0, 50]}            | {y1: [50, 0]}               | this is not a range
      {y1: [0, 50]}            | {y1: [0, 10]}               | product "B": its steady state has y1 = 16, outside the limits of 0 to 10
      {y1: [0, 50]}            | {"y[1..4]": [0, 50]}        | unknown state or definition "y4"
      {x3: [1.9, 2.1]}         | {X3: [1.9, 2.1]}            | unknown state or definition "X3". Did you mean "x3"?
      {x3: [1.9, 2.1]}         | {x3: 2}                     | this is not a range
      {x3: [1.9, 2.1]}         | {}                          | spec is empty
      {x3: [1.9, 2.1]}         | {x3: [2.9, 3.1]}            | its steady state has x3 = 2, outside its spec
      spec: {x3: [1.9, 2.1]},  | ''                          | "tolerance" is missing
      {y3: 16}                 | {y3: 16, x1: 4}             | target has 2 entries, and the product leaves out u
      {y3: 16}                 | {y3: 16}, inputs: {u: 2}    | leaves out no input
      {y3: 16}                 | {y3: 72.25}                 | its target needs u =
      {y3: 16}                 | {y3: -1}                    | no inputs were found that give its target
      gain*u - x1              | x1 - gain*u                 | its steady state is unstable
      horizon: 24              | horizon: 24~demandTolerance: 5 | write 0.01 for 1%
      """)
  void aMistakeIsNamed(String from, String to, String message) {
    assertThatThrownBy(() -> with(from, to.replace('~', '\n')))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(message);
  }
}
