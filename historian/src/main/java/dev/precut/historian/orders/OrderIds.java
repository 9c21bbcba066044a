package dev.precut.historian.orders;

import dev.precut.historian.orders.OrderItem.Naming;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Gives each row an id that does not depend on where it stands in the file. An id grows only as far
 * as it must: {@code 4711}, {@code 4711/Clear}, {@code 4711/Clear@2026-03-18}. So it can change
 * when a row with the same number comes or goes, and the row's other ids are listed for removal.
 */
final class OrderIds {
  private static final int LONGEST = 500;
  private static final Comparator<OrderItem> BY_RANK = Comparator.comparing(OrderItem::rank);

  private final Map<String, Order> orders = new LinkedHashMap<>();
  private final Map<String, OrderItem> owners = new HashMap<>();
  private final Set<String> superseded = new LinkedHashSet<>();
  private final Map<String, Integer> sharing = new HashMap<>();
  private final Map<String, Integer> alike = new HashMap<>();
  private final RowCounts counts;

  OrderIds(List<OrderItem> items, RowCounts counts) {
    this.counts = counts;
    Set<List<String>> distinct = new HashSet<>();
    items.stream()
        .filter(item -> distinct.add(item.cells()))
        .forEach(item -> forms(item).forEach(form -> sharing.merge(form, 1, Integer::sum)));
    // Rows that only a count tells apart take their turns by their content, not by their place.
    Map<String, Queue<OrderItem>> turns = new HashMap<>();
    for (OrderItem item : items) {
      turns.computeIfAbsent(longest(item), id -> new PriorityQueue<>(1, BY_RANK)).add(item);
    }
    items.forEach(item -> add(Objects.requireNonNull(turns.get(longest(item))).remove()));
    superseded.removeIf(id -> owners.containsKey(id) || id.length() > LONGEST);
  }

  /** Returns the open orders, and a removal for each closed one. */
  List<Order> orders() {
    return List.copyOf(orders.values());
  }

  /** Returns the ids that these orders may have had in another export. */
  List<String> superseded() {
    return List.copyOf(superseded);
  }

  /** Returns the ids that a row can have, the shortest first. */
  private static List<String> forms(OrderItem item) {
    if (item.number().isEmpty()) {
      return List.of();
    }
    String detail = item.position().isEmpty() ? item.product() : item.position();
    if (detail.isEmpty() || item.naming() == Naming.KEYED) {
      return List.of(item.number());
    }
    String full = item.number() + "/" + detail;
    String dated = full + "@" + item.day();
    if (item.naming() != Naming.SHORT) {
      return List.of(full, dated);
    }
    // Release 0.2 gave the bare number to an order's first row.
    return item.position().isEmpty()
        ? List.of(item.number(), full, dated)
        : List.of(item.position().matches("0*(1|10|10000)") ? item.number() : full, dated);
  }

  private static String longest(OrderItem item) {
    List<String> forms = forms(item);
    return forms.isEmpty() ? item.product() + "@" + item.instant() : forms.get(forms.size() - 1);
  }

  private void add(OrderItem item) {
    List<String> forms = new ArrayList<>(forms(item));
    if (forms.isEmpty() || item.formerlyUnnumbered()) {
      forms.add(counted(item.product() + "@" + item.instant()));
    }
    List<String> own = item.number().isEmpty() ? forms : forms(item);
    String id =
        own.stream()
            .filter(form -> sharing.getOrDefault(form, 1) == 1)
            .findFirst()
            .orElse(own.get(own.size() - 1));
    OrderItem first = owners.get(id);
    if (first != null
        && item.position().isEmpty()
        && own.size() > 1
        && !first.cells().equals(item.cells())) {
      id += "#" + (1 + alike.merge(id, 1, Integer::sum));
      first = owners.get(id);
    }
    if (id.length() > LONGEST) {
      counts.refuse(item.place(), "its id has over " + LONGEST + " characters. Shorten it.");
      return;
    }
    Order order = item.order();
    if (first != null && first.isOpen()) {
      if (item.isOpen()) {
        counts.refuse(
            item.place(),
            "order %s is also at %s. Remove one, or give each row its own position."
                .formatted(Words.quote(id), first.place()));
      }
      return;
    }
    owners.put(id, item);
    if (order != null) {
      superseded.addAll(forms);
      orders.put(
          id,
          new Order(
              id, order.product(), order.amount(), order.due(), order.price(), order.lateCost()));
    }
  }

  private String counted(String id) {
    int count = alike.merge(id, 1, Integer::sum);
    return count == 1 ? id : id + "#" + count;
  }
}
