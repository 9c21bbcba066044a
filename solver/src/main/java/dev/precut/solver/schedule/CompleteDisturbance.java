package dev.precut.solver.schedule;

import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.InvalidPlantException;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A disturbance that is valid for its plant and leaves nothing out. Indices follow the plant's
 * order.
 */
public final class CompleteDisturbance {
  private static final int LONGEST_ID = 500;
  private static final double LARGEST_AMOUNT = 1e15;

  private final Plant plant;
  private final MeasuredPoint measured;
  private final long variantNanos;
  private final int stated;
  private final double[] demand;
  private final double[] inventory;
  private final double[] sold;
  private final Lazy<Grades> grades = new Lazy<>(() -> new Grades(plant()));
  private final Mode mode;
  private final Disturbance event;

  private final List<CompleteDisturbance> lines;
  private final boolean startsAnywhere;

  CompleteDisturbance(Disturbance sent, Plant nominal, boolean startsAnywhere) {
    this.startsAnywhere = startsAnywhere;
    checkId("eventId", sent.eventId());
    if (sent.line().isEmpty()) {
      throw refuse("line is missing. Give the production line, such as \"line-1\".");
    }
    checkId("line", sent.line());
    if (!sent.plant().equals(nominal.name())) {
      throw refuse(
          "plant is %s, but the plant file describes %s. Use that plant's file, or correct the name.",
          Words.quote(sent.plant()), Words.quote(nominal.name()));
    }
    Disturbance.Builder complete =
        Disturbance.builder(sent.eventId(), sent.plant(), sent.line(), sent.timestamp());
    boolean planned = nominal.planning().isPresent();
    if (planned) {
      BookCheck.complete(sent, nominal, complete);
    } else {
      BookCheck.refuseBook(sent);
      checkHour(sent.elapsedHours(), nominal.horizonHours());
      complete.elapsedHours(sent.elapsedHours() + 0.0);
    }

    if (nominal.lines().isEmpty()) {
      BookCheck.refuseLines(sent);
      lines = List.of(this);
    } else {
      lines = SiteCheck.lines(sent, nominal);
      complete.lines(SiteCheck.statuses(lines)).downtime(null).pinned(null);
    }
    List<State> states = nominal.states();
    SentNames.check("state", "state", sent.state(), states, State::name);
    SentNames.check("inputs", "input", sent.inputs(), nominal.inputs(), Input::name);
    measured = new MeasuredPoint(sent, nominal);
    stated = planned ? -1 : statedProduct(sent.product(), nominal);
    if (stated >= 0) {
      complete.product(sent.product());
    }
    List<Product> products = nominal.products();
    demand = amounts("demand", sent.demand(), products, true);
    inventory = amounts("inventory", sent.inventory(), products, false);

    Map<String, Double> knownSold = ofProducts("sold", sent.sold(), nominal);
    sold = amounts("sold", knownSold, products, false);
    long start = System.nanoTime();
    Map<String, Double> offsets = MeasuredPoint.offsets(sent.offsets(), nominal, measured.notes);
    plant = corrected(nominal, sent.parameters(), offsets, measured.slowStates(nominal));
    variantNanos =
        plant.fingerprint().equals(nominal.fingerprint()) ? 0 : System.nanoTime() - start;
    mode = sent.mode() == null ? inferMode(plant, inputs()) : sent.mode();
    event =
        complete
            .state(named(states, State::name, Arrays.copyOf(measured.sent, states.size())))
            .inputs(
                named(
                    plant.inputs(),
                    Input::name,
                    Arrays.copyOfRange(measured.sent, states.size(), measured.sent.length)))
            .mode(mode)
            .demand(planned ? Map.of() : named(products, Product::name, demand))
            .inventory(named(products, Product::name, inventory))
            .parameters(sent.parameters().isEmpty() ? Map.of() : changedParameters(nominal, plant))
            .sold(planned ? Map.of() : knownSold)
            .uncertainty(measured.uncertainty(sent, nominal))
            .offsets(offsets)
            .earlierInputs(measured.earlierInputs(sent.earlierInputs(), plant))
            .build();
  }

