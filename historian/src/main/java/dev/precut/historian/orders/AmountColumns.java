package dev.precut.historian.orders;

import java.util.List;

/**
 * The columns that give what is open: one amount, less any others.
 *
 * @param less what was delivered or cancelled
 * @param isOpen whether the result is known to be what is left, and not just what was ordered
 * @param money the columns that looked like amounts, but proved to be money
 */
record AmountColumns(
    OrderColumn amount, List<OrderColumn> less, boolean isOpen, List<OrderColumn> money) {}
