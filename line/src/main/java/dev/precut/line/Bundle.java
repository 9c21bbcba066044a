package dev.precut.line;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Internal. A site's events that share one solve, since they are of nearly the same time. */
public final class Bundle {
  private static final Duration SPREAD = Duration.ofMinutes(1);

  private Bundle() {}

  /**
   * Returns the first event, and the next ones for as long as each would be answered in its turn,
   * describes other lines, and has no truck between itself and the first.
   */
  static List<Disturbance> from(List<Disturbance> waiting, LineState site, LineRules rules) {
    List<Disturbance> bundle = new ArrayList<>();
    Instant first = site.timeOf(waiting.get(0));
    Set<String> ids = new HashSet<>();
    Set<String> described = new HashSet<>();
    LineState state = site;
    for (Disturbance event : waiting) {
      Disturbance sent = CompleteDisturbance.gathered(event, rules.plant());
      boolean late = rules.isLate(state, sent);
      Instant time = state.timeOf(sent);
      state = LineState.at(time, state.tally().after(sent, time));
      boolean fits =
          ids.add(sent.eventId())
              && described(sent).keySet().stream().allMatch(described::add)
              && !late
              && !time.isAfter(first.plus(SPREAD))
              && !rules.goodsLeftSince(state, first);
      if (!fits && !bundle.isEmpty()) {
        break;
      }
      bundle.add(event);
    }
    return bundle;
  }

  /**
   * Returns one gathered event that says what they all do, with the first's id and the last time.
   */
  public static Disturbance asOne(List<Disturbance> events, Plant plant) {
    Disturbance first = CompleteDisturbance.gathered(events.get(0), plant);
    if (events.size() == 1) {
      return first;
    }
    Map<String, Order> orders = new LinkedHashMap<>();
    Map<String, Double> stock = new HashMap<>();
    Map<String, LineStatus> lines = new HashMap<>();
    for (Disturbance event : events) {
      event.orders().forEach(order -> orders.put(order.id(), order));
      stock.putAll(event.inventory());
      lines.putAll(described(CompleteDisturbance.gathered(event, plant)));
    }
    return first.toBuilder()
        .timestamp(Collections.max(events.stream().map(Disturbance::timestamp).toList()))
        .orders(List.copyOf(orders.values()))
        .inventory(stock)
        .lines(lines)
        .unchanged(false)
        .build();
  }

  private static Map<String, LineStatus> described(Disturbance gathered) {
    Map<String, LineStatus> lines = new HashMap<>(gathered.lines());
    lines.values().removeIf(LineStatus.UNKNOWN::equals);
    return lines;
  }
}