  /**
   * Checks a disturbance, infers a missing mode from the inputs, and takes nominal demand and no
   * inventory for the products that it leaves out.
   *
   * @throws InvalidDisturbanceException if it does not fit the plant
   */
  public static CompleteDisturbance of(Disturbance sent, Plant plant) {
    return new CompleteDisturbance(gathered(sent, plant), plant, false);
  }

  /** Internal. Returns a site's event with all that it says of any line under {@code lines}. */
  public static Disturbance gathered(Disturbance sent, Plant plant) {
    return plant.lines().isEmpty() ? sent : SiteCheck.gathered(sent, plant);
  }

  /**
   * Returns the event with every field filled in, in the plant's order, and only those parameters
   * that differ from the plant file's.
   */
  public Disturbance event() {
    return event;
  }

  /** Returns the plant under the event's lasting parameters, its offsets and its slow states. */
  public Plant plant() {
    return plant;
  }

  /**
   * Internal. Returns an event for each line of a site, on that line's plant and without the orders
   * and the stock. A plant without lines has only this one.
   */
  public List<CompleteDisturbance> lines() {
    return lines;
  }

  /** Internal. Returns whether this is a site's line whose product and state are both unknown. */
  public boolean startsAnywhere() {
    return startsAnywhere;
  }

  /**
   * Internal. Returns whether its plant is the file's: no parameter, offset or slow state differs.
   */
  public boolean isAsFiled() {
    return plant.fingerprint().equals(plant.nominal().fingerprint());
  }

  /** Returns the mode, as sent or inferred. */
  public Mode mode() {
    return mode;
  }

  /** Returns the hours from the event to the end of the horizon. */
  public double hoursLeft() {
    return plant.horizonHours() - Math.max(0, event.elapsedHours());
  }

  /** Returns a copy of the measured states. */
  public double[] state() {
    return Arrays.copyOf(measured.point, plant.states().size());
  }

  /** Returns a copy of the current inputs. */
  public double[] inputs() {
    return Arrays.copyOfRange(measured.point, plant.states().size(), measured.point.length);
  }

  /** Internal. Returns a copy of the states followed by the inputs. */
  public double[] point() {
    return measured.point.clone();
  }

  /** Internal. Returns a sentence for each value that is taken at its bound, or ignored. */
  public List<String> notes() {
    return List.copyOf(measured.notes);
  }

  /** Internal. Returns the time that the steady states under the event's parameters took. */
  public long variantNanos() {
    return variantNanos;
  }

  /**
   * Internal. Returns whether {@code forbidden} bars the line from starting with a product, in the
   * paper's problem. The event's {@code product} says where the line is, or else its readings do.
   */
  public boolean forbidsFirst(int to) {
    return plant.planning().isEmpty()
        && (stated >= 0 ? plant.forbids(stated, to) : grades.get().forbids(measured.point, to));
  }

  /**
   * Internal. Returns what the last slot must sell: the demand, or a stock within {@code
   * demandTolerance} of it.
   */
  public double due(int product) {
    return inventory[product] >= (1 - plant.demandTolerance()) * demand[product]
        ? Math.min(demand[product], inventory[product])
        : demand[product];
  }

  /**
   * Internal. Returns the most of a product that may still be sold, which is never below its
   * demand.
   */
  public double mostSales(int product) {
    return Math.max(plant.products().get(product).maxSales() - sold[product], demand[product]);
  }

  /** Returns the demand for a product. */
  public double demand(int product) {
    return demand[product];
  }

  /** Returns the stock of a product. */
  public double inventory(int product) {
    return inventory[product];
  }

  static void checkId(String field, String id) {
    if (id.isBlank()) {
      throw refuse("%s is blank. Give it a value.", field);
    }
    if (id.length() > LONGEST_ID) {
      throw refuse("%s has %s characters. The limit is %s.", field, id.length(), LONGEST_ID);
    }
  }

