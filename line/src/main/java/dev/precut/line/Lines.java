package dev.precut.line;

import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Internal. The lines of one partition: each one's demand or orders, stock, current schedule and
 * recent event ids. All of it shares one store, since each changelog is one more partition in every
 * transaction. A site counts as one line.
 */
public final class Lines {
  /** The store's name. */
  public static final String STORE = "lines";

  private static final Duration IDLE_LIMIT = Duration.ofDays(90);

  /** So many fit in a dead letter, however long their ids. */
  private static final int ORDERS_PER_EVENT = 1000;

  private final LineStore store;

  /** Wraps a task's store. */
  public Lines(LineStore store) {
    this.store = store;
  }

  /**
   * Checks an event as far as that needs no line.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if it does not fit the plant
   */
  public static void check(Disturbance sent, Plant plant) {
    Disturbance event = sent;
    if (LineRules.of(plant).leavesProcessOut(sent)) {
      event = Unmeasured.on(plant.products().get(0).name(), sent, plant);
      if (sent.elapsedHours() == Disturbance.NO_HOURS) {
        event = event.toBuilder().elapsedHours(0).build();
      }
    }
    CompleteDisturbance complete = CompleteDisturbance.of(event, plant);
    // Without a horizon, only the line's whole book tells how much time the pins have.
    if (plant.planning().filter(Planning::hasHorizon).isPresent()) {
      PinCheck.refuseImpossible(complete);
    }
  }

  /** Judges a checked event against its line, and changes nothing. */
  public Admission admit(String line, Disturbance received, Plant plant) {
    Disturbance sent = CompleteDisturbance.gathered(received, plant);
    LineState state = before(line, sent);
    RecentEvents.Match match = new RecentEvents(store, line, state.tally().answered()).find(sent);
    if (match == RecentEvents.Match.SAME_EVENT) {
      return new Admission.Repeated();
    }
    if (match == RecentEvents.Match.SAME_ID) {
      return new Admission.Refused(
          "duplicate",
          "the line has a schedule for eventId %s already, from an event with other values. Give each event its own id."
              .formatted(Words.quote(sent.eventId())));
    }
    LineRules rules = LineRules.of(plant);
    if (rules.isLate(state, sent)) {
      return new Admission.Refused(
          "late",
          "the event is late: its timestamp is %s, and the line has a schedule for %s already. If its values still hold, send them with the present time."
              .formatted(sent.timestamp(), state.latest().timestamp()));
    }
    Disturbance event = rules.fillIn(state, sent);
    if (Unmeasured.is(event, plant) && rules.leavesProcessOut(sent)) {
      return new Admission.Refused(
          "invalid",
          "state %s is missing, and the line has no earlier measurement to take it from. Give %s."
              .formatted(Words.quote(plant.states().get(0).name()), rules.processWanted()));
    }
    return new Admission.Admitted(event);
  }

  /**
   * Returns those of a site's waiting events that can share a solve with the first, and that one.
   */
  public List<Disturbance> bundle(String site, List<Disturbance> waiting, Plant plant) {
    LineState state = before(site, waiting.get(0));
    RecentEvents recent = new RecentEvents(store, site, state.tally().answered());
    List<Disturbance> fresh =
        waiting.stream().takeWhile(sent -> recent.find(sent) == RecentEvents.Match.NONE).toList();
    return fresh.isEmpty() ? waiting.subList(0, 1) : Bundle.from(fresh, state, LineRules.of(plant));
  }

  /**
   * Makes a schedule the line's current one. The plant is that of the plant file. If the line's new
   * state cannot be worked out or encoded, nothing is stored.
   */
  public void remember(
      String line, List<Disturbance> sent, Plant plant, Schedule schedule, Instant now) {
    LineState before = before(line, sent.get(0));
    StoreFormat.write(store, line, LineRules.of(plant).after(before, sent, schedule, now));
    long answered = before.tally().answered();
    for (Disturbance event : sent) {
      new RecentEvents(store, line, answered++).add(CompleteDisturbance.gathered(event, plant));
    }
  }

  /**
   * Forgets the lines that have had no event for 90 days, such as retired or mistyped ones, unless
   * they have orders or stock on their book.
   */
  public void forgetIdle(Instant now) {
    for (String key : store.keys(StoreFormat.STATE)) {
      String line = key.substring(StoreFormat.STATE.length());
      LineState state = Objects.requireNonNull(StoreFormat.read(store, line));
      if (state.tally().answeredAt().plus(IDLE_LIMIT).isBefore(now) && !state.holdsGoods()) {
        forget(line, state);
      }
    }
  }

  /**
   * Returns the lines that no event reaches any more, since their plant gained or lost {@code
   * lines}.
   */
  public List<String> stranded(Plant plant) {
    String site = plant.name() + "/" + Disturbance.WHOLE_SITE;
    if (plant.lines().isEmpty()) {
      LineState state = StoreFormat.read(store, site);
      return state == null || state.latest().lines().isEmpty() ? List.of() : List.of(site);
    }
    return store.keys(StoreFormat.STATE + plant.name() + "/").stream()
        .map(key -> key.substring(StoreFormat.STATE.length()))
        .filter(line -> !line.equals(site))
        .toList();
  }

  /**
   * Forgets a line, and returns its orders, stock and downtime as events of the time of its last.
   */
  public List<Disturbance> release(String line, Plant plant) {
    LineState state = Objects.requireNonNull(StoreFormat.read(store, line));
    forget(line, state);
    Disturbance latest = state.latest();
    String name = line.substring(plant.name().length() + 1);
    List<Order> orders = latest.orders();
    List<Disturbance> events = new ArrayList<>();
    for (int from = 0; from == 0 || from < orders.size(); from += ORDERS_PER_EVENT) {
      String id = "book-%s@%s-%d".formatted(name, latest.timestamp(), events.size() + 1);
      Disturbance.Builder event =
          Disturbance.builder(id, plant.name(), name, latest.timestamp())
              .orders(orders.subList(from, Math.min(orders.size(), from + ORDERS_PER_EVENT)));
      if (from == 0) {
        event
            .inventory(latest.inventory())
            .downtime(List.of().equals(latest.downtime()) ? null : latest.downtime());
      }
      events.add(event.build());
    }
    return events;
  }

  private void forget(String line, LineState state) {
    new RecentEvents(store, line, state.tally().answered()).forget();
    StoreFormat.delete(store, line);
  }

  private LineState before(String line, Disturbance sent) {
    LineState state = StoreFormat.read(store, line);
    return state == null ? LineState.at(sent.timestamp(), Tally.NONE) : state;
  }
}
