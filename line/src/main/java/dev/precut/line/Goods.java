package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.text.yaml.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The book's side of a situation: demand, stock, sales and open orders, as they move along a plan.
 */
final class Goods {
  /** An order with no more than this share left has shipped. */
  private static final double ROUNDING = 1e-6;

  private final Map<String, Double> demand;
  final Map<String, Double> stock;
  final Map<String, Double> sold;
  private final Map<String, Order> book = new LinkedHashMap<>();

  Goods(Disturbance situation) {
    demand = new HashMap<>(situation.demand());
    stock = new HashMap<>(situation.inventory());
    sold = new HashMap<>(situation.sold());
    change(situation.orders());
  }

  /** Voids what does not outlast a horizon. */
  void startHorizon() {
    demand.clear();
    stock.clear();
    sold.clear();
  }

  /** Takes in what an event says, and returns it with all the goods. Orders keep their places. */
  Disturbance into(Disturbance event) {
    change(event.orders());
    demand.putAll(event.demand());
    stock.putAll(event.inventory());
    sold.putAll(event.sold());
    return event.toBuilder()
        .demand(demand)
        .inventory(stock)
        .sold(sold)
        .orders(List.copyOf(book.values()))
        .build();
  }

  private void change(List<Order> orders) {
    for (Order order : orders) {
      if (order.amount() == 0) {
        book.remove(order.id());
      } else {
        book.put(order.id(), order);
      }
    }
  }

  /**
   * Makes, sells and ships what is planned within a span. A dispatch at the very time of an event
   * has left, since the event's schedule starts with the next one. A sale at that very hour has not
   * been made: the event's schedule decides on it again.
   */
  void follow(Projection plan, Span span) {
    double hour = span.from();
    for (Shipment shipment : plan.shipments()) {
      double at = span.hourOf(shipment.at());
      if (span.from() < at && at <= span.to()) {
        produce(plan, span.between(hour, at));
        hour = at;
        ship(shipment);
      }
    }
    produce(plan, span.between(hour, span.to()));
  }

  private void produce(Projection plan, Span span) {
    if (span.to() <= span.from()) {
      return;
    }
    for (Run run : plan.runs()) {
      add(stock, run.product(), run.made(span));
      if (span.from() <= run.endHour() && run.endHour() < span.to()) {
        run.sold().forEach((product, amount) -> add(sold, product, take(product, amount)));
      }
    }
  }

  private void ship(Shipment shipment) {
    Order order = book.get(shipment.order());
    if (order != null) {
      double open =
          order.amount() - take(order.product(), Math.min(shipment.amount(), order.amount()));
      change(List.of(order.withAmount(open > ROUNDING * order.amount() ? open : 0)));
    }
  }

  /** Takes an amount out of stock, or all that there is, and returns what was taken. */
  private double take(String product, double amount) {
    double taken = Math.min(amount, stock.getOrDefault(product, 0.0));
    add(stock, product, -taken);
    return taken;
  }

  /** No sum passes the limit of an event, which would have all the line's later events refused. */
  private static void add(Map<String, Double> amounts, String product, double amount) {
    amounts.merge(product, amount, (held, more) -> Math.min(held + more, Field.LARGEST_AMOUNT));
  }
}
