package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.Modes;
import dev.precut.solver.dynamics.expression.RateRange;
import dev.precut.solver.dynamics.expression.SparseDynamics;
import dev.precut.solver.dynamics.expression.SparseEquations;
import java.util.Collections;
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
  private final double[] parameterValues;
  private final Dynamics dynamics;
  private final ProductRange range;
  private final String fingerprint;
  private final Lazy<String> transitionFingerprint = new Lazy<>(this::digestTransitions);

  private final Variants variants = new Variants();

  Plant(Description file) {
    this.file = file;
    nominal = this;
    parameters = file.process().parameters();
    parameterValues = OperatingPoints.values(parameters);
    dynamics = file.process().equations().dynamics(parameterValues);
    range = ProductRange.of(file, dynamics);
    fingerprint = Fingerprint.of(file);
  }

  private Plant(Plant nominal, Map<String, Double> parameters) {
    this.nominal = nominal;
    this.parameters = Collections.unmodifiableMap(parameters);
    file = nominal.file;
    parameterValues = OperatingPoints.values(parameters);
    dynamics = file.process().equations().dynamics(parameterValues);
    range = nominal.range.under(file, parameters, dynamics);
    fingerprint = Fingerprint.of(nominal.fingerprint, parameters);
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
    return parameters.equals(nominal.parameters)
        ? Fingerprint.ofTransitions(file)
        : Fingerprint.of(nominal.transitionFingerprint(), parameters);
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
    if (values.isEmpty()) {
      return this;
    }
    Map<String, Double> merged = Variants.merged(parameters, values);
    if (merged.equals(parameters)) {
      return this;
    }
    return merged.equals(nominal.parameters)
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
    return file.process()
        .outputs()
        .get()
        .dynamics(OperatingPoints.values(Variants.merged(parameters, values)));
  }

  /** Internal. Returns the steady state that a point (the states, then the inputs) leads to. */
  public Optional<double[]> steadyState(double[] start) {
    return new SteadyStateSolver(dynamics, states()).from(start.clone());
  }

  /** Internal. Returns the differential equations. */
  public Dynamics dynamics() {
    return dynamics;
  }

  /** Internal. Returns the differential equations with other values for some parameters. */
  public Dynamics dynamics(Map<String, Double> values) {
    return file.process()
        .equations()
        .dynamics(OperatingPoints.values(Variants.merged(parameters, values)));
  }

  /** Internal. Returns the definitions that a limit or a specification names. */
  public List<String> watchedDefinitions() {
    return file.watched().definitions();
  }

  /** Internal. Returns the shape of {@link #sparseDynamics}. */
  public SparseEquations sparseEquations() {
    return file.watched().equations();
  }

  /** Internal. Returns the rates and then the watched definitions, with second derivatives. */
  public SparseDynamics sparseDynamics() {
    return sparseEquations().dynamics(parameterValues);
  }

  /** Internal. Encloses a state's rate over a box of points: the states, then the inputs. */
  public RateRange rateRange(int state, double[] low, double[] high) {
    return file.process().equations().range(state, parameterValues, low, high);
  }

  /** Internal. Returns how a message about a product starts: its file, line and name. */
  public String locate(int product) {
    return file.recipes().get(product).place().toString();
  }
}
