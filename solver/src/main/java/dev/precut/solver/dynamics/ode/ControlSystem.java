package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.SparseDynamics;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.NamedRange;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A plant as its transitions see it: equations, bounds and typical sizes, without the economics.
 * Immutable.
 *
 * <p>Its <i>quantities</i> are the states, and then the definitions that a limit or a specification
 * names. A <i>side</i> is one bound of one quantity: {@code 2·quantity} for the lower, and the next
 * for the upper.
 */
public final class ControlSystem {
  /** A definition without limits is given bounds this many typical changes away. */
  private static final double FAR = 1e5;

  /** Newton's method sees each corner rounded over this share of its argument's range. */
  public static final double ROUNDING = 1e-3;

  private final Plant plant;
  private final Grades grades;
  private final SparseDynamics sparse;
  private final SparseDynamics sharp;
  private final List<DeadTime> deadTimes;
  private final Dynamics delayed;
  private final List<EarlierInputs> earlier;
  private final List<String> names;
  private final List<Double> stateScales;
  private final double[] scales;
  private final double[] bounds;
  private final List<Lazy<Goal>> goals;

  private ControlSystem(Plant plant) {
    this.plant = plant;
    grades = new Grades(plant);
    sparse = plant.sparseDynamics(ROUNDING);
    sharp = plant.sparseEquations().hasCorners() ? plant.sparseDynamics(0) : sparse;
    deadTimes = plant.deadTimes();
    delayed = deadTimes.isEmpty() ? plant.dynamics() : plant.delayedDynamics();
    earlier = List.of();
    goals = new ArrayList<>();
    int states = plant.states().size();
    names = new ArrayList<>();
    plant.states().forEach(state -> names.add(state.name()));
    names.addAll(plant.watchedDefinitions());
    scales = new double[names.size()];
    bounds = new double[2 * scales.length];
    Double[] ofStates = new Double[states];
    for (int i = 0; i < states; i++) {
      scales[i] = grades.scale(i);
      ofStates[i] = scales[i];
      bounds[2 * i] = plant.states().get(i).min();
      bounds[2 * i + 1] = plant.states().get(i).max();
    }
    stateScales = List.of(ofStates);
    for (int q = states; q < scales.length; q++) {
      sizeUp(q);
    }
    for (NamedRange limit : plant.limits()) {
      int q = indexOf(limit.name());
      bounds[2 * q] = Math.max(bounds[2 * q], limit.min());
      bounds[2 * q + 1] = Math.min(bounds[2 * q + 1], limit.max());
    }
    for (int j = 0; j < plant.products().size(); j++) {
      int product = j;
      goals.add(new Lazy<>(() -> Goal.of(this, product)));
    }
  }

  private ControlSystem(ControlSystem steady, List<EarlierInputs> earlier) {
    this.earlier = earlier;
    plant = steady.plant;
    grades = steady.grades;
    sparse = steady.sparse;
    sharp = steady.sharp;
    deadTimes = steady.deadTimes;
    delayed = steady.delayed;
    names = steady.names;
    stateScales = steady.stateScales;
    scales = steady.scales;
    bounds = steady.bounds;
    goals = steady.goals;
  }

  /** Returns the system in which every start has these moves behind it, the latest first. */
  public ControlSystem after(List<EarlierInputs> moves) {
    return moves.equals(earlier) ? this : new ControlSystem(this, moves);
  }

  /** Returns a plant's system. */
  public static ControlSystem of(Plant plant) {
    return new ControlSystem(plant);
  }

  /** Returns the test of which product the plant is making. */
  public Grades grades() {
    return grades;
  }

  private void sizeUp(int quantity) {
    DoubleSummaryStatistics steady = new DoubleSummaryStatistics();
    List<NamedRange> ranges = new ArrayList<>(plant.limits());
    double[] values = new double[scales.length];
    for (int j = 0; j < plant.products().size(); j++) {
      measure(grades.point(j), values);
      if (Double.isFinite(values[quantity])) {
        steady.accept(values[quantity]);
      }
      ranges.addAll(plant.spec(j));
    }
    double narrowest =
        ranges.stream()
            .filter(range -> range.name().equals(name(quantity)))
            .mapToDouble(range -> range.max() - range.min())
            .min()
            .orElseThrow();
    double scale =
        Math.max(steady.getMax() - steady.getMin(), 0.02 * Math.abs(steady.getAverage()));
    scales[quantity] = scale > 1e-6 * narrowest ? scale : 0.1 * narrowest;
    bounds[2 * quantity] = steady.getAverage() - FAR * scales[quantity];
    bounds[2 * quantity + 1] = steady.getAverage() + FAR * scales[quantity];
  }

