package dev.precut.solver.verify;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Playback;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineWindow;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Follows one line's slots through an order book's window, checks its rules, and counts. */
final class SlotAudit {
  private static final double ROUNDING_HOURS = 1e-6;

  /** By product and dispatch, what is made since the dispatch before. */
  private final double[][] made;

  double idleHours;
  double operatingCost;
  double changeoverCost;
  double transitionCost;

  private final Disturbance event;
  private final Plant plant;
  private final Planning planning;

  /** With the event's earlier moves behind it, until the first transition. */
  private ControlSystem system;

  private final boolean startsAnywhere;
  private final Instant end;
  private final double[] dispatchHours;
  private final List<double[]> stops = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<String> campaigns = new ArrayList<>();

  /** The previous schedule's campaign whose transition has started, if any. */
  private final @Nullable PlannedCampaign entering;

  private double[] state;
  private double[] inputs;
  private int on = -1;
  private double runHours;
  private double hour;

  /** Whether the line is still as the event found it. */
  private boolean untouched = true;

  SlotAudit(CompleteDisturbance complete, ControlSystem system, List<Instant> dispatches) {
    this.system = system.after(complete.event().earlierInputs());
    startsAnywhere = complete.startsAnywhere();
    event = complete.event();
    plant = complete.plant();
    planning = plant.planning().orElseThrow();
    state = complete.state();
    inputs = complete.inputs();
    end = dispatches.get(dispatches.size() - 1);
    dispatchHours = dispatches.stream().mapToDouble(this::hourOf).toArray();
    made = new double[plant.products().size()][dispatchHours.length];
    plant.products().forEach(product -> indices.put(product.name(), indices.size()));
    for (Downtime stop : Objects.requireNonNullElse(event.downtime(), List.<Downtime>of())) {
      stops.add(new double[] {hourOf(stop.from()), hourOf(stop.to())});
    }
    planning.forEachStop(
        event.timestamp(), end, (from, to) -> stops.add(new double[] {hourOf(from), hourOf(to)}));
    stops.sort(Comparator.comparingDouble(stop -> stop[0]));
    String product = event.product();
    PlannedCampaign next = event.previous().isEmpty() ? null : event.previous().get(0);
    entering =
        product != null
                && next != null
                && !next.product().equals(product)
                && next.start().isBefore(event.timestamp())
                && !plant.forbids(indexOf(product), indexOf(next.product()))
            ? next
            : null;
    if (product != null) {
      on = indexOf(product);
      campaigns.add(product);
      double enough = planning.minRunHours(on);
      runHours = entering != null ? enough : Objects.requireNonNullElse(event.runHours(), enough);
    }
  }

  private double hourOf(Instant instant) {
    return instant.isBefore(event.timestamp())
        ? 0
        : Dispatch.hoursBetween(event.timestamp(), instant.isAfter(end) ? end : instant);
  }

  String name() {
    return event.line();
  }

  double idleRate() {
    return planning.idleCost();
  }

  /** Adds what the line has made to the site's production, whose products have these places. */
  void addProduction(Map<String, Integer> places, double[][] production) {
    indices.forEach(
        (name, product) -> {
          double[] site = production[Objects.requireNonNull(places.get(name))];
          Arrays.setAll(site, t -> site[t] + made[product][t]);
        });
  }

  private int indexOf(String product) {
    Rejection.unless(indices.containsKey(product), "a product is not the plant's");
    return indices.getOrDefault(product, -1);
  }

  /** Follows the slots of a name from one on, and returns the index of the next line's first. */
  int follow(List<Slot> slots, int first, @Nullable String name, LineWindow window) {
    int last = first;
    while (last < slots.size() && Objects.equals(slots.get(last).line(), name)) {
      last++;
    }
    for (int k = first; k < last; k++) {
      Slot slot = slots.get(k);
      int product = indexOf(slot.product());
      if (k == first && startsAnywhere) {
        settleOn(plant.products().get(product));
      }
      boolean waits = untouched && slot.transition() == null && slot.amount() == 0;
      if (!waits
          || (on >= 0 && product != on)
          || hasSettled(k + 1 < last ? slots.get(k + 1) : null)) {
        change(k, slot.transition(), product);
      }
      run(slot, product);
    }
    Rejection.unless(isNow(hourOf(end)), "the slots do not end with the window");
    checkPins(window);
    return last;
  }

  /**
   * Returns whether a slot that only idles at the start has settled on its product. It has not if
   * the next transition starts from the measured state.
   */
  private boolean hasSettled(@Nullable Slot next) {
    if (!plant.hasEquations()) {
      return entering == null;
    }
    Transition transition = next == null ? null : next.transition();
    if (transition == null) {
      return false;
    }
    for (int i = 0; i < state.length; i++) {
      List<Double> series =
          transition.states().getOrDefault(plant.states().get(i).name(), List.of());
      if (series.isEmpty() || series.get(0) != state[i]) {
        return true;
      }
    }
    return false;
  }

