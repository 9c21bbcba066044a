package dev.precut.solver.dynamics.expression;

import java.util.List;
import java.util.Map;

/**
 * A plant's equations just as its file has them, to simulate, estimate or fit it: with dead times
 * and sharp corners, with slow states that move, and without offsets. Thread-safe.
 *
 * <p>A point holds the states, the inputs, a delayed value for each {@linkplain #deadTimes dead
 * time}, and then the <i>free</i> parameters, so that the Jacobian has exact slopes by those too.
 * Each method takes values for any parameters that differ from the plant's. The formulas read a
 * free parameter from the point, but the length of a dead time always comes from those values.
 */
public interface WrittenModel {
  /** Returns the name of each entry of a point. That of a delayed value is like "delay(u, 0.4)". */
  List<String> variables();

  /** Returns the states' rates, per hour. */
  Dynamics rates(Map<String, Double> parameters);

  /** Returns the definitions and then the production rate per hour, in the place of rates. */
  Dynamics outputs(Map<String, Double> parameters);

  /** Returns the dead times, in the order of their values in a point. None is below zero. */
  List<DeadTime> deadTimes(Map<String, Double> parameters);
}
