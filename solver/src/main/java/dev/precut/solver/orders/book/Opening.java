package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where one line stands in an event's window. Products have their places in the line's own list.
 */
public final class Opening {
  private final Plant plant;
  private final Disturbance event;
  private final Planning planning;
  private final Map<String, Integer> indices = new HashMap<>();
  private final BookWindow window;
  private final List<Downtime> downtime;
  private final boolean changing;
  private final int current;

  Opening(BookWindow window, CompleteDisturbance line) {
    this.window = window;
    plant = line.plant();
    event = line.event();
    planning = plant.planning().orElseThrow();
    plant.products().forEach(product -> indices.put(product.name(), indices.size()));
    List<Downtime> stops = new ArrayList<>(Objects.requireNonNullElse(event.downtime(), List.of()));
    planning.forEachStop(event.timestamp(), end(), (from, to) -> stops.add(new Downtime(from, to)));
    downtime = merged(stops, event.timestamp(), end());
    changing =
        event.product() != null
            && !event.previous().isEmpty()
            && !event.previous().get(0).product().equals(event.product())
            && event.previous().get(0).start().isBefore(event.timestamp())
            && !plant.forbids(product(), indexOf(event.previous().get(0).product()));
    current = changing ? indexOf(event.previous().get(0).product()) : product();
  }

  /** Returns stops in order, without overlaps, and cut to a span. */
  public static List<Downtime> merged(List<Downtime> stops, Instant start, Instant end) {
    List<Downtime> merged = new ArrayList<>();
    for (Downtime stop : stops.stream().sorted(Comparator.comparing(Downtime::from)).toList()) {
      Instant from = Collections.max(List.of(stop.from(), start));
      Instant to = Collections.min(List.of(stop.to(), end));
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

  /** Returns the window. */
  public BookWindow window() {
    return window;
  }

  /** Returns the line's name on its site; null for a plant without lines. */
  public @Nullable String name() {
    return window.plant().lines().isEmpty() ? null : event.line();
  }

  /** Starts a sentence or a clause about the line with its name, if it has one. */
  public String about(String words) {
    return name() == null ? words : Words.printable(event.line()) + ": " + words;
  }

  /** Returns the line's plant. */
  public Plant plant() {
    return plant;
  }

  /** Returns the plant's rules. */
  public Planning planning() {
    return planning;
  }

  /** Returns the line's event. */
  public Disturbance event() {
    return event;
  }

  /** Returns the last dispatch. */
  public Instant end() {
    return window.end();
  }

  /** Returns the downtime in order, without overlaps, and cut to the window. */
  public List<Downtime> downtime() {
    return downtime;
  }

  /** Returns the hours from the event to an instant near the window. */
  public double hourOf(Instant instant) {
    return Dispatch.hoursBetween(event.timestamp(), instant);
  }

  /** Returns a product's place in the line's list. */
  public int indexOf(String product) {
    return Objects.requireNonNull(indices.get(product));
  }

  /** Returns a product's name. */
  public String nameOf(int product) {
    return plant.products().get(product).name();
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
    return current;
  }

  /** Returns the hours that the campaign under way must still produce before it may be left. */
  public double owedHours() {
    if (changing) {
      return planning.minRunHours(current());
    }
    Double run = event.runHours();
    return run == null || product() < 0 ? 0 : Math.max(0, planning.minRunHours(product()) - run);
  }

  /** Returns the hours that the campaign under way may still produce. */
  public double allowedHours() {
    double run = Objects.requireNonNullElse(event.runHours(), planning.minRunHours(current()));
    return Math.max(0, planning.maxRunHours(current()) - (changing ? 0 : run));
  }

  /** Returns a product's place in the site's list. */
  public int good(int product) {
    return window.indexOf(nameOf(product));
  }

  /** Returns what the line makes of a product in an hour, in the window's unit. */
  public double speed(int product) {
    return plant.products().get(product).rate() / window.unit(good(product));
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
