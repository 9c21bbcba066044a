package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The window that an event opens, for all lines. Hours count from the event, and period {@code t}
 * ends with dispatch {@code t}. Products have their places in the site's list.
 */
public final class BookWindow {
  private final Plant plant;
  private final Disturbance event;
  private final Planning planning;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<Instant> dispatches;
  private final long firstNumber;
  private final Map<Instant, Long> dueNumbers = new HashMap<>();
  private final int[] nextTrucks;
  private final int[] lastTrucks;
  private final List<Opening> lines = new ArrayList<>();
  private final double[] units;

  /** Works it out for an event of a plant with dispatch. */
  public BookWindow(CompleteDisturbance complete) {
    plant = complete.plant();
    event = complete.event();
    planning = plant.planning().orElseThrow();
    plant.products().forEach(product -> indices.put(product.name(), indices.size()));
    Dispatch dispatch = planning.dispatch();
    Instant now = event.timestamp();
    event
        .orders()
        .forEach(order -> dueNumbers.computeIfAbsent(order.due(), due -> dispatch.dueAt(now, due)));
    dispatches =
        planning.window(now, dueNumbers.keySet().stream().max(Instant::compareTo).orElse(now));
    firstNumber = dispatch.lastBy(now) + 1;
    nextTrucks = new int[periods() + 1];
    lastTrucks = new int[periods() + 1];
    nextTrucks[periods()] = periods();
    for (int t = periods() - 1; t >= 0; t--) {
      nextTrucks[t] = dispatch.ships(firstNumber + t) ? t : nextTrucks[t + 1];
    }
    lastTrucks[0] = -1;
    for (int t = 0; t < periods(); t++) {
      lastTrucks[t + 1] = ships(t) ? t : lastTrucks[t];
    }
    units = new double[indices.size()];
    for (CompleteDisturbance line : complete.lines()) {
      lines.add(new Opening(this, line));
      for (Product product : line.plant().products()) {
        int p = indexOf(product.name());
        units[p] = Math.max(units[p], product.rate());
      }
    }
    Arrays.setAll(units, p -> units[p] > 0 ? units[p] : 1);
  }

  /** Returns the plant, which may be a site. */
  public Plant plant() {
    return plant;
  }

  /** Returns its rules. */
  public Planning planning() {
    return planning;
  }

  /** Returns the event. */
  public Disturbance event() {
    return event;
  }

  /** Returns where each line stands. */
  public List<Opening> lines() {
    return lines;
  }

  /** Returns the dispatches of the window. */
  public List<Instant> dispatches() {
    return dispatches;
  }

  /** Returns their number. */
  public int periods() {
    return dispatches.size();
  }

  /** Returns the last dispatch. */
  public Instant end() {
    return dispatches.get(periods() - 1);
  }

  /** Returns whether a truck leaves at a dispatch. */
  public boolean ships(int period) {
    return nextTrucks[period] == period;
  }

  /** Returns the first dispatch from one on that has a truck; {@link #periods} if none has. */
  public int nextTruck(int period) {
    return nextTrucks[period];
  }

  /** Returns the last dispatch before one that has a truck; -1 if none has. */
  public int truckBefore(int period) {
    return lastTrucks[period];
  }

  /** Returns the hours from the event to an instant near the window. */
  public double hourOf(Instant instant) {
    return Dispatch.hoursBetween(event.timestamp(), instant);
  }

  /** Returns the hour of a dispatch. */
  public double dispatchHour(int period) {
    return hourOf(dispatches.get(period));
  }

  /**
   * Returns the dispatch at which one of the event's orders is due; -1 if that is after the window.
   */
  public int duePeriod(Order order) {
    long period = dueNumber(order) - firstNumber;
    return period < periods() ? (int) period : -1;
  }

  /** Returns when that dispatch is, also after the window. */
  public Instant dueAt(Order order) {
    return planning.dispatch().at(dueNumber(order));
  }

  private long dueNumber(Order order) {
    return Objects.requireNonNull(dueNumbers.get(order.due()));
  }

  /** Returns a product's place in the site. */
  public int indexOf(String product) {
    return Objects.requireNonNull(indices.get(product));
  }

  /** Returns a product's name. */
  public String nameOf(int product) {
    return plant.products().get(product).name();
  }

  /** Returns a product's stock at the event. */
  public double inventory(int product) {
    return event.inventory().getOrDefault(nameOf(product), 0.0);
  }

  /**
   * Returns the unit in which the master counts a product: what its fastest line makes in an hour.
   * So amounts and hours are of one size, and one tolerance serves tonnes and pouches alike.
   */
  public double unit(int product) {
    return units[product];
  }
}
