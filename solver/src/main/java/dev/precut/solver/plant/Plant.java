package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Box;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.Modes;
import dev.precut.solver.dynamics.expression.RateRange;
import dev.precut.solver.dynamics.expression.SparseDynamics;
import dev.precut.solver.dynamics.expression.SparseEquations;
import dev.precut.solver.dynamics.expression.WrittenModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A valid plant, with its products' steady states worked out. Immutable and thread-safe. {@link
 * PlantFile} makes them.
 */
public final class Plant {
  /**
   * The most products in the paper's problem; an order book takes {@link Planning#MAX_PRODUCTS}.
   */
  public static final int MAX_PRODUCTS = 14;

  private final Description file;
  private final Plant nominal;
  private final Map<String, Double> parameters;

  /** The parameters, the offsets and the slow states' values. */
  private final Map<String, Double> constants;

  private final double[] constantValues;
  private final Dynamics dynamics;
  private final ProductRange range;
  private final String fingerprint;
  private final Lazy<String> transitionFingerprint = new Lazy<>(this::digestTransitions);

  private final Variants variants = new Variants();

  Plant(Description file) {
    this.file = file;
    nominal = this;
    parameters = file.process().parameters();
    constants = file.model().constants;
    constantValues = OperatingPoints.values(constants);
    dynamics = file.model().rates.dynamics(constantValues);
    range = ProductRange.of(file, dynamics);
    fingerprint = Fingerprint.of(file);
  }

  private Plant(Plant nominal, Map<String, Double> constants) {
    this.nominal = nominal;
    this.constants = constants;
    Map<String, Double> own = new LinkedHashMap<>(constants);
    own.keySet().retainAll(nominal.parameters.keySet());
    parameters = Collections.unmodifiableMap(own);
    file = nominal.file;
    constantValues = OperatingPoints.values(constants);
    dynamics = file.model().rates.dynamics(constantValues);
    range = nominal.range.under(file, constants, dynamics);
    fingerprint = Fingerprint.of(nominal.fingerprint, digested());
  }

  /** Returns the parameters, and those other constants that differ from the file's. */
  private Map<String, Double> digested() {
    Map<String, Double> digested = new LinkedHashMap<>(constants);
    digested.entrySet().removeAll(nominal.constants.entrySet());
    digested.putAll(parameters);
    return digested;
  }

  /** Returns the name that events use for the plant. */
  public String name() {
    return file.name();
  }

  /** Returns a hex digest of everything that affects a schedule; comments and layout do not. */
  public String fingerprint() {
    return fingerprint;
  }

  /**
   * Returns a hex digest of what the transitions depend on: the equations, bounds, grades, mesh and
   * horizon. Prices, demand, changeover rules and the names of products do not change it.
   */
  public String transitionFingerprint() {
    return transitionFingerprint.get();
  }

  private String digestTransitions() {
    return constants.equals(nominal.constants)
        ? Fingerprint.ofTransitions(file)
        : Fingerprint.of(nominal.transitionFingerprint(), digested());
  }

  /** Returns the rules of planning from an order book; nothing for the paper's problem. */
  public Optional<Planning> planning() {
    return Optional.ofNullable(file.planning());
  }

  /**
   * Returns whether it has states and inputs. A table plant has none, and fixed transition times.
   */
  public boolean hasEquations() {
    return !states().isEmpty();
  }

  /** Internal. Returns a sentence for each file that it names, which says how that was read. */
  public List<String> tableReadings() {
    return file.changes().readings.stream().distinct().toList();
  }

  /**
   * Returns a site's lines by name, in the file's order; none for a file without {@code lines}.
   * Each is a plant with the site's name, dispatch and prices, and the products that it can make. A
   * site itself has no equations, and its tables are only its lines' defaults.
   */
  public Map<String, Plant> lines() {
    return file.lines();
  }

  /** Returns the length of the horizon; a week or one dispatch if the orders end the window. */
  public double horizonHours() {
    return file.horizonHours();
  }

