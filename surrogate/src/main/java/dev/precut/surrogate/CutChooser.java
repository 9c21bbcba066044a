package dev.precut.surrogate;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.starts.StartGuide;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses an event's route with a model (Algorithm 3, lines 1 and 2), and hands on its starts.
 * Immutable and thread-safe. It is plain Java on the heap: DL4J is not loaded, and there is nothing
 * to close.
 */
public final class CutChooser {
  private final StoredModel model;
  private final Learned learned;
  private final Guide guide;
  private final String chosenBy;

  CutChooser(StoredModel model) {
    this.model = model;
    this.learned = StoredModels.load(model);
    this.guide =
        learned.starts().starts().isEmpty()
            ? Guide.NONE
            : new StartGuide(learned.starts(), learned.startNetworks());
    this.chosenBy = "model:" + model.version();
  }

  /**
   * Returns a chooser for a plant's events.
   *
   * @throws UnusableModelException if the model is corrupt, or was trained for other transitions,
   *     or another master or list of features
   */
  public static CutChooser of(StoredModel model, Plant plant, MasterKind master) {
    CutChooser chooser = new CutChooser(model);
    Optional<String> misfit = chooser.misfit(plant, master);
    if (misfit.isPresent()) {
      throw new UnusableModelException(misfit.get());
    }
    return chooser;
  }

  /** Returns a chooser for what was just learned, as it would be once stored. */
  public static CutChooser of(Learned learned, Plant plant, MasterKind master) {
    StoredModel.Provenance none =
        new StoredModel.Provenance(Instant.EPOCH, "", 0, 0, null, null, Map.of());
    return new CutChooser(StoredModels.store(learned, plant, master, none));
  }

  /**
   * Returns the route with the least predicted time; the fallback for an event that is unlike those
   * it learned from.
   */
  public InitialCuts choose(CompleteDisturbance event) {
    long startNanos = System.nanoTime();
    double[] features = Features.of(event);
    FeatureRange range = learned.range();
    if (!range.isFamiliar(features) || (model.format() == 1 && !event.isAsFiled())) {
      return InitialCuts.fallback(event.plant());
    }
    Route route = Route.of(learned.routes().best(range.nearest(features)));
    return new InitialCuts(
        route.cuts(), chosenBy, System.nanoTime() - startNanos, new Advice(route.search(), guide));
  }

  /** Returns the model that it chooses with. */
  public StoredModel model() {
    return model;
  }

  /** Returns that model, ready to evaluate. */
  public Learned learned() {
    return learned;
  }

  Optional<String> misfit(Plant plant, MasterKind master) {
    if (!model.plant().equals(plant.name())) {
      return Optional.of(
          "the model is for plant \"%s\", not \"%s\"".formatted(model.plant(), plant.name()));
    }
    if (!model.learnedFrom(plant)) {
      return Optional.of(
          "the model was trained on another version of plant \"%s\" (fingerprint %.12s, now %.12s); train a new one"
              .formatted(plant.name(), model.fingerprint(), plant.fingerprint()));
    }
    if (!model.master().equals(master.id())) {
      return Optional.of(
          "the model was trained with the %s master, not %s; use that master, or train a new one"
              .formatted(model.master(), master.id()));
    }
    List<String> names = Features.names(plant);
    if (model.format() == 1 && model.featureNames().size() < names.size()) {
      names = names.subList(0, names.size() - plant.parameters().size());
    }
    if (!model.featureNames().equals(names)) {
      return Optional.of(
          "the model takes the features %s, but the plant gives %s; train a new one"
              .formatted(model.featureNames(), names));
    }
    return Optional.empty();
  }
}
