package dev.precut.trainer.fit;

import dev.precut.solver.plant.Plant;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.surrogate.regression.Scaling;
import dev.precut.surrogate.regression.Surface;
import dev.precut.surrogate.regression.Surrogate;
import dev.precut.surrogate.regression.Weights;

/** Trains each kind of model. */
public final class Learner {
  private static final int IMPUTATIONS = 2;
  private static final int GP_LABELS = 1000;

  private Learner() {}

  /** Returns the most labels that a kind of model uses; of more, it takes a random sample. */
  public static int mostLabels(Regressor regressor) {
    return regressor == Regressor.GP ? GP_LABELS : Integer.MAX_VALUE;
  }

  /**
   * Trains a plant's model. An order book's is {@linkplain RouteChoice checked} against its fixed
   * routes.
   */
  public static Surrogate fit(Plant plant, Regressor regressor, TrainingSet data, long seed) {
    Surrogate model = fit(regressor, data, seed);
    return plant.planning().isPresent()
        ? RouteChoice.checked(model, data, Route.standard(plant).number(), seed)
        : model;
  }

  /** Trains a model. The same labels and seed give the same model. */
  public static Surrogate fit(Regressor regressor, TrainingSet data, long seed) {
    if (data.size() == 0) {
      throw new IllegalArgumentException("there are no labels to learn from");
    }
    Scaling scaling = Scaling.fit(data.events());
    Examples measured = Examples.of(data, scaling).sample(mostLabels(regressor), seed);
    Weights weights = train(regressor, measured, seed);
    if (measured.points().stream().anyMatch(TrainingSet.Point::censored)) {
      for (int round = 0; round < IMPUTATIONS; round++) {
        Surface model = regressor.surface(weights, scaling.width(), data.candidates());
        weights = train(regressor, Censoring.impute(measured, model), seed);
      }
    }
    return Surrogate.restore(regressor, scaling, data.candidates(), weights);
  }

  private static Weights train(Regressor regressor, Examples examples, long seed) {
    return switch (regressor) {
      case NETWORK -> NetworkTraining.perCandidate(examples, seed).weights();
      case PAPER_NETWORK -> NetworkTraining.cutsAsInput(examples, seed).weights();
      case GP -> GaussianProcess.fit(examples, seed).weights();
      case FOREST -> TreeGrowth.forest(examples, seed);
      case TREE -> TreeGrowth.tree(examples);
    };
  }
}
