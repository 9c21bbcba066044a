package dev.precut.solver.orders.answer;

import static dev.precut.solver.orders.answer.Wording.figure;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome.Cause;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why an order is late, from what the lines that could make it do before its dispatch. */
final class LateCauses {
  record Why(Cause cause, String reason) {}

  /** A line that can make the product at hand, and its place for it. */
  private record Maker(LineUse use, int product) {
    double hoursBefore(int period) {
      return use.line.buckets().periodEnd(period);
    }

    String name() {
      String name = use.line.opening().name();
      return name == null ? "the line" : Words.printable(name);
    }
  }

  /** Fewer hours than this are rounding, not room for an order. */
  private static final double LEAST_HOURS = 1e-4;

  /** The most lines whose stops and rules a reason names. */
  private static final int NAMED_LINES = 3;

  private final OrderProblem problem;
  private final BookWindow window;
  private final double[][] made;
  private final double[][] stock;
  private final List<LineUse> lines = new ArrayList<>();

  /** Takes, by product and dispatch, what is made before it and what is left after it. */
  LateCauses(OrderPlan plan, double[][] made, double[][] stock, List<Shipment> shipments) {
    problem = plan.problem();
    window = problem.window();
    this.made = made;
    this.stock = stock;
    Map<String, Order> orders = new HashMap<>();
    window.event().orders().forEach(order -> orders.put(order.id(), order));
    Map<Order, Integer> shipped = new LinkedHashMap<>();
    for (Shipment part : shipments) {
      shipped.putIfAbsent(
          Objects.requireNonNull(orders.get(part.order())),
          Collections.binarySearch(window.dispatches(), part.at()));
    }
    for (Placement visits : plan.placements()) {
      lines.add(new LineUse(problem.line(lines.size()), visits, stock, shipped));
    }
  }

  /**
   * Explains an order of which an amount misses its dispatch, and a part of that stays open;
   * nothing if it is on time.
   */
  Optional<Why> of(Order order, Lot lot, double missing, double open) {
    if (missing > 0) {
      return Optional.of(whyMissed(order, lot, missing, open));
    }
    return order.due().isBefore(window.dispatches().get(lot.due()))
        ? Optional.of(
            new Why(
                Cause.OVERDUE,
                "It was due on %s, before the first truck."
                    .formatted(Wording.time(order.due(), window))))
        : Optional.empty();
  }

  private Why whyMissed(Order order, Lot lot, double missing, double open) {
    int good = lot.product();
    int due = lot.due();
    String name = Words.printable(window.nameOf(good));
    List<Maker> makers =
        lines.stream()
            .map(use -> new Maker(use, use.line.product(good)))
            .filter(maker -> maker.product >= 0)
            .toList();
    if (stock[good][due] > LEAST_HOURS * window.unit(good)) {
      return doesNotPay("the stock of " + name + " earns more from a later order, or as surplus");
    }
    if (makers.isEmpty()) {
      return new Why(Cause.LINE_FULL, "No line makes " + name + ", and its stock is not enough.");
    }
    if (makers.stream().allMatch(maker -> problem.openCost(lot) < unitCost(maker))) {
      return doesNotPay("its price and its lateness are less than the cost of making " + name);
    }
    int last = due;
    while (last > 0 && made[good][last] <= 0) {
      last--;
    }
    if (isFull(good, due) || (made[good][last] > 0 && isFull(good, last))) {
      return new Why(
          Cause.TANK_FULL,
          "The tank is full: it holds %s of %s, and is at that level before the dispatch."
              .formatted(figure(window.planning().maxStock(good)), name));
    }
    if (makers.stream().allMatch(maker -> Double.isInfinite(maker.use.earliest[maker.product]))) {
      return full(makers, "no allowed changeovers lead to " + name, "");
    }
    String hours = figure(makers.stream().mapToDouble(maker -> maker.hoursBefore(due)).sum());
    List<Maker> inTime =
        makers.stream()
            .filter(
                maker -> maker.use.earliest[maker.product] < maker.hoursBefore(due) - LEAST_HOURS)
            .toList();
    if (inTime.isEmpty()) {
      return full(
          makers,
          "%s %s h before the dispatch, and cannot start on %s in that time"
              .formatted(makers.size() == 1 ? "it has" : "they have", hours, name),
          hindrances(makers, due));
    }
    for (Maker maker : inTime) {
      if (hasRoom(maker, missing, due)) {
        return spare(
            maker, lot, surelyPays(maker, lot, missing, open), hindrances(List.of(maker), due));
      }
    }
    List<String> others =
        inTime.stream()
            .flatMap(maker -> maker.use.otherOrders(order.id(), due).stream())
            .distinct()
            .limit(3)
            .map(Words::quote)
            .toList();
    return full(
        makers,
        "the %s that is missing takes %s h, and %s %s h before the dispatch go to %s"
            .formatted(
                figure(missing),
                figure(missing / window.unit(good)),
                makers.size() == 1 ? "the" : "their",
                hours,
                others.isEmpty()
                    ? "the rest of it, changeovers or what is fixed"
                    : "other orders, such as " + Words.list(others)),
        hindrances(makers, due));
  }

