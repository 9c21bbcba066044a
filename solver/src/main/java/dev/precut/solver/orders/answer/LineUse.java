package dev.precut.solver.orders.answer;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a plan does with one line's hours, as far as that explains a late order. */
final class LineUse {
  /** The most other orders that a reason names. */
  private static final int NAMED = 3;

  /** An order that the line works for: its hours there, and the dispatch by which it has. */
  private record Claim(String order, double hours, int period) {}

  final LineProblem line;

  /** For each dispatch, the hours before it that are idle or make what no order takes. */
  final double[] spareHours;

  /** For each product, the working time before the line can be on it. */
  final double[] earliest;

  /** For each product, the least hours and the least cost of a transition into it from another. */
  final double[] entryHours;

  final double[] entryCost;

  /** The most that any allowed transition costs, at its cheapest. */
  double dearestChange;

  /** For each product, the first period in which it is made; past the last if in none. */
  final int[] firstMade;

  private final BookWindow window;
  private final List<Claim> claims = new ArrayList<>();
  private final Map<Integer, List<String>> largestBy = new HashMap<>();

  /**
   * Sizes a line up.
   *
   * @param stock by the site's product and dispatch, what is left after it
   * @param shipped each order with the first dispatch at which any of it ships
   */
  LineUse(LineProblem line, Placement visits, double[][] stock, Map<Order, Integer> shipped) {
    this.line = line;
    window = line.opening().window();
    double[][] making = new double[line.products()][window.periods()];
    spareHours = new double[window.periods()];
    firstMade = new int[making.length];
    Arrays.fill(firstMade, window.periods());
    for (int k = 0; k < visits.size; k++) {
      int t = line.buckets().period(visits.bucket[k]);
      int p = visits.product[k];
      spareHours[t] += visits.idle[k];
      making[p][t] += visits.making[k];
      firstMade[p] = visits.making[k] > 0 ? Math.min(firstMade[p], t) : firstMade[p];
    }
    for (int t = 1; t < spareHours.length; t++) {
      spareHours[t] += spareHours[t - 1];
    }
    for (int p = 0; p < making.length; p++) {
      double untouched = Double.POSITIVE_INFINITY;
      double soFar = Arrays.stream(making[p]).sum();
      for (int t = window.periods() - 1; t >= 0; t--) {
        untouched = Math.min(untouched, stock[line.good(p)][t] / rate(p));
        spareHours[t] += Math.max(0, Math.min(soFar, untouched) - line.minRun(p));
        soFar -= making[p][t];
      }
    }
    shipped.forEach(
        (order, period) -> {
          int p = line.product(window.indexOf(order.product()));
          if (p >= 0 && firstMade[p] <= period) {
            claims.add(new Claim(order.id(), order.amount() / rate(p), period));
          }
        });
    claims.sort(Comparator.comparingDouble(claim -> -claim.hours));
    earliest = new double[making.length];
    entryHours = new double[making.length];
    entryCost = new double[making.length];
    findEarliest();
  }

  /** Dijkstra's method over transitions and minimum runs. */
  private void findEarliest() {
    Changeovers arcs = line.changeovers();
    Arrays.setAll(earliest, to -> arcs.least(arcs.arc(arcs.origin(), to)));
    Arrays.fill(entryHours, Double.POSITIVE_INFINITY);
    Arrays.fill(entryCost, Double.POSITIVE_INFINITY);
    boolean[] done = new boolean[earliest.length];
    for (int step = 0; step < done.length; step++) {
      int next = -1;
      for (int p = 0; p < done.length; p++) {
        next = !done[p] && (next < 0 || earliest[p] < earliest[next]) ? p : next;
      }
      done[next] = true;
      double leaving = earliest[next] + line.minRun(arcs.origin(), next);
      for (int to = 0; to < done.length; to++) {
        int arc = arcs.arc(next, to);
        if (to != next) {
          earliest[to] = Math.min(earliest[to], leaving + arcs.least(arc));
          entryHours[to] = Math.min(entryHours[to], arcs.least(arc));
          double cost = arcs.cheapest(arc, 0);
          entryCost[to] = Math.min(entryCost[to], cost);
          dearestChange = Double.isFinite(cost) ? Math.max(dearestChange, cost) : dearestChange;
        }
      }
    }
  }

  double rate(int product) {
    return line.opening().plant().products().get(product).rate();
  }

  /** Returns the largest orders other than one that the line works for before a dispatch. */
  List<String> otherOrders(String order, int period) {
    return largestBy
        .computeIfAbsent(
            period,
            t ->
                claims.stream()
                    .filter(claim -> claim.period <= t)
                    .limit(NAMED + 1)
                    .map(Claim::order)
                    .toList())
        .stream()
        .filter(id -> !id.equals(order))
        .limit(NAMED)
        .toList();
  }

  /** Returns a clause for each stop or rule that takes hours from a product before a dispatch. */
  List<String> hindrances(int product, int period) {
    Opening opening = line.opening();
    List<String> clauses = new ArrayList<>();
    Instant dispatch = window.dispatches().get(period);
    List<Downtime> stops =
        Opening.merged(opening.downtime(), window.event().timestamp(), Instant.MAX).stream()
            .filter(stop -> stop.from().isBefore(dispatch))
            .toList();
    if (!stops.isEmpty()) {
      Downtime longest = Collections.max(stops, Comparator.comparingDouble(LineUse::hours));
      clauses.add(
          "stops from %s to %s%s"
              .formatted(
                  Wording.time(longest.from(), window),
                  Wording.time(longest.to(), window),
                  stops.size() == 1
                      ? ""
                      : ", and for "
                          + Wording.figure(stops.stream().mapToDouble(LineUse::hours).sum())
                          + " h in all"));
    }
    if (opening.current() >= 0 && opening.current() != product && opening.owedHours() > 0) {
      clauses.add(
          "must first finish the minRun of " + Words.printable(opening.nameOf(opening.current())));
    }
    if (!Objects.requireNonNullElse(opening.event().pinned(), List.of()).isEmpty()) {
      clauses.add("has pinned campaigns");
    }
    if (line.maxRun(product) < line.buckets().periodEnd(period)) {
      clauses.add("has a maxRun of " + Wording.figure(line.maxRun(product)) + " h for it");
    }
    return clauses;
  }

  private static double hours(Downtime stop) {
    return Dispatch.hoursBetween(stop.from(), stop.to());
  }
}
