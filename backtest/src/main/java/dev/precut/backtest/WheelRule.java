package dev.precut.backtest;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How long each product of a wheel runs, and whose turn is next. */
sealed interface WheelRule {
  /**
   * The line as a wheel sees it, at the event or some hours on.
   *
   * @param stock by product
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares it.
  record View(CompleteDisturbance event, double hours, double[] stock) {
    Product product(int index) {
      return event.plant().products().get(index);
    }
  }

  /** Returns the hours for which a product should still run. */
  double runHours(int product, View view);

  /** Returns the product whose turn follows, or -1 to stay. */
  int next(int product, View view);

  /** Returns the hours for which a product is worth making while nothing else is wanted. */
  double spareHours(int product, View view);

  private static List<Integer> after(int product, List<Integer> cycle) {
    List<Integer> turned = new ArrayList<>(cycle);
    Collections.rotate(turned, -cycle.indexOf(product));
    return turned.subList(1, turned.size());
  }

  /**
   * For the paper's problem: one turn in each horizon. A product runs until its demand is in stock,
   * and the one that earns most in an hour gets the hours that are over.
   */
  final class ByDemand implements WheelRule {
    private final WheelOrder order;
    private final List<Integer> cycle;
    private int first;

    ByDemand(WheelOrder order, List<Integer> cycle) {
      this.order = order;
      this.cycle = cycle;
    }

    void startTurn(int product) {
      first = product;
    }

    @Override
    public double runHours(int product, View view) {
      double need = need(product, view);
      if (product != best(view)) {
        return need;
      }
      double spare = view.event.hoursLeft() - view.hours;
      int from = product;
      for (int to : rest(product, view)) {
        // An upset may come, and the turn's last product must not be the one to pay for it.
        spare -= 1.01 * need(to, view) + order.hoursOnTheWay(from, to);
        from = to;
      }
      return Math.max(need, Math.min(spare, spareHours(product, view)));
    }

    @Override
    public int next(int product, View view) {
      return rest(product, view).stream().findFirst().orElse(-1);
    }

    @Override
    public double spareHours(int index, View view) {
      Product product = view.product(index);
      return product.price() > product.operatingCost()
          ? Math.max(0, product.maxSales() - view.event.sold(index) - view.stock[index])
              / product.rate()
          : 0;
    }

    private List<Integer> rest(int product, View view) {
      return after(product, cycle).stream()
          .takeWhile(next -> next != first)
          .filter(next -> need(next, view) > 0 || next == best(view))
          .toList();
    }

    private static double need(int product, View view) {
      return Math.max(0, view.event.demand(product) - view.stock[product])
          / view.product(product).rate();
    }

    private int best(View view) {
      return Collections.max(
          cycle,
          Comparator.comparingDouble(
              index -> {
                Product product = view.product(index);
                return Math.min(
                        view.event.plant().horizonHours() * product.rate(), product.maxSales())
                    * (product.price() - product.operatingCost());
              }));
    }
  }

  /**
   * For an order book: a product runs until its stock covers the orders that are due within some
   * hours, and one that is covered is passed over.
   */
  record ByOrders(Planning rules, List<Integer> cycle, double coverHours) implements WheelRule {
    @Override
    public double runHours(int index, View view) {
      Disturbance event = view.event.event();
      Instant until = Dispatch.after(event.timestamp(), view.hours + coverHours);
      long last = rules.dispatch().lastBy(until);
      Product product = view.product(index);
      double due =
          event.orders().stream()
              .filter(order -> order.product().equals(product.name()))
              .filter(
                  order ->
                      Math.min(
                              rules.dispatch().lastBy(order.due()),
                              rules.dispatch().dueAt(event.timestamp(), order.due()))
                          <= last)
              .mapToDouble(Order::amount)
              .sum();
      return Math.max(0, Math.min(due, rules.maxStock(index)) - view.stock[index]) / product.rate();
    }

    @Override
    public int next(int product, View view) {
      return after(product, cycle).stream()
          .filter(next -> runHours(next, view) > Wheel.NO_TIME && fitsTank(next, view))
          .findFirst()
          .orElse(-1);
    }

    private boolean fitsTank(int product, View view) {
      return view.stock[product] + rules.minRunHours(product) * view.product(product).rate()
          <= rules.maxStock(product);
    }

    @Override
    public double spareHours(int index, View view) {
      Product product = view.product(index);
      double gain = product.rate() * (rules.surplusValue(index) - product.operatingCost());
      return gain > -rules.idleCost()
          ? Math.max(0, rules.maxStock(index) - view.stock[index]) / product.rate()
          : 0;
    }
  }
}
