package dev.precut.surrogate.starts;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Advice;
import dev.precut.surrogate.regression.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Proposes a transition's start from its neighbours among a model's solved transitions and those of
 * the line's previous answer. With no neighbour it proposes nothing. Immutable.
 *
 * <p>A model's network takes the place of the blend. The multipliers come from the nearest
 * neighbour either way, since a blend of different active limits is none.
 */
public final class StartGuide implements Guide {
  private static final StartGuide BLANK = new StartGuide(StartTable.EMPTY, new Weights());

  /** A lone example from further away is a worse start than the library's. */
  private static final double PREVIOUS_REACH = 0.2;

  /**
   * A previous answer this near is finished in one step, and a blend would only blur its active
   * limits.
   */
  private static final double NEAR_ENOUGH = 0.003;

  private final StartTable table;
  private final StartNetworks networks;
  private final StartTable previous;
  private final @Nullable Consumer<List<TransitionStart>> listener;

  /** Makes the guide of a model's table, and of any start networks among its weights. */
  public StartGuide(StartTable table, Weights weights) {
    this(table, new StartNetworks(weights), StartTable.EMPTY, null);
  }

  private StartGuide(
      StartTable table,
      StartNetworks networks,
      StartTable previous,
      @Nullable Consumer<List<TransitionStart>> listener) {
    this.table = table;
    this.networks = networks;
    this.previous = previous;
    this.listener = listener;
  }

  /** Returns the same start, with a previous answer to draw on and a listener to what is solved. */
  public static InitialCuts extend(
      InitialCuts cuts, StartTable previous, Consumer<List<TransitionStart>> listener) {
    StartGuide model = cuts.advice().guide() instanceof StartGuide guide ? guide : BLANK;
    return new InitialCuts(
        cuts.count(),
        cuts.chosenBy(),
        cuts.choiceNanos(),
        new Advice(
            cuts.advice().search(),
            new StartGuide(model.table, model.networks, previous, listener)));
  }

  /** Returns the model's solved transitions. */
  public StartTable table() {
    return table;
  }

  @Override
  public @Nullable Hint start(TransitionStart.Ends ends, double[] key, double stretch) {
    boolean fastest = stretch == TransitionStart.FASTEST;
    Prediction found =
        predict(fastest ? StartTarget.FASTEST : StartTarget.CHEAPEST, ends, key, stretch);
    if (found == null) {
      return null;
    }
    double[] outputs = found.outputs;
    return new Hint(
        found.by,
        new TransitionStart(
            ends,
            key,
            stretch,
            fastest ? Math.exp(outputs[0]) : found.nearest.hours,
            found.nearest.slope,
            fastest ? Arrays.copyOfRange(outputs, 1, outputs.length) : outputs,
            found.nearest.multipliers,
            found.nearest.departures));
  }

  @Override
  public double stretchAt(TransitionStart.Ends ends, double[] key, double price) {
    Prediction found = predict(StartTarget.DURATION, ends, key, price);
    return found == null ? Double.NaN : 1 + Math.exp(found.outputs[0]);
  }

  @Override
  public void keep(Supplier<List<TransitionStart>> solved) {
    if (listener != null) {
      listener.accept(solved.get());
    }
  }

  private @Nullable Prediction predict(
      StartTarget target, TransitionStart.Ends ends, double[] key, double stretchOrPrice) {
    double[] point = target.point(key, stretchOrPrice);
    Neighbours neighbours = new Neighbours(point);
    boolean own = neighbours.consider(previous.examples(ends, target), PREVIOUS_REACH);
    if (!neighbours.hasOneWithin(NEAR_ENOUGH)) {
      own &= !neighbours.consider(table.examples(ends, target), Neighbours.REACH);
    }
    if (neighbours.isEmpty()) {
      return null;
    }
    TransitionStart nearest = neighbours.nearest().start;
    double[] outputs = own ? null : networks.predict(target, ends, point);
    return outputs != null
        ? new Prediction("network", outputs, nearest)
        : new Prediction(own ? "previous" : "neighbours", neighbours.blend(), nearest);
  }

  private static final class Prediction {
    final String by;
    final double[] outputs;
    final TransitionStart nearest;

    Prediction(String by, double[] outputs, TransitionStart nearest) {
      this.by = by;
      this.outputs = outputs;
      this.nearest = nearest;
    }
  }
}