  /** Returns what was sold of a product earlier in this horizon. */
  public double sold(int product) {
    return sold[product];
  }

  private Map<String, Double> ofProducts(String field, Map<String, Double> sent, Plant nominal) {
    return sent.isEmpty()
        ? sent
        : SentNames.known(
            field,
            "product",
            sent,
            nominal.products().stream().map(Product::name).toList(),
            measured.notes);
  }

  private int statedProduct(@Nullable String name, Plant nominal) {
    return name == null || ofProducts("product", Map.of(name, 0.0), nominal).isEmpty()
        ? -1
        : nominal.products().stream().map(Product::name).toList().indexOf(name);
  }

  private static void checkHour(double hour, double horizon) {
    if (hour == Disturbance.NO_HOURS) {
      throw refuse(
          "elapsedHours is -1, outside the horizon, or it is missing. Give the hours since the start of the horizon.");
    }
    if (!(hour >= 0 && hour <= horizon)) {
      throw refuse(
          "elapsedHours is %s, %s the horizon of 0 to %s hours. Count hours from the start of the"
              + " current horizon.",
          Words.number(hour), hour > horizon ? "past" : "outside", Words.number(horizon));
    }
  }

  private static double[] amounts(
      String field, Map<String, Double> sent, List<Product> products, boolean nominalDemand) {
    SentNames.check(field, "product", sent, products, Product::name);
    double[] amounts = new double[products.size()];
    for (int i = 0; i < amounts.length; i++) {
      Product product = products.get(i);
      Double given = sent.get(product.name());
      amounts[i] = given != null ? given + 0.0 : nominalDemand ? product.demand() : 0;
      if (!(amounts[i] >= 0 && amounts[i] <= LARGEST_AMOUNT)) {
        throw refuse(
            "%s of %s is %s. %s",
            field,
            Words.quote(product.name()),
            Words.number(amounts[i]),
            amounts[i] < 0
                ? "An amount cannot be negative; send 0 for none."
                : "Send a number up to " + Words.number(LARGEST_AMOUNT) + "; check its source.");
      }
    }
    return amounts;
  }

  static Plant corrected(
      Plant nominal,
      Map<String, Double> parameters,
      Map<String, Double> offsets,
      Map<String, Double> state) {
    try {
      return nominal.corrected(parameters, offsets, state);
    } catch (InvalidPlantException e) {
      List<String> values =
          parameters.entrySet().stream()
              .map(entry -> Words.quote(entry.getKey()) + ": " + Words.number(entry.getValue()))
              .toList();
      throw refuse(
          "parameters {%s} cannot be used: %s", Words.list(values), String.valueOf(e.getMessage()));
    }
  }

  private static Map<String, Double> changedParameters(Plant nominal, Plant plant) {
    Map<String, Double> changed = new LinkedHashMap<>(plant.parameters());
    changed.entrySet().removeAll(nominal.parameters().entrySet());
    return changed;
  }

  /** A line is producing when all its inputs are at one product's, as near as a meter reads. */
  private static Mode inferMode(Plant plant, double[] inputs) {
    for (Product product : plant.products()) {
      boolean held = true;
      for (int i = 0; i < inputs.length && held; i++) {
        double target = product.inputs().get(i);
        double range = plant.inputs().get(i).max() - plant.inputs().get(i).min();
        double size = target == 0 ? range : Math.min(Math.abs(target), range);
        held = Math.abs(inputs[i] - target) <= 1e-3 * size;
      }
      if (held) {
        return Mode.PRODUCING;
      }
    }
    return Mode.TRANSITION;
  }

  static <T> Map<String, Double> named(List<T> known, Function<T, String> nameOf, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(nameOf.apply(known.get(i)), values[i]);
    }
    return named;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static InvalidDisturbanceException refuse(String format, Object... values) {
    return new InvalidDisturbanceException(String.format(format, values));
  }
}