  /** Returns the states, in the file's order. */
  public List<State> states() {
    return file.process().states();
  }

  /** Returns the inputs, in the file's order. */
  public List<Input> inputs() {
    return file.process().inputs();
  }

  /** Returns the products, in the file's order. */
  public List<Product> products() {
    return range.products();
  }

  /** Returns the parameters' values, in the file's order. */
  public Map<String, Double> parameters() {
    return parameters;
  }

  /** Returns the names of the definitions, in the file's order. */
  public List<String> definitions() {
    return file.process().definitionNames();
  }

  /** Returns a product's specification; empty where the states' tolerances stand for it. */
  public List<NamedRange> spec(int product) {
    return file.recipes().get(product).spec();
  }

  /** Internal. Returns the states and definitions that any product's specification names. */
  public List<String> specified() {
    return file.recipes().stream()
        .flatMap(recipe -> recipe.spec().stream())
        .map(NamedRange::name)
        .distinct()
        .toList();
  }

  /** Internal. Returns those that a specification or a target names. */
  public List<String> graded() {
    return file.model().graded;
  }

  /**
   * Internal. Returns what may have an offset: all that is graded, and beside that the states and
   * what is limited.
   */
  public List<String> withOffsets() {
    return file.model().withOffsets;
  }

  /** Internal. Returns the states that are planned with as if they stayed at the event's value. */
  public List<String> slowStates() {
    return file.model().slow;
  }

  /** Internal. Returns the dead times, in the order in which {@link #delayedDynamics} has them. */
  public List<DeadTime> deadTimes() {
    return file.process().delays().isEmpty() ? List.of() : file.process().deadTimes(parameters);
  }

  /** Returns the limits that hold through every transition, besides the states' bounds. */
  public List<NamedRange> limits() {
    return file.limits();
  }

  /**
   * Returns the share of its demand by which a product's stock may fall short and still meet it.
   */
  public double demandTolerance() {
    return file.demandTolerance();
  }

  /** Returns the cost of holding one unit at the end of one slot; not negative. */
  public double inventoryCost() {
    return file.inventoryCost();
  }

  /** Returns whether products may be sold before the last slot. */
  public boolean sellEarly() {
    return file.sellEarly();
  }

  /** Returns the number of finite elements in a transition. */
  public int elements() {
    return file.elements();
  }

  /** Returns a transition's least duration, as a multiple of its minimum time. */
  public double minTimeFactor() {
    return file.minTimeFactor();
  }

  /** Returns a transition's greatest duration, as a multiple of its minimum time. */
  public double maxTimeFactor() {
    return file.maxTimeFactor();
  }

  /**
   * Returns the cost of changing between two products, by their indices; zero from one to itself.
   */
  public double changeoverCost(int from, int to) {
    return from == to ? 0 : file.changes().cost(from, to);
  }

  /** Returns whether the plant file forbids going from one product straight to another. */
  public boolean forbids(int from, int to) {
    return file.changes().forbids(from, to);
  }

  /**
   * Returns the upsets of simulated disturbances; zero hours and no parameters where there are
   * none.
   */
  public Upsets upsets() {
    return file.upsets();
  }

  /**
   * Returns the plant with other values for some parameters, and the steady states, rates and
   * fingerprint that follow; this plant where no value differs.
   *
   * @throws InvalidPlantException if a name is unknown, or a product has no valid steady state
   *     there
   */
  public Plant withParameters(Map<String, Double> values) {
    Plant variant = leavingOutInvalid(values);
    variant.range.refuseInvalid();
    return variant;
  }

  /**
   * Internal. Like {@link #withParameters}, but a product with no valid steady state keeps its
   * nominal one and is marked as {@link #leftOut}.
   */
  public Plant leavingOutInvalid(Map<String, Double> values) {
    return corrected(values, Map.of(), Map.of());
  }

