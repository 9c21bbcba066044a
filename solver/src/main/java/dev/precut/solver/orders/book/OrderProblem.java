package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The master problem of an order book. Immutable.
 *
 * <p>It is a minimisation. A plan's <em>cost</em> is what its profit lacks of {@link #revenue}, so
 * an order that stays open costs its price as well as its lateness.
 */
public final class OrderProblem {
  private record Terms(int due, double price, double lateCost) {}

  private final Opening opening;
  private final List<Grade> grades;
  private final Buckets buckets;
  private final Changeovers changeovers;
  private final boolean stranded;
  private final double revenue;

  /** States the problem under the transitions' current cuts. */
  public OrderProblem(Opening opening, Changeovers arcs) {
    this.opening = opening;
    grades = grades(opening);
    double shortest = Double.POSITIVE_INFINITY;
    for (int to = 0; to < grades.size(); to++) {
      shortest = Math.min(shortest, arcs.least(arcs.arc(arcs.origin(), to)));
    }
    buckets = new Buckets(opening, shortest);
    stranded = buckets.total() < shortest - Buckets.ROUNDING;
    changeovers = stranded ? arcs.stranded(Math.max(0, opening.current())) : arcs;
    double sales = 0;
    for (Grade grade : grades) {
      for (Lot lot : grade.lots()) {
        sales += lot.price() * lot.hours();
      }
    }
    revenue = sales - idleCost() * buckets.skippedHours();
  }

  private OrderProblem(OrderProblem same, Changeovers newer) {
    opening = same.opening;
    grades = same.grades;
    buckets = same.buckets;
    stranded = same.stranded;
    revenue = same.revenue;
    changeovers = stranded ? same.changeovers : newer;
  }

  /** Returns the same book under newer cuts. */
  public OrderProblem with(Changeovers newer) {
    return new OrderProblem(this, newer);
  }

  private static List<Grade> grades(Opening opening) {
    List<Map<Terms, List<Order>>> alike = new ArrayList<>();
    opening.plant().products().forEach(product -> alike.add(new LinkedHashMap<>()));
    List<Order> orders = new ArrayList<>(opening.event().orders());
    orders.sort(Comparator.comparing(Order::due).thenComparing(Order::id));
    for (Order order : orders) {
      int p = opening.indexOf(order.product());
      Terms terms =
          new Terms(
              opening.duePeriod(order),
              Objects.requireNonNullElse(order.price(), opening.plant().products().get(p).price()),
              Objects.requireNonNullElse(order.lateCost(), opening.planning().lateCost(p)));
      if (terms.due >= 0) {
        alike.get(p).computeIfAbsent(terms, key -> new ArrayList<>()).add(order);
      }
    }
    List<Grade> grades = new ArrayList<>();
    for (int p = 0; p < alike.size(); p++) {
      grades.add(grade(opening, p, alike.get(p)));
    }
    return grades;
  }

  private static Grade grade(Opening opening, int p, Map<Terms, List<Order>> alike) {
    Planning planning = opening.planning();
    Product product = opening.plant().products().get(p);
    double rate = product.rate();
    double every = planning.dispatch().everyHours();
    List<Lot> lots = new ArrayList<>();
    double[] dueBy = new double[opening.dispatches().size()];
    alike.forEach(
        (terms, orders) -> {
          double hours = 0;
          for (Order order : orders) {
            hours += order.amount() / rate;
          }
          lots.add(
              new Lot(
                  p, terms.due, hours, terms.price * rate, terms.lateCost * every * rate, orders));
          dueBy[terms.due] += hours;
        });
    lots.sort(
        Comparator.comparingInt(Lot::due)
            .thenComparingDouble(lot -> -lot.lateCost())
            .thenComparingDouble(lot -> -lot.price()));
    for (int t = 1; t < dueBy.length; t++) {
      dueBy[t] += dueBy[t - 1];
    }
    return new Grade(
        product.operatingCost() * rate,
        planning.holdingCost(p) * every * rate,
        planning.surplusValue(p) * rate,
        planning.minRunHours(p),
        planning.maxStock(p) / rate,
        opening.inventory(p) / rate,
        lots,
        dueBy);
  }

  /** Returns the event's window. */
  public Opening opening() {
    return opening;
  }

  /** Returns the number of products. */
  public int products() {
    return grades.size();
  }

  /** Returns the number of dispatches. */
  public int periods() {
    return opening.dispatches().size();
  }

  /** Returns a product's terms and orders. */
  public Grade grade(int product) {
    return grades.get(product);
  }

  /** Returns the number of lots of all products. */
  public int lots() {
    return grades.stream().mapToInt(grade -> grade.lots().size()).sum();
  }

  /** Returns the working time. */
  public Buckets buckets() {
    return buckets;
  }

  /** Returns the transitions. */
  public Changeovers changeovers() {
    return changeovers;
  }

  /** Returns whether no first transition is possible, so that the line idles throughout. */
  public boolean isStranded() {
    return stranded;
  }

  /** Returns the cost of an idle hour. */
  public double idleCost() {
    return opening.planning().idleCost();
  }

  /** Returns the idle hours before the first bucket, whose cost is in the revenue. */
  public double forcedIdleHours() {
    return buckets.skippedHours();
  }

  /** Returns the profit of a plan that costs nothing. */
  public double revenue() {
    return revenue;
  }

  /** Returns the hours that a campaign must produce before it is left, given what it follows. */
  public double minRun(int from, int product) {
    return from == grades.size() && product == opening.current()
        ? opening.owedHours()
        : grades.get(product).minRun();
  }

  /** Returns the cost of an hour of a lot that never ships. */
  public double openCost(Lot lot) {
    return lot.price() + lot.lateCost() * (periods() - lot.due());
  }

  /** Returns the cost of an hour of a lot whose goods are there for a dispatch, or since before. */
  public double deliveryCost(Lot lot, int period) {
    return period < lot.due()
        ? grade(lot.product()).holdingCost() * (lot.due() - period)
        : lot.lateCost() * (period - lot.due());
  }

  /** Returns the cost of an hour's production that is there for a dispatch, and never ships. */
  public double surplusCost(int product, int period) {
    return grade(product).holdingCost() * (periods() - period) - grade(product).surplusValue();
  }

  /** Returns the size of the money that turns on an hour, as a scale for tolerances. */
  public double moneyPerHour() {
    double sum = 0;
    for (Grade grade : grades) {
      sum += grade.makingCost() + grade.holdingCost();
      sum += grade.lots().isEmpty() ? 0 : grade.lots().get(0).price();
    }
    return sum + idleCost() > 0 ? sum / grades.size() + idleCost() : 1;
  }
}
