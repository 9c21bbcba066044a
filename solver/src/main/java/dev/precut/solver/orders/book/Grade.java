package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.schedule.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A product's terms and orders. Amounts are in its {@link BookWindow#unit}.
 *
 * @param holdingCost for a unit that is in stock after a dispatch
 * @param surplusValue for a unit that is in stock after the last dispatch
 * @param tank infinite where there is no limit
 * @param stock at the event, when it may be more than the tank holds
 * @param lots by their dispatch, and the most urgent first
 * @param dueBy for each dispatch, all that is due at it or before
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loops, and never compared.
public record Grade(
    double holdingCost,
    double surplusValue,
    double tank,
    double stock,
    List<Lot> lots,
    double[] dueBy) {

  private record LotTerms(int due, double price, double lateCost) {}

  /** Returns one for each of the site's products. */
  static List<Grade> allOf(BookWindow window) {
    List<Map<LotTerms, List<Order>>> alike = new ArrayList<>();
    window.plant().products().forEach(product -> alike.add(new LinkedHashMap<>()));
    List<Order> orders = new ArrayList<>(window.event().orders());
    orders.sort(Comparator.comparing(Order::due).thenComparing(Order::id));
    for (Order order : orders) {
      int p = window.indexOf(order.product());
      LotTerms terms =
          new LotTerms(
              window.duePeriod(order),
              Objects.requireNonNullElse(order.price(), window.plant().products().get(p).price()),
              Objects.requireNonNullElse(order.lateCost(), window.planning().lateCost(p)));
      if (terms.due >= 0) {
        alike.get(p).computeIfAbsent(terms, key -> new ArrayList<>()).add(order);
      }
    }
    return IntStream.range(0, alike.size()).mapToObj(p -> of(window, p, alike.get(p))).toList();
  }

  private static Grade of(BookWindow window, int p, Map<LotTerms, List<Order>> alike) {
    Planning planning = window.planning();
    double unit = window.unit(p);
    double every = planning.dispatch().everyHours();
    List<Lot> lots = new ArrayList<>();
    double[] dueBy = new double[window.periods()];
    alike.forEach(
        (terms, orders) -> {
          double amount = 0;
          for (Order order : orders) {
            amount += order.amount() / unit;
          }
          lots.add(
              new Lot(
                  p, terms.due, amount, terms.price * unit, terms.lateCost * every * unit, orders));
          dueBy[terms.due] += amount;
        });
    lots.sort(
        Comparator.comparingInt(Lot::due)
            .thenComparingDouble(lot -> -lot.lateCost())
            .thenComparingDouble(lot -> -lot.price()));
    for (int t = 1; t < dueBy.length; t++) {
      dueBy[t] += dueBy[t - 1];
    }
    return new Grade(
        planning.holdingCost(p) * every * unit,
        planning.surplusValue(p) * unit,
        planning.maxStock(p) / unit,
        window.inventory(p) / unit,
        lots,
        dueBy);
  }

  /** Returns the grade with a cost of lateness for the lots that have none. */
  Grade minding(double lateCost) {
    List<Lot> minded =
        lots.stream()
            .map(
                lot ->
                    lot.lateCost() > 0
                        ? lot
                        : new Lot(
                            lot.product(),
                            lot.due(),
                            lot.amount(),
                            lot.price(),
                            lateCost,
                            lot.orders()))
            .toList();
    return new Grade(holdingCost, surplusValue, tank, stock, minded, dueBy);
  }

  /** Returns what is left of the event's stock before a dispatch, if all that is due has left. */
  public double leftBefore(int period) {
    return period == 0 ? stock : Math.max(0, stock - dueBy[period - 1]);
  }

  /** Returns the most production that the tank can hold at a dispatch. */
  public double room(int period) {
    return Math.max(0, tank - leftBefore(period));
  }

  /** Returns whether the tank can have room for any production before a dispatch. */
  public boolean hasRoom(int period) {
    return leftBefore(period) < tank;
  }
}
