package dev.precut.historian.orders;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that give what is open: one amount, less any others.
 *
 * @param less what was delivered or cancelled
 * @param isOpen whether the result is known to be what is left, and not just what was ordered
 * @param money the columns that looked like amounts, but proved to be money
 */
record AmountColumns(
    OrderColumn amount, List<OrderColumn> less, boolean isOpen, List<OrderColumn> money) {
  /** Returns the amount, and then what is taken off it. */
  List<OrderColumn> all() {
    return Stream.concat(Stream.of(amount), less.stream()).toList();
  }
}
