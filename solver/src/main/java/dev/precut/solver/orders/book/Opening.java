package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The window that an event opens, and where the line stands in it. Hours count from the event, and
 * period {@code t} ends with dispatch {@code t}.
 */
public final class Opening {
  private final Plant plant;
  private final Disturbance event;
  private final Planning planning;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<Instant> dispatches;
  private final Instant afterWindow;
  private final List<Downtime> downtime;
  private final boolean changing;

  /** Works it out for an event whose product names are the plant's. */
  public Opening(Plant plant, Disturbance event) {
    this.plant = plant;
    this.event = event;
    planning = plant.planning().orElseThrow();
    plant.products().forEach(product -> indices.put(product.name(), indices.size()));
    Dispatch dispatch = planning.dispatch();
    dispatches = dispatch.window(event.timestamp(), plant.horizonHours());
    afterWindow = dispatch.at(dispatch.lastBy(end()) + 1);
    downtime = merged(Objects.requireNonNullElse(event.downtime(), List.of()));
    changing =
        event.product() != null
            && !event.previous().isEmpty()
            && !event.previous().get(0).product().equals(event.product())
            && event.previous().get(0).start().isBefore(event.timestamp())
            && !plant.forbids(product(), indexOf(event.previous().get(0).product()));
  }

  private List<Downtime> merged(List<Downtime> stops) {
    List<Downtime> merged = new ArrayList<>();
    for (Downtime stop : stops.stream().sorted(Comparator.comparing(Downtime::from)).toList()) {
      Instant from = Collections.max(List.of(stop.from(), event.timestamp()));
      Instant to = Collections.min(List.of(stop.to(), end()));
      if (from.isBefore(to)) {
        if (!merged.isEmpty() && !merged.get(merged.size() - 1).to().isBefore(from)) {
          Downtime last = merged.remove(merged.size() - 1);
          from = last.from();
          to = Collections.max(List.of(last.to(), to));
        }
        merged.add(new Downtime(from, to));
      }
    }
    return List.copyOf(merged);
  }

  /** Returns the plant. */
  public Plant plant() {
    return plant;
  }

  /** Returns the plant's rules. */
  public Planning planning() {
    return planning;
  }

  /** Returns the event. */
  public Disturbance event() {
    return event;
  }

  /** Returns the dispatches of the window. */
  public List<Instant> dispatches() {
    return dispatches;
  }

  /** Returns the last dispatch. */
  public Instant end() {
    return dispatches.get(dispatches.size() - 1);
  }

  /** Returns the downtime in order, without overlaps, and cut to the window. */
  public List<Downtime> downtime() {
    return downtime;
  }

  /** Returns the hours from the event to an instant near the window. */
  public double hourOf(Instant instant) {
    return Dispatch.hoursBetween(event.timestamp(), instant);
  }

  /** Returns the hour of a dispatch. */
  public double dispatchHour(int period) {
    return hourOf(dispatches.get(period));
  }

  /** Returns the dispatch at which an order is due; -1 if that is after the window. */
  public int duePeriod(Order order) {
    if (!order.due().isBefore(afterWindow)) {
      return -1;
    }
    int found = Collections.binarySearch(dispatches, order.due());
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Returns a product's place in the plant. */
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

  /** Returns what the line is on, or last was on; -1 where that is not known. */
  public int product() {
    String name = event.product();
    return name == null ? -1 : indexOf(name);
  }

  /** Returns whether the previous schedule's transition out of {@link #product} is under way. */
  public boolean isChanging() {
    return changing;
  }

  /** Returns the campaign under way, whose transition may not be over; -1 if there is none. */
  public int current() {
    return changing ? indexOf(event.previous().get(0).product()) : product();
  }

  /** Returns the hours that the campaign under way must still produce before it may be left. */
  public double owedHours() {
    if (changing) {
      return planning.minRunHours(current());
    }
    Double run = event.runHours();
    return run == null || product() < 0 ? 0 : Math.max(0, planning.minRunHours(product()) - run);
  }

  /** Returns the least hours that the plant file gives the window's first transition. */
  public double firstTransitionHours(int to) {
    if (product() < 0 || product() == to) {
      return 0;
    }
    double hours = planning.transitionHours(product(), to);
    if (!changing) {
      return hours;
    }
    Instant since = event.previous().get(0).start();
    boolean over = since.isBefore(Dispatch.after(event.timestamp(), -hours));
    return over ? 0 : Math.max(0, hours + hourOf(since));
  }

  /** Returns the campaign under way, and then the named ones. A repeated name is one campaign. */
  public List<Integer> campaigns(List<String> names) {
    List<Integer> campaigns = new ArrayList<>();
    if (current() >= 0) {
      campaigns.add(current());
    }
    boolean done = changing && !names.isEmpty() && indexOf(names.get(0)) == product();
    for (String name : names.subList(done ? 1 : 0, names.size())) {
      if (campaigns.isEmpty() || campaigns.get(campaigns.size() - 1) != indexOf(name)) {
        campaigns.add(indexOf(name));
      }
    }
    return campaigns;
  }
}
