package dev.precut.solver.dynamics.grade;

import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.plant.NamedRange;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Tells from a point (the states, then the inputs) which product a line is making. Every rule that
 * asks whether the plant is on a product asks here. Immutable and thread-safe.
 */
public final class Grades {
  /** A line counts as at a product up to this share of the way to the next one. */
  private static final double NEAR = 1.0 / 3;

  /** An input may make a step that its rate limit allows within a second. */
  private static final double STEP_HOURS = 1.0 / 3600;

  private final Plant plant;
  private final int states;
  private final Lazy<Dynamics> outputs;

  /** The size of a typical change of each state, and then the range of each input. */
  private final double[] scales;

  private final double[][] points;

  /** Makes the test for a plant's products. */
  public Grades(Plant plant) {
    this.plant = plant;
    outputs = new Lazy<>(() -> plant.outputs(Map.of()));
    states = plant.states().size();
    points = new double[plant.products().size()][];
    for (int j = 0; j < points.length; j++) {
      Product product = plant.products().get(j);
      points[j] = new double[states + product.inputs().size()];
      Arrays.setAll(
          points[j],
          i -> i < states ? product.steadyState().get(i) : product.inputs().get(i - states));
    }
    scales = new double[states + plant.inputs().size()];
    for (int i = 0; i < scales.length; i++) {
      scales[i] =
          i < states
              ? typicalChange(i)
              : plant.inputs().get(i - states).max() - plant.inputs().get(i - states).min();
    }
  }

  /** The scale comes from the steady states, since bounds are often far wider than any move. */
  private double typicalChange(int index) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double[] point : points) {
      least = Math.min(least, point[index]);
      most = Math.max(most, point[index]);
    }
    State state = plant.states().get(index);
    double range = state.max() - state.min();
    double size = Math.max(Math.abs(least), Math.abs(most));
    // A state that no tolerance holds swings freely, as if it had one of 2%.
    double band = Double.isFinite(state.tolerance()) ? state.tolerance() : 0.02 * size;
    double scale = Math.max(most - least, Math.max(0.02 * size, 10 * band));
    return scale > 1e-9 * range ? Math.min(scale, range) : 0.1 * range;
  }

  /** Returns the size of a typical change of a state. */
  public double scale(int state) {
    return scales[state];
  }

  /** Returns a product's steady state, followed by its inputs. */
  public double[] point(int product) {
    return points[product].clone();
  }

  /**
   * Returns whether what is made at this instant is the product: within its {@code spec}, or
   * without one, within every state's {@code tolerance}.
   */
  public boolean isWithin(int product, double[] point) {
    List<NamedRange> spec = plant.spec(product);
    if (spec.isEmpty()) {
      return isInBand(product, point);
    }
    for (NamedRange range : spec) {
      double value = value(range.name(), point);
      double rounding = 1e-9 * Math.min(Math.abs(value), range.max() - range.min());
      if (!(value >= range.min() - rounding && value <= range.max() + rounding)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether every state that has a tolerance lies within it of a product's steady state.
   */
  public boolean isInBand(int product, double[] point) {
    for (int i = 0; i < states; i++) {
      if (!(Math.abs(point[i] - points[product][i]) - plant.states().get(i).tolerance()
          <= 1e-9 * scales[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value of a state or a definition at a point. */
  public double value(String name, double[] point) {
    for (int i = 0; i < states; i++) {
      if (plant.states().get(i).name().equals(name)) {
        return point[i];
      }
    }
    double[] values = new double[plant.definitions().size() + 1];
    outputs.get().rates(point, values);
    return values[plant.definitions().indexOf(name)];
  }

  /** Returns whether every input may step to a product's value at once. */
  public boolean mayStepTo(int product, double[] point) {
    for (int b = states; b < scales.length; b++) {
      if (Math.abs(point[b] - points[product][b])
          > STEP_HOURS * plant.inputs().get(b - states).maxRate() + 1e-9 * scales[b]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether {@code forbidden} bars a line from going straight to a product. Where its
   * states point to one product and its inputs to another, the rules of both hold.
   */
  public boolean forbids(double[] point, int to) {
    boolean anyRule = false;
    for (int from = 0; from < points.length; from++) {
      anyRule |= plant.forbids(from, to);
    }
    if (!anyRule) {
      return false;
    }
    int byStates = byStates(point);
    if (byStates >= 0 && distance(points[byStates], points[to], 0, scales.length) == 0) {
      return false;
    }
    int byInputs = near(point, states, scales.length);
    for (int from = 0; from < points.length; from++) {
      boolean source =
          isTwin(from, byStates, 0, scales.length) || isTwin(from, byInputs, 0, scales.length);
      if (source && plant.forbids(from, to)) {
        return true;
      }
    }
    return false;
  }

  private boolean isTwin(int product, int other, int from, int to) {
    return other >= 0 && distance(points[product], points[other], from, to) == 0;
  }

  private int byStates(double[] point) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < points.length; j++) {
      double distance =
          distance(point, points[j], 0, states)
              + 1e-6 * distance(point, points[j], states, scales.length);
      if (distance < least && isWithin(j, point)) {
        least = distance;
        best = j;
      }
    }
    return best >= 0 ? best : near(point, 0, states);
  }

  /** Returns the product that is nearest in a part of the point, if it is clearly so. */
  private int near(double[] point, int from, int to) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < points.length; j++) {
      double distance =
          distance(point, points[j], from, to)
              + 1e-9 * distance(point, points[j], 0, scales.length);
      if (distance < least) {
        least = distance;
        best = j;
      }
    }
    for (int j = 0; j < points.length && best >= 0; j++) {
      if (!isTwin(j, best, from, to)
          && least > NEAR * distance(points[j], points[best], from, to)) {
        return -1;
      }
    }
    return best;
  }

  private double distance(double[] a, double[] b, int from, int to) {
    double squares = 0;
    for (int i = from; i < to; i++) {
      double apart = (a[i] - b[i]) / scales[i];
      squares += apart * apart;
    }
    return Math.sqrt(squares);
  }
}
