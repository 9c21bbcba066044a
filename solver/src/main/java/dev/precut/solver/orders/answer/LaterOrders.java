package dev.precut.solver.orders.answer;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns of orders after the window that cannot be met unless they are started within it. */
public final class LaterOrders {
  private final OrderProblem problem;
  private final BookWindow window;

  /** For each product, the lines that make it. */
  private final BitSet[] makers;

  /** For each set of lines that make some product, the hours of work that only they can do. */
  private final Map<BitSet, Double> needed = new LinkedHashMap<>();

  /** For each line, its working hours from the end of the window to {@link #counted}. */
  private final double[] available;

  private Instant counted;

  private LaterOrders(OrderProblem problem) {
    this.problem = problem;
    window = problem.window();
    counted = window.end();
    available = new double[problem.lines().size()];
    makers = new BitSet[problem.products()];
    for (int good = 0; good < makers.length; good++) {
      makers[good] = new BitSet();
      for (int l = 0; l < available.length; l++) {
        makers[good].set(l, problem.line(l).product(good) >= 0);
      }
      needed.put(makers[good], 0.0);
    }
  }

  /** Returns the warning; nothing if the lines have the hours, at their best rates. */
  public static Optional<String> warning(OrderProblem problem, Accounts accounts) {
    BookWindow window = problem.window();
    List<Order> later =
        window.event().orders().stream()
            .filter(order -> window.duePeriod(order) < 0)
            .sorted(Comparator.comparing(Order::due))
            .toList();
    return later.isEmpty() ? Optional.empty() : new LaterOrders(problem).check(later, accounts);
  }

  private Optional<String> check(List<Order> later, Accounts accounts) {
    double[] stock = IntStream.range(0, makers.length).mapToDouble(accounts::left).toArray();
    for (int k = 0; k < later.size(); k++) {
      int good = window.indexOf(later.get(k).product());
      double amount = later.get(k).amount() - Math.max(0, stock[good]);
      stock[good] = -amount;
      if (amount > 0 && !makers[good].isEmpty()) {
        needed.replaceAll(
            (lines, hours) ->
                holds(lines, makers[good]) ? hours + amount / window.unit(good) : hours);
      }
      Instant dispatch = window.dueAt(later.get(k));
      if (k + 1 == later.size() || window.dueAt(later.get(k + 1)).isAfter(dispatch)) {
        countUntil(dispatch);
        Optional<String> warning = overload(dispatch);
        if (warning.isPresent()) {
          return warning;
        }
      }
    }
    return Optional.empty();
  }

  private static boolean holds(BitSet all, BitSet some) {
    return some.stream().allMatch(all::get);
  }

  private void countUntil(Instant dispatch) {
    // Beyond ten years the stops are left out, which only makes the warning rarer.
    Instant until = Collections.min(List.of(dispatch, Dispatch.after(window.end(), 87_600)));
    for (int l = 0; l < available.length; l++) {
      Opening line = problem.line(l).opening();
      List<Downtime> stops =
          new ArrayList<>(Objects.requireNonNullElse(line.event().downtime(), List.of()));
      line.planning().forEachStop(counted, until, (from, to) -> stops.add(new Downtime(from, to)));
      available[l] += Dispatch.hoursBetween(counted, dispatch);
      for (Downtime stop : Opening.merged(stops, counted, dispatch)) {
        available[l] -= Dispatch.hoursBetween(stop.from(), stop.to());
      }
    }
    counted = dispatch;
  }

  private Optional<String> overload(Instant dispatch) {
    for (Map.Entry<BitSet, Double> work : needed.entrySet()) {
      double hours = work.getKey().stream().mapToDouble(l -> available[l]).sum();
      if (work.getValue() > hours + 1e-6) {
        return Optional.of(
            "Orders after the window that are due by %s need %s h, and only %s h lie between: they cannot be met unless they are started now. %s"
                .formatted(
                    Wording.time(dispatch, window),
                    Wording.figure(work.getValue()),
                    Wording.figure(hours),
                    window.planning().hasHorizon()
                        ? "Lengthen the horizon to at least %s, or leave it out."
                            .formatted((long) Math.ceil(window.hourOf(dispatch)))
                        : "The horizon is at its limit of %s dispatches, so dispatch less often."
                            .formatted(Planning.MAX_DISPATCHES)));
      }
    }
    return Optional.empty();
  }
}
