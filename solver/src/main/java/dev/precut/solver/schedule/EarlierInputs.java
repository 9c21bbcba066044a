package dev.precut.solver.schedule;

import java.util.Map;

/**
 * What the inputs were before a recent move, which a plant with a dead time has yet to feel.
 *
 * @param hoursAgo how long before the event the move was made
 * @param inputs the values that held until then. An input that is left out did not move
 */
public record EarlierInputs(double hoursAgo, Map<String, Double> inputs) {
  /** Copies the map. */
  public EarlierInputs {
    inputs = Ordered.copyOf(inputs);
  }
}
