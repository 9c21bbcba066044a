package dev.precut.solver.plant;

import dev.precut.solver.text.sheet.OrderSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/** The rules of a plant that is planned from an order book. Indices follow the plant's products. */
public final class Planning {
  /** The most products. */
  public static final int MAX_PRODUCTS = 500;

  /** The most dispatches within the horizon. */
  public static final int MAX_DISPATCHES = 400;

  /** The most orders in a book. */
  public static final int MAX_ORDERS = 10_000;

  /** The most lines of a site. */
  public static final int MAX_LINES = 30;

  private static final double WEEK = 168;

  /** What the plant file says of one product. */
  record Terms(
      double holdingCost,
      double lateCost,
      double statedMinRun,
      double minRunHours,
      double maxRunHours,
      double maxStock,
      double surplusValue) {}

  private final Dispatch dispatch;

  /** Infinite where the orders decide. */
  private final double horizonHours;

  private final double idleCost;
  private final double frozenHours;
  private final double changeThreshold;
  private final List<Terms> terms;
  private final ChangeRules changes;
  private final List<Stop> stops;
  private final OrderSettings orderFile;

  Planning(
      Dispatch dispatch,
      double horizonHours,
      double idleCost,
      double frozenHours,
      double changeThreshold,
      List<Terms> terms,
      ChangeRules changes,
      List<Stop> stops,
      OrderSettings orderFile) {
    this.orderFile = orderFile;
    this.dispatch = dispatch;
    this.idleCost = idleCost;
    this.frozenHours = frozenHours;
    this.changeThreshold = changeThreshold;
    this.terms = terms;
    this.changes = changes;
    this.stops = stops;
    this.horizonHours = horizonHours;
  }

  /** Returns when goods leave. */
  public Dispatch dispatch() {
    return dispatch;
  }

  /** Internal. Returns how order files are read, which is no part of the fingerprint. */
  @SuppressWarnings("exports")
  public OrderSettings orderFile() {
    return orderFile;
  }

  /** Returns the cost of an idle hour on a product, outside transitions and downtime. */
  public double idleCost() {
    return idleCost;
  }

  /** Returns the hours after an event within which the previous schedule's campaigns are kept. */
  public double frozenHours() {
    return frozenHours;
  }

  /** Returns what another sequence must earn beyond the previous one to replace it. */
  public double changeThreshold() {
    return changeThreshold;
  }

  /** Returns the cost of one unit in stock for an hour. */
  public double holdingCost(int product) {
    return terms.get(product).holdingCost();
  }

  /** Returns the cost of one unit that is an hour late, for an order that gives none. */
  public double lateCost(int product) {
    return terms.get(product).lateCost();
  }

  /**
   * Returns the hours that a campaign must produce before the line may leave it. A product that can
   * get the line round a forbidden pair has some, even where the file gives none.
   */
  public double minRunHours(int product) {
    return terms.get(product).minRunHours();
  }

  /** Returns the size of the product's tank; infinite where there is no limit. */
  public double maxStock(int product) {
    return terms.get(product).maxStock();
  }

  /** Returns the value of one unit in stock after the last dispatch. */
  public double surplusValue(int product) {
    return terms.get(product).surplusValue();
  }

  /**
   * Returns the hours of a transition in a table plant, or its least hours in a plant with
   * equations; zero where the file gives none.
   */
  public double transitionHours(int from, int to) {
    return from == to ? 0 : changes.hours(from, to);
  }

  /** Returns the most hours that a campaign may produce; infinite where there is no limit. */
  public double maxRunHours(int product) {
    return terms.get(product).maxRunHours();
  }

  /** Returns the hours of the cleaning after which a product starts anew; zero if it cannot. */
  public double cleaningHours(int product) {
    return Double.isFinite(maxRunHours(product)) ? changes.hours(product, product) : 0;
  }

  /** Returns the cost of that cleaning. */
  public double cleaningCost(int product) {
    return cleaningHours(product) > 0 ? changes.cost(product, product) : 0;
  }

  /** Returns whether the file has a {@code horizon}. Without one, the orders end the window. */
  public boolean hasHorizon() {
    return Double.isFinite(horizonHours);
  }

  /** Returns the horizon, or without one a length that suits simulated books and transitions. */
  double usualHorizonHours() {
    return hasHorizon() ? horizonHours : Math.max(WEEK, dispatch.everyHours());
  }

  /**
   * Internal. Returns the dispatches of a plan, those without a truck included.
   *
   * @param lastDue the latest due date in the book
   */
  public List<Instant> window(Instant event, Instant lastDue) {
    if (hasHorizon()) {
      return dispatch.window(event, horizonHours);
    }
    long first = dispatch.lastBy(event) + 1;
    long last = Math.min(first + MAX_DISPATCHES - 1, dispatch.dueAt(event, lastDue));
    return LongStream.rangeClosed(first, last).mapToObj(dispatch::at).toList();
  }

  /** Internal. Hands over the start and the end of each recurring stop that overlaps a span. */
  public void forEachStop(Instant start, Instant end, BiConsumer<Instant, Instant> taker) {
    stops.forEach(stop -> stop.forEach(start, end, dispatch.clock(), taker));
  }

  /** Internal. Returns the hours of a span that lie outside the recurring stops. */
  public double openHours(Instant start, Instant end) {
    NavigableMap<Instant, Instant> stopped = new TreeMap<>(Map.of(end, end));
    forEachStop(start, end, (from, to) -> stopped.merge(from, to, Planning::later));
    double hours = 0;
    Instant free = start;
    for (Map.Entry<Instant, Instant> stop : stopped.entrySet()) {
      hours += Math.max(0, Dispatch.hoursBetween(free, stop.getKey()));
      free = later(free, stop.getValue());
    }
    return hours;
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  List<Stop> stops() {
    return stops;
  }

  /** Internal. Returns each recurring stop, as in "from Sat 06:00 to Mon 06:00". */
  public List<String> stopsInWords() {
    return stops.stream().map(Stop::inWords).toList();
  }

  /** Internal. Returns the file's own {@code minRun}; zero where it gives none. */
  public double statedMinRun(int product) {
    return terms.get(product).statedMinRun();
  }
}
