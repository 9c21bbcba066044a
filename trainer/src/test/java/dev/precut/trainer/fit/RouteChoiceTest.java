package dev.precut.trainer.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.surrogate.regression.Candidates;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.surrogate.regression.Surrogate;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class RouteChoiceTest {
  private static final Candidates ROUTES = Candidates.of(List.of(5, 50, 105, 150));
  private static final int STANDARD = 5;

  @Test
  void luckLeavesTheStandardRoute() {
    Surrogate model = learned((load, route) -> route == STANDARD ? 0 : 0.05);

    assertThat(List.of(best(model, 0.1), best(model, 0.5), best(model, 0.9)))
        .containsOnly(STANDARD);
  }

  @Test
  void aRouteThatIsAlwaysFasterIsAlwaysTaken() {
    Surrogate model = learned((load, route) -> route == 105 ? -0.5 : 0);

    assertThat(List.of(best(model, 0.1), best(model, 0.5), best(model, 0.9))).containsOnly(105);
  }

  @Test
  void aRouteThatDependsOnTheBookIsPredicted() {
    Surrogate model =
        learned((load, route) -> route == 50 ? 4 * (0.5 - load) : route == STANDARD ? 0 : 1);

    assertThat(List.of(best(model, 0.1), best(model, 0.9))).containsExactly(STANDARD, 50);
  }

  private static int best(Surrogate model, double load) {
    return model.best(new double[] {load});
  }

  private static Surrogate learned(DoubleBinaryOperator effect) {
    Random random = new Random(1);
    TrainingSet labels = new TrainingSet(ROUTES);
    for (int book = 0; book < 60; book++) {
      double load = random.nextDouble();
      for (int route : ROUTES.asList()) {
        labels.add(
            new double[] {load},
            route,
            Math.exp(10 + effect.applyAsDouble(load, route) + 0.3 * random.nextGaussian()),
            false);
      }
    }
    return RouteChoice.checked(Learner.fit(Regressor.NETWORK, labels, 1), labels, STANDARD, 1);
  }
}
