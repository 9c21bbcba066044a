package dev.precut.solver.schedule;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.State;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An event's states and inputs, checked against the plant's bounds. */
final class MeasuredPoint {
  /** Historians keep single precision, so a value that sits on a bound may read just past it. */
  private static final double SINGLE_PRECISION = 2e-7;

  /** An upset may take a state this share of its span outside its bounds. */
  private static final double UPSET = 0.1;

  /** The states and then the inputs that the schedule starts from. */
  final double[] point;

  /** The same as measured, where that is not within rounding of a bound. */
  final double[] sent;

  /** A sentence for each value that is taken at its bound, or ignored. */
  final List<String> notes = new ArrayList<>();

  MeasuredPoint(Disturbance event, Plant plant) {
    int states = plant.states().size();
    sent = new double[states + plant.inputs().size()];
    point = new double[sent.length];
    boolean outside = false;
    for (int i = 0; i < states; i++) {
      State state = plant.states().get(i);
      sent[i] = read("state", event.state(), state.name(), state.min(), state.max());
      double excess = Math.max(state.min() - sent[i], sent[i] - state.max());
      if (excess > UPSET * (1 + 1e-9) * (state.max() - state.min())) {
        throw CompleteDisturbance.refuse(
            "state %s is %s, outside its bounds of %s to %s. That is more than a tenth of their span: check the sensor and its units, or widen the bounds in the plant file.",
            Words.quote(state.name()),
            Words.number(sent[i]),
            Words.number(state.min()),
            Words.number(state.max()));
      }
      point[i] = sent[i];
      outside |= excess > 0;
    }
    for (int b = states; b < sent.length; b++) {
      Input input = plant.inputs().get(b - states);
      sent[b] = read("input", event.inputs(), input.name(), input.min(), input.max());
      takeAtBound(b, input.name(), input.min(), input.max(), "");
    }
    for (int i = 0; i < states && outside && !hasRates(plant); i++) {
      State state = plant.states().get(i);
      takeAtBound(
          i, state.name(), state.min(), state.max(), ", since the equations have no value there");
    }
  }

  private boolean hasRates(Plant plant) {
    double[] rates = new double[plant.states().size()];
    plant.dynamics().rates(point, rates);
    return Arrays.stream(rates).allMatch(Double::isFinite);
  }

  private void takeAtBound(int index, String name, double min, double max, String because) {
    point[index] = Math.max(min, Math.min(max, sent[index]));
    if (point[index] != sent[index]) {
      notes.add(
          "%s is %s, outside its bounds, and is taken as %s%s."
              .formatted(name, Words.number(sent[index]), Words.number(point[index]), because));
    }
  }

  private static double read(
      String kind, Map<String, Double> sent, String name, double min, double max) {
    Double value = sent.get(name);
    if (value == null) {
      throw CompleteDisturbance.refuse(
          "%s %s is missing. An event gives the value of every %s.", kind, Words.quote(name), kind);
    }
    if (!Double.isFinite(value)) {
      throw CompleteDisturbance.refuse(
          "%s %s is %s, which is not a usable number. Check the sensor or its tag.",
          kind, Words.quote(name), value);
    }
    double held = Math.max(min, Math.min(max, value));
    return Math.abs(value - held) <= SINGLE_PRECISION * Math.abs(held) + 1e-12 * (max - min)
        ? held
        : value;
  }

  /** Returns the values of the slow states, within their bounds. */
  Map<String, Double> slowStates(Plant plant) {
    if (plant.slowStates().isEmpty()) {
      return Map.of();
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < plant.states().size(); i++) {
      State state = plant.states().get(i);
      if (plant.slowStates().contains(state.name())) {
        point[i] = Math.max(state.min(), Math.min(state.max(), point[i]));
        values.put(state.name(), point[i]);
      }
    }
    return values;
  }

  /** Checks an event's offsets, and returns those that are not zero. */
  static Map<String, Double> offsets(Map<String, Double> sent, Plant plant, List<String> notes) {
    if (sent.isEmpty()) {
      return sent;
    }
    Map<String, Double> kept =
        SentNames.known("offsets", "quantity with an offset", sent, plant.withOffsets(), notes);
    kept.forEach(
        (name, offset) -> {
          if (!Double.isFinite(offset)) {
            throw CompleteDisturbance.refuse(
                "the offset of %s is %s. Send the plant's value less the model's.",
                Words.quote(name), offset);
          }
        });
    kept.values().removeIf(offset -> offset == 0);
    return kept;
  }

  /** Checks an event's recent moves, and returns those that are still to be felt, latest first. */
  List<EarlierInputs> earlierInputs(List<EarlierInputs> moves, Plant plant) {
    if (moves.isEmpty()) {
      return moves;
    }
    for (EarlierInputs move : moves) {
      if (!(move.hoursAgo() >= 0 && Double.isFinite(move.hoursAgo()))) {
        throw CompleteDisturbance.refuse(
            "earlierInputs has hoursAgo of %s. Send the hours from the move to the event.",
            Words.number(move.hoursAgo()));
      }
      SentNames.check("earlierInputs", "input", move.inputs(), plant.inputs(), Input::name);
      if (!move.inputs().values().stream().allMatch(Double::isFinite)) {
        throw CompleteDisturbance.refuse(
            "earlierInputs has %s, which are not all usable numbers. Check their source.",
            move.inputs());
      }
    }
    double longest = DeadTime.longest(plant.deadTimes());
    return moves.stream()
        .filter(move -> move.hoursAgo() < longest)
        .sorted(Comparator.comparingDouble(EarlierInputs::hoursAgo))
        .toList();
  }

  /** Checks an event's uncertainty, and returns that which concerns a specification. */
  Map<String, Double> uncertainty(Disturbance sent, Plant plant) {
    if (sent.uncertainty().isEmpty()) {
      return Map.of();
    }
    List<String> known = new ArrayList<>(plant.definitions());
    plant.states().forEach(state -> known.add(state.name()));
    Map<String, Double> kept = new LinkedHashMap<>();
    SentNames.known("uncertainty", "state or definition", sent.uncertainty(), known, notes)
        .forEach(
            (name, deviation) -> {
              if (!(deviation >= 0 && Double.isFinite(deviation))) {
                throw CompleteDisturbance.refuse(
                    "uncertainty of %s is %s. Send a standard deviation of zero or more.",
                    Words.quote(name), Words.number(deviation));
              }
              if (deviation > 0 && plant.specified().contains(name)) {
                kept.put(name, deviation);
              }
            });
    return kept;
  }
}