  /** Returns -1 for a lower side and +1 for an upper. */
  public static int sign(int side) {
    return 2 * (side & 1) - 1;
  }

  public Plant plant() {
    return plant;
  }

  public Dynamics dynamics() {
    return plant.dynamics();
  }

  /** Returns a function for each quantity: the rate of a state, and the value of a definition. */
  public SparseDynamics sparse() {
    return sparse;
  }

  public List<State> states() {
    return plant.states();
  }

  public List<Input> inputs() {
    return plant.inputs();
  }

  /** Returns, for each state, the size of a typical change. */
  public List<Double> stateScales() {
    return stateScales;
  }

  public int elements() {
    return plant.elements();
  }

  /** Returns the duration beyond which no minimum time is sought. */
  public double longestHours() {
    return plant.horizonHours();
  }

  public int quantities() {
    return scales.length;
  }

  public String name(int quantity) {
    return names.get(quantity);
  }

  int indexOf(String name) {
    return names.indexOf(name);
  }

  /** Returns the size of a typical change of a quantity. */
  public double scale(int quantity) {
    return scales[quantity];
  }

  /** Returns the bound or limit on one side. */
  public double bound(int side) {
    return bounds[side];
  }

  /** Returns by how much a quantity's value lies beyond one of its sides; negative within it. */
  public double excess(int side, double value) {
    return sign(side) * (value - bounds[side]);
  }

  /** Returns a side in words, such as "upper limit of 1.15". */
  public String describe(int side) {
    int q = side / 2;
    boolean ofState =
        q < stateScales.size()
            && bounds[side] == (sign(side) < 0 ? states().get(q).min() : states().get(q).max());
    return (sign(side) < 0 ? "lower " : "upper ")
        + (ofState ? "bound of " : "limit of ")
        + Words.number(bounds[side]);
  }

  /** Writes the value of each quantity at a point. */
  public void measure(double[] point, double[] values) {
    if (scales.length > stateScales.size()) {
      sharp.values(point, values);
    }
    System.arraycopy(point, 0, values, 0, stateScales.size());
  }

  /** Returns where a transition to a product must end. */
  public Goal goal(int product) {
    return goals.get(product).get();
  }

  /** Returns whether Newton's method sees rounded corners in the place of the plant's. */
  public boolean hasCorners() {
    return plant.sparseEquations().hasCorners();
  }

  /** Returns the dead times. */
  public List<DeadTime> deadTimes() {
    return deadTimes;
  }

  /** Returns the hours after which no earlier input is felt any more. */
  public double longestDeadTime() {
    return DeadTime.longest(deadTimes);
  }

  /** Returns the equations at a point that has a value for each dead time after the inputs. */
  public Dynamics delayedDynamics() {
    return delayed;
  }

  /** Returns what is on its way through the dead times at a start: the states, then the inputs. */
  public Pipeline pipeline(double[] start) {
    return new Pipeline(plant, deadTimes, start, earlier);
  }

  /** Returns an integrator for one run from a start, which follows the dead times. */
  public Integrator integrator(double[] start) {
    return new Integrator(
        delayed,
        stateScales,
        inputs().size() + deadTimes.size(),
        deadTimes.isEmpty() ? null : pipeline(start));
  }

  /** Returns whether any input has a limit on how fast it moves. */
  public boolean limitsRates() {
    for (Input input : inputs()) {
      if (Double.isFinite(input.maxRate())) {
        return true;
      }
    }
    return false;
  }

  /** Returns a value for each state, by name. */
  public Map<String, Double> namedStates(List<Double> values) {
    return named(names::get, values);
  }

  /** Returns a value for each input, by name. */
  public Map<String, Double> namedInputs(List<Double> values) {
    return named(a -> inputs().get(a).name(), values);
  }

  private static Map<String, Double> named(IntFunction<String> names, List<Double> values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      named.put(names.apply(i), values.get(i));
    }
    return named;
  }
}
