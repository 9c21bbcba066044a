package dev.precut.solver.text.sheet;

import dev.precut.solver.text.DecimalMark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about an order file, in the plant file or with options.
 *
 * @param sheets those to read; none to find them
 * @param columns a heading by role; an empty heading says that no column has the role
 * @param units by the name of a unit, how many of the plant's units it is
 * @param dayFirst whether 03/04 is in April; null to leave that to the file
 * @param decimal null to leave it to the file
 */
public record OrderSettings(
    List<String> sheets,
    Map<String, String> columns,
    List<RowFilter> filters,
    Map<String, Double> units,
    @Nullable Boolean dayFirst,
    @Nullable DecimalMark decimal) {
  /** What a column can be named for. */
  public static final List<String> ROLES =
      List.of(
          "id",
          "position",
          "product",
          "amount",
          "delivered",
          "cancelled",
          "unit",
          "due",
          "time",
          "status",
          "price",
          "lateCost");

  /** Leaves everything to the file. */
  public static final OrderSettings NONE =
      new OrderSettings(List.of(), Map.of(), List.of(), Map.of(), null, null);

  /** Returns these settings, with the others' where these say nothing. */
  public OrderSettings over(OrderSettings others) {
    List<RowFilter> all = new ArrayList<>(filters);
    for (RowFilter other : others.filters) {
      if (filters.stream().noneMatch(own -> own.heading().equalsIgnoreCase(other.heading()))) {
        all.add(other);
      }
    }
    return new OrderSettings(
        sheets.isEmpty() ? others.sheets : sheets,
        merged(others.columns, columns),
        all,
        merged(others.units, units),
        dayFirst == null ? others.dayFirst : dayFirst,
        decimal == null ? others.decimal : decimal);
  }

  private static <T> Map<String, T> merged(Map<String, T> under, Map<String, T> over) {
    Map<String, T> all = new LinkedHashMap<>(under);
    all.putAll(over);
    return all;
  }
}