  private void change(int index, @Nullable Transition transition, int to) {
    Product target = plant.products().get(to);
    double least = 0;
    if (on == to && transition != null && isSteadyOn(to)) {
      least = planning.cleaningHours(to);
      Rejection.unless(least > 0, "a product is cleaned that has no cleaning");
      Rejection.unless(
          runHours >= planning.minRunHours(on) - ROUNDING_HOURS,
          "a campaign is cleaned before its minimum run");
      changeoverCost += planning.cleaningCost(to);
      runHours = 0;
    } else if (on >= 0 && on != to) {
      Rejection.unless(!plant.forbids(on, to), "a forbidden change is made");
      Rejection.unless(
          runHours >= planning.minRunHours(on) - ROUNDING_HOURS,
          "a campaign is left before its minimum run");
      least = planning.transitionHours(on, to);
      if (untouched && entering != null && entering.product().equals(target.name())) {
        Duration done = Duration.between(entering.start(), event.timestamp());
        least = Math.max(0, least - done.getSeconds() / 3600.0 - done.getNano() / 3.6e12);
      } else {
        changeoverCost += plant.changeoverCost(on, to);
      }
    }
    if (on != to) {
      campaigns.add(target.name());
      runHours = 0;
    }
    double hours = transition == null ? 0 : transition.hours();
    Rejection.unless(hours >= least - ROUNDING_HOURS, "a transition is shorter than the table's");
    if (transition != null) {
      Rejection.unless(isNow(transition.startHour()), "a transition does not follow its slot");
      Rejection.unless(
          down(hour, hour + hours) <= ROUNDING_HOURS, "a transition overlaps downtime");
      hour += hours;
    }
    if (plant.hasEquations()) {
      replay(index, transition, target);
    } else {
      Rejection.unless(
          hours <= least + ROUNDING_HOURS && (transition == null || transition.cost() == 0),
          "a transition is not the table's");
    }
    on = to;
    untouched = false;
  }

  /** Returns whether the line needs no transition to make a product, so that one is a cleaning. */
  private boolean isSteadyOn(int product) {
    return !plant.hasEquations()
        || !untouched
        || Playback.isOn(system, point(), system.goal(product));
  }

  private double[] point() {
    return DoubleStream.concat(Arrays.stream(state), Arrays.stream(inputs)).toArray();
  }

  private void replay(int index, @Nullable Transition transition, Product target) {
    TransitionCheck check = new TransitionCheck(system, published -> false);
    double[] start = point();
    if (transition == null) {
      check.checkNoneIsNeeded(start, indexOf(target.name()));
    } else {
      double cost = check.check(index, transition, start, indexOf(target.name()));
      Rejection.unless(
          Math.abs(cost - transition.cost()) <= 1e-8 * cost,
          "a transition's cost is not that of its inputs");
      transitionCost += cost;
    }
    settleOn(target);
  }

  private void settleOn(Product target) {
    system = system.after(List.of());
    state = target.steadyState().stream().mapToDouble(value -> value).toArray();
    inputs = target.inputs().stream().mapToDouble(value -> value).toArray();
  }

  private void run(Slot slot, int product) {
    double rate = plant.products().get(product).rate();
    double making = slot.hours() - slot.idleHours();
    Rejection.unless(isNow(slot.startHour()), "a slot does not follow on from its transition");
    Rejection.unless(slot.idleHours() >= 0 && making >= 0, "a slot has negative hours");
    Rejection.unless(
        Math.abs(slot.amount() - rate * making) <= 1e-9 * rate * making,
        "an amount is not the rate times the hours");
    double start = slot.startHour();
    hour = start + slot.hours();
    Rejection.unless(
        isAt(slot.startsAt(), start) && isAt(slot.endsAt(), hour), "a clock time is not its hour");
    Rejection.unless(
        down(start, start + making) <= ROUNDING_HOURS, "something is made in downtime");
    idleHours += slot.idleHours() - down(start + making, hour);
    runHours += making;
    Rejection.unless(
        making <= ROUNDING_HOURS || runHours <= planning.maxRunHours(product) + ROUNDING_HOURS,
        "a campaign is longer than its maxRun");
    operatingCost += plant.products().get(product).operatingCost() * rate * making;
    for (int t = 0; t < dispatchHours.length; t++) {
      double from = Math.max(start, t == 0 ? 0 : dispatchHours[t - 1]);
      made[product][t] += rate * Math.max(0, Math.min(start + making, dispatchHours[t]) - from);
    }
  }

  private boolean isNow(double claimed) {
    return Math.abs(claimed - hour) <= ROUNDING_HOURS;
  }

  private boolean isAt(@Nullable Instant instant, double at) {
    return instant != null
        && Math.abs(Dispatch.hoursBetween(event.timestamp(), instant) - at) <= 2 * ROUNDING_HOURS;
  }

  /** Returns the hours of downtime between two hours. */
  private double down(double from, double to) {
    double hours = 0;
    double counted = from;
    for (double[] stop : stops) {
      double until = Math.min(to, stop[1]);
      if (until > Math.max(counted, stop[0])) {
        hours += until - Math.max(counted, stop[0]);
        counted = until;
      }
    }
    return hours;
  }

  /** A running line may drop pins that no longer fit; the window then says how many hold. */
  private void checkPins(LineWindow window) {
    List<String> wanted = new ArrayList<>(campaigns.subList(0, event.product() == null ? 0 : 1));
    List<String> pinned = Objects.requireNonNullElse(event.pinned(), List.of());
    for (int k = 0; k < pinned.size(); k++) {
      if (entering != null && wanted.size() == 1 && !(k == 0 && wanted.contains(pinned.get(k)))) {
        wanted.add(campaigns.size() > 1 ? campaigns.get(1) : entering.product());
      }
      if (wanted.isEmpty() || !wanted.get(wanted.size() - 1).equals(pinned.get(k))) {
        wanted.add(pinned.get(k));
      }
    }
    int held =
        event.previous().isEmpty()
            ? wanted.size()
            : Math.min(wanted.size(), window.fixedCampaigns());
    Rejection.unless(
        campaigns.size() >= held && campaigns.subList(0, held).equals(wanted.subList(0, held)),
        "the pinned campaigns do not come first");
  }
}
