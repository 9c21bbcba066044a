package dev.precut.solver.schedule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an event says of one line of a site. Each field means what it does in a {@link Disturbance}
 * for a plant of one line.
 */
public record LineStatus(
    @Nullable String product,
    @Nullable Double runHours,
    Map<String, Double> state,
    Map<String, Double> inputs,
    Map<String, Double> parameters,
    Map<String, Double> uncertainty,
    @Nullable List<Downtime> downtime,
    @Nullable List<String> pinned,
    List<PlannedCampaign> previous,
    Map<String, Double> offsets,
    List<EarlierInputs> earlierInputs) {

  /** A line of which nothing is said. It starts on any product at no cost. */
  public static final LineStatus UNKNOWN = on(null, null);

  /** Copies the collections. */
  public LineStatus {
    state = Ordered.copyOf(state);
    inputs = Ordered.copyOf(inputs);
    parameters = Ordered.copyOf(parameters);
    uncertainty = Ordered.copyOf(uncertainty);
    downtime = downtime == null ? null : List.copyOf(downtime);
    pinned = pinned == null ? null : List.copyOf(pinned);
    previous = List.copyOf(previous);
    offsets = Ordered.copyOf(offsets);
    earlierInputs = List.copyOf(earlierInputs);
  }

  /** Returns a line that has made a product for some hours. */
  public static LineStatus on(@Nullable String product, @Nullable Double runHours) {
    return new LineStatus(
        product, runHours, Map.of(), Map.of(), Map.of(), Map.of(), null, null, List.of(), Map.of(),
        List.of());
  }

  /** Returns what an event's own fields say of its line. */
  public static LineStatus of(Disturbance event) {
    return new LineStatus(
        event.product(),
        event.runHours(),
        event.state(),
        event.inputs(),
        event.parameters(),
        event.uncertainty(),
        event.downtime(),
        event.pinned(),
        event.previous(),
        event.offsets(),
        event.earlierInputs());
  }

  /** Sets an event's own fields to these, and returns its builder. */
  public Disturbance.Builder copyTo(Disturbance.Builder event) {
    return event
        .product(product)
        .runHours(runHours)
        .state(state)
        .inputs(inputs)
        .parameters(parameters)
        .uncertainty(uncertainty)
        .downtime(downtime)
        .pinned(pinned)
        .previous(previous)
        .offsets(offsets)
        .earlierInputs(earlierInputs);
  }

  /** Returns this status, with another's fields for those that it leaves out. */
  public LineStatus over(LineStatus other) {
    return new LineStatus(
        product != null ? product : other.product,
        runHours != null ? runHours : other.runHours,
        state.isEmpty() ? other.state : state,
        inputs.isEmpty() ? other.inputs : inputs,
        parameters.isEmpty() ? other.parameters : parameters,
        uncertainty.isEmpty() ? other.uncertainty : uncertainty,
        downtime != null ? downtime : other.downtime,
        pinned != null ? pinned : other.pinned,
        previous.isEmpty() ? other.previous : previous,
        offsets.isEmpty() ? other.offsets : offsets,
        earlierInputs.isEmpty() ? other.earlierInputs : earlierInputs);
  }
}