  /**
   * Internal. Like {@link #leavingOutInvalid}, and with offsets and with the slow states held
   * elsewhere. Offsets beyond {@link #withOffsets} and states that are not slow are ignored.
   */
  public Plant corrected(
      Map<String, Double> values, Map<String, Double> offsets, Map<String, Double> state) {
    if (values.isEmpty() && offsets.isEmpty() && slowStates().isEmpty()) {
      return this;
    }
    Map<String, Double> merged = new LinkedHashMap<>(constants);
    merged.putAll(Variants.merged(parameters, values));
    offsets.forEach((name, offset) -> merged.replace(PlannedModel.offsetOf(name), offset + 0.0));
    state.forEach((name, value) -> merged.replace(PlannedModel.valueOf(name), value + 0.0));
    if (merged.equals(constants)) {
      return this;
    }
    return merged.equals(nominal.constants)
        ? nominal
        : nominal.variants.get(merged, () -> new Plant(nominal, merged));
  }

  /** Internal. Returns why a product cannot be made under these parameters, if it cannot. */
  public Optional<String> leftOut(int product) {
    return range.leftOut(product);
  }

  /** Internal. Returns the plant with the file's own parameters. */
  public Plant nominal() {
    return nominal;
  }

  /** Internal. Returns what a product's steady state does when the inputs are held. */
  public Modes modes(int product) {
    return range.modes().get(product).get();
  }

  /**
   * Internal. Returns the {@link #definitions} and then the production rate per hour, in the place
   * of rates, with other values for some parameters. No steady state is solved.
   */
  public Dynamics outputs(Map<String, Double> values) {
    return file.model().outputs.get().dynamics(constantsWith(values));
  }

  /** Internal. Returns the steady state that a point (the states, then the inputs) leads to. */
  public Optional<double[]> steadyState(double[] start) {
    return new SteadyStateSolver(dynamics, states()).from(start.clone());
  }

  /**
   * Internal. Returns the differential equations that schedules are planned with: with offsets,
   * with slow states held, and as if every input had held for its dead time.
   */
  public Dynamics dynamics() {
    return dynamics;
  }

  /** Internal. Returns the differential equations with other values for some parameters. */
  public Dynamics dynamics(Map<String, Double> values) {
    return file.model().rates.dynamics(constantsWith(values));
  }

  private double[] constantsWith(Map<String, Double> values) {
    return OperatingPoints.values(Variants.merged(constants, values));
  }

  /** Internal. Returns the same at a point that has a value for each dead time after the inputs. */
  public Dynamics delayedDynamics() {
    return file.model().delayedRates.get().dynamics(constantValues);
  }

  /** Internal. Returns those with each corner rounded over this share of its argument's range. */
  public Dynamics delayedDynamics(double rounding) {
    double[] values = Arrays.copyOf(constantValues, constantValues.length + 1);
    values[constantValues.length] = rounding;
    return file.model().roundedDelayedRates.get().dynamics(values);
  }

  /**
   * Internal. Returns the equations just as the file has them, with slopes by some parameters too.
   * Each call compiles them anew.
   */
  public WrittenModel written(List<String> freeParameters) {
    return new AsWritten(file.process(), parameters, freeParameters);
  }

  /** Internal. Returns the definitions that a limit or a specification names. */
  public List<String> watchedDefinitions() {
    return file.model().watched;
  }

  /** Internal. Returns the shape of {@link #sparseDynamics}. */
  public SparseEquations sparseEquations() {
    return file.model().sparse;
  }

  /**
   * Internal. Returns the rates and then the watched definitions, with second derivatives, and with
   * corners rounded over a share of their range.
   */
  public SparseDynamics sparseDynamics(double rounding) {
    return sparseEquations().dynamics(constantValues, rounding);
  }

  /** Internal. Encloses a state's rate over a box of points: the states, then the inputs. */
  public RateRange rateRange(int state, double[] low, double[] high) {
    return file.model().rates.range(state, new Box(constantValues, low, high));
  }

  /** Internal. Returns how a message about a product starts: its file, line and name. */
  public String locate(int product) {
    return file.recipes().get(product).place().toString();
  }
}
