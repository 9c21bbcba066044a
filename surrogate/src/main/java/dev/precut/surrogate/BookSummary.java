package dev.precut.surrogate;

import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.util.List;

/** An order book in a few numbers, however many orders and products it has. */
final class BookSummary {
  /** The number of orders that are due within the window. */
  static final String ORDERS = "orders";

  /** A load is the hours that making some orders takes beyond the stock, over the window's. */
  static final List<String> NAMES =
      List.of(
          ORDERS,
          "productsToMake",
          "load",
          "loadAtFirstDispatch",
          "downtimeShare",
          "owedHours",
          "pinned",
          "previousCampaigns",
          "unchanged");

  private BookSummary() {}

  static double[] of(Opening opening) {
    Disturbance event = opening.event();
    List<Product> products = opening.plant().products();
    double[] due = new double[products.size()];
    double[] dueFirst = new double[products.size()];
    int orders = 0;
    for (Order order : event.orders()) {
      int period = opening.duePeriod(order);
      int product = opening.indexOf(order.product());
      orders += period >= 0 ? 1 : 0;
      due[product] += period >= 0 ? order.amount() : 0;
      dueFirst[product] += period == 0 ? order.amount() : 0;
    }
    double window = opening.hourOf(opening.end());
    int toMake = 0;
    double hours = 0;
    double hoursFirst = 0;
    for (int p = 0; p < due.length; p++) {
      double rate = products.get(p).rate();
      if (due[p] > opening.inventory(p) && rate > 0) {
        toMake++;
        hours += (due[p] - opening.inventory(p)) / rate;
        hoursFirst += Math.max(0, dueFirst[p] - opening.inventory(p)) / rate;
      }
    }
    double down = 0;
    for (Downtime stop : opening.downtime()) {
      down += opening.hourOf(stop.to()) - opening.hourOf(stop.from());
    }
    return new double[] {
      orders,
      toMake,
      hours / window,
      hoursFirst / window,
      down / window,
      opening.owedHours(),
      event.pinned() == null ? 0 : event.pinned().size(),
      event.previous().size(),
      event.unchanged() ? 1 : 0
    };
  }
}
