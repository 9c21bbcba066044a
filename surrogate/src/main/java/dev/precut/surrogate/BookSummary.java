package dev.precut.surrogate;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.util.List;
import java.util.Objects;

/** An order book in a few numbers, however many orders and products it has. */
final class BookSummary {
  /** The number of orders that are due within the window. */
  static final String ORDERS = "orders";

  /**
   * A load is the hours that making some orders takes beyond the stock, over the window's on all
   * lines.
   */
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

  static double[] of(BookWindow book) {
    Disturbance event = book.event();
    List<Product> products = book.plant().products();
    double[] due = new double[products.size()];
    double[] dueFirst = new double[products.size()];
    int orders = 0;
    for (Order order : event.orders()) {
      int period = book.duePeriod(order);
      int product = book.indexOf(order.product());
      orders += period >= 0 ? 1 : 0;
      due[product] += period >= 0 ? order.amount() : 0;
      dueFirst[product] += period == 0 ? order.amount() : 0;
    }
    double window = book.hourOf(book.end()) * book.lines().size();
    int toMake = 0;
    double hours = 0;
    double hoursFirst = 0;
    for (int p = 0; p < due.length; p++) {
      double rate = products.get(p).rate();
      if (due[p] > book.inventory(p) && rate > 0) {
        toMake++;
        hours += (due[p] - book.inventory(p)) / rate;
        hoursFirst += Math.max(0, dueFirst[p] - book.inventory(p)) / rate;
      }
    }
    double down = 0;
    double owed = 0;
    int pinned = 0;
    int previous = 0;
    for (Opening line : book.lines()) {
      for (Downtime stop : line.downtime()) {
        down += book.hourOf(stop.to()) - book.hourOf(stop.from());
      }
      owed += line.owedHours();
      pinned += Objects.requireNonNullElse(line.event().pinned(), List.of()).size();
      previous += line.event().previous().size();
    }
    return new double[] {
      orders,
      toMake,
      hours / window,
      hoursFirst / window,
      down / window,
      owed,
      pinned,
      previous,
      event.unchanged() ? 1 : 0
    };
  }
}
