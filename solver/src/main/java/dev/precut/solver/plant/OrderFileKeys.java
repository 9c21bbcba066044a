package dev.precut.solver.plant;

import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.RowFilter;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the key {@code orderFile}, which keeps the options for reading a plant's order files. */
final class OrderFileKeys {
  private OrderFileKeys() {}

  static OrderSettings read(Field field) {
    Block block =
        field.settings().only("sheet", "columns", "where", "whereNot", "units", "dates", "decimal");
    Map<String, String> columns = new LinkedHashMap<>();
    block.optional("columns").stream()
        .flatMap(roles -> roles.settings().only(OrderSettings.ROLES).fields().stream())
        .forEach(role -> columns.put(role.key(), role.isEmpty() ? "" : role.text()));
    Map<String, Double> units = new LinkedHashMap<>();
    block.optional("units").stream()
        .flatMap(all -> all.entries("unit").fields().stream())
        .forEach(unit -> units.put(unit.key(), unit.positive()));
    return new OrderSettings(
        block.optional("sheet").map(OrderFileKeys::texts).orElse(List.of()),
        columns,
        Stream.concat(
                filters(block.optional("where"), true).stream(),
                filters(block.optional("whereNot"), false).stream())
            .toList(),
        units,
        block
            .optional("dates")
            .map(dates -> isFirst(dates, "day-first", "month-first"))
            .orElse(null),
        block
            .optional("decimal")
            .map(mark -> isFirst(mark, "point", "comma") ? DecimalMark.POINT : DecimalMark.COMMA)
            .orElse(null));
  }

  /** Reads a block like {@code {Status: [Open, Released]}}. */
  static List<RowFilter> filters(Optional<Field> field, boolean keeps) {
    return field.stream()
        .flatMap(all -> all.entries("column").fields().stream())
        .map(one -> new RowFilter(one.key(), one.isEmpty() ? List.of("") : texts(one), keeps))
        .toList();
  }

  private static List<String> texts(Field field) {
    return field.items().stream().map(Field::text).toList();
  }

  private static boolean isFirst(Field field, String first, String second) {
    if (!field.text().equalsIgnoreCase(first) && !field.text().equalsIgnoreCase(second)) {
      throw field.refuse(". Use " + first + " or " + second + ".");
    }
    return field.text().equalsIgnoreCase(first);
  }
}
