/**
 * Order books as planners and ERP systems export them. Start at {@link
 * dev.precut.historian.orders.OrderFile}. The headings and statuses that are understood are in the
 * resource {@code vocabulary.txt}.
 */
@NullMarked
package dev.precut.historian.orders;

import org.jspecify.annotations.NullMarked;