  private static double unitCost(Maker maker) {
    LineProblem line = maker.use.line;
    return (line.makingCost(maker.product) - line.idleCost()) / line.speed(maker.product);
  }

  private static boolean hasRoom(Maker maker, double missing, int due) {
    LineUse use = maker.use;
    int p = maker.product;
    double entry = use.firstMade[p] <= due ? 0 : Math.min(use.entryHours[p], use.earliest[p]);
    double least = Math.min(missing / use.rate(p), use.line.minRun(p));
    return use.spareHours[due] > entry + least + LEAST_HOURS;
  }

  /** Returns whether the spare hours would earn more than they can cost at the worst. */
  private boolean surelyPays(Maker maker, Lot lot, double missing, double open) {
    LineProblem line = maker.use.line;
    int p = maker.product;
    double unit = window.unit(lot.product());
    double amount = Math.min(missing / unit, maker.use.spareHours[lot.due()] * line.speed(p));
    double saved = Math.min(amount, open / unit);
    double earned =
        saved * (problem.openCost(lot) - unitCost(maker)) + (amount - saved) * lot.lateCost();
    double held = amount + line.minRun(p) * line.speed(p);
    return earned
        > 2 * maker.use.dearestChange
            + held * line.grade(p).holdingCost() * problem.periods()
            + line.minRun(p) * line.makingCost(p);
  }

  /** Names only the costs that the plant has, and none that the order would cover. */
  private Why spare(Maker maker, Lot lot, boolean pays, String hindrances) {
    String name = Words.printable(window.nameOf(lot.product()));
    LineProblem line = maker.use.line;
    double entry = maker.use.entryCost[maker.product];
    List<String> costs = new ArrayList<>();
    if (entry > 0 && Double.isFinite(entry)) {
      costs.add("changeovers");
    }
    if (line.grade(maker.product).holdingCost() > 0) {
      costs.add("stock");
    }
    if (line.minRun(maker.product) > 0 && line.makingCost(maker.product) > 0) {
      costs.add("the rest of a minRun");
    }
    String spare =
        "%s has %s h to spare before the dispatch"
            .formatted(maker.name(), figure(maker.use.spareHours[lot.due()]));
    return pays || costs.isEmpty()
        ? new Why(
            Cause.LINE_FULL,
            "No plan was found that makes %s in time, though %s.%s"
                .formatted(name, spare, hindrances))
        : new Why(
            Cause.DOES_NOT_PAY,
            "It does not pay: %s, but using them for %s would cost more in %s than it earns.%s%s"
                .formatted(
                    spare,
                    name,
                    String.join(" and ", costs),
                    lot.lateCost() == 0 ? " Its lateCost is 0." : "",
                    hindrances));
  }

  private static String hindrances(List<Maker> makers, int due) {
    return makers.stream()
        .flatMap(
            maker -> {
              List<String> clauses = maker.use.hindrances(maker.product, due);
              String name = maker.use.line.opening().name() == null ? "The line" : maker.name();
              return clauses.isEmpty()
                  ? Stream.empty()
                  : Stream.of(" " + name + " " + String.join(", and ", clauses) + ".");
            })
        .limit(NAMED_LINES)
        .collect(Collectors.joining());
  }

  private boolean isFull(int good, int period) {
    double before = period == 0 ? window.inventory(good) : stock[good][period - 1];
    return before + made[good][period] >= window.planning().maxStock(good) * (1 - 1e-6);
  }

  private static Why doesNotPay(String because) {
    return new Why(Cause.DOES_NOT_PAY, "It does not pay: " + because + ".");
  }

  private static Why full(List<Maker> makers, String because, String more) {
    String who =
        makers.size() > 1
            ? "The lines are"
            : makers.get(0).use.line.opening().name() == null
                ? "The line is"
                : makers.get(0).name() + " is";
    return new Why(Cause.LINE_FULL, who + " full: " + because + "." + more);
  }
}
