package dev.precut.historian.orders;

import dev.precut.solver.schedule.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of one of the plant's products, before it has an id.
 *
 * @param filtered the cells that filters choose rows by, other than statuses
 * @param formerlyUnnumbered whether release 0.2 saw no number, and took the product and due time
 * @param number the order's; empty where the sheet has none
 * @param position empty where the sheet has none
 * @param day when it is due, as a date
 * @param instant when it is due, with midnight taken at its word
 * @param order what to send, without its id; null for a row that only keeps the others' ids steady
 */
record OrderItem(
    String place,
    List<String> cells,
    List<String> filtered,
    Naming naming,
    boolean formerlyUnnumbered,
    String number,
    String position,
    String product,
    String day,
    String instant,
    @Nullable Order order) {
  /**
   * How a sheet's ids are made. Release 0.2 had fewer ways, and running lines still hold its ids.
   */
  enum Naming {
    /** The number, with the position or else the product. */
    FULL,
    /** The number alone, as far as that is enough. */
    SHORT,
    /** The number alone, since each row has its own. */
    KEYED
  }

  /**
   * Returns what ranks alike rows. A row that a filter leaves out never passes one that is sent.
   */
  String rank() {
    return filtered + "" + cells;
  }

  boolean isOpen() {
    return order != null && order.amount() > 0;
  }
}
