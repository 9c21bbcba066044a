package dev.precut.cli.orders;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.historian.orders.OrderFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.RowFilter;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An order file, and how to read it. The plant file's {@code orderFile} may keep the same. */
public final class OrderFileOptions {
  @Option(
      names = "--orders",
      paramLabel = "FILE",
      description = "An order book as CSV or xlsx. Each event gets these orders.")
  private @Nullable String file;

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADING",
      description =
          "The book's column for id, position, product, amount, delivered, cancelled, unit, due, time, status,"
              + " price or lateCost. With no heading, it has none. May be repeated.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--where",
      paramLabel = "HEADING=VALUES",
      description =
          "Only the rows with one of these values, as in Status=Open,Released; with != all other"
              + " rows. May be repeated.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet with the orders. May be repeated.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--unit",
      paramLabel = "UNIT=NUMBER",
      description =
          "How many of the plant's units one of the book's is, as in KG=0.001. May be repeated.")
  private Map<String, Double> units = new LinkedHashMap<>();

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      description = "day-first or month-first, where the book's own dates do not show it.")
  private @Nullable String dates;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, where the book's own numbers do not show it.")
  private @Nullable String decimal;

  /** Returns the file's name; null where none was given. */
  public @Nullable String file() {
    return file;
  }

  /** Reads the file, and reports its bad rows. With no file, the book is empty. */
  public OrderFile.Contents read(@Nullable Plant plant, Instant start, Console console)
      throws IOException {
    OrderSettings settings = settings();
    if (file == null) {
      if (!(columns.isEmpty() && where.isEmpty() && sheets.isEmpty() && units.isEmpty())) {
        throw new CommandException("--column, --where, --sheet and --unit need --orders FILE.");
      }
      return new OrderFile.Contents(List.of(), List.of(), 0, 0, List.of(), Set.of());
    }
    if (plant != null && plant.planning().isEmpty()) {
      throw new CommandException(
          "plant %s has no dispatch, so it is not planned from orders. Add that key to its file."
              .formatted(Words.quote(plant.name())));
    }
    try (TextSource source = TextSource.of(file, console.in())) {
      return new OrderFile(plant, settings, start).read(source, console::tell);
    }
  }

  OrderSettings settings() {
    Map<String, String> roles = new LinkedHashMap<>();
    columns.forEach(
        (role, heading) ->
            roles.put(oneOf("--column", role, OrderSettings.ROLES), heading.strip()));
    units.forEach(
        (unit, size) -> {
          if (!(size > 0 && Double.isFinite(size))) {
            throw new CommandException(
                "--unit gives %s as %s. Use a number above zero."
                    .formatted(Words.quote(unit), Words.number(size)));
          }
        });
    return new OrderSettings(
        sheets,
        roles,
        filters("--where", where),
        units,
        Optional.ofNullable(dates)
            .map(
                order ->
                    oneOf("--dates", order, List.of("day-first", "month-first"))
                        .equals("day-first"))
            .orElse(null),
        Optional.ofNullable(decimal)
            .map(mark -> oneOf("--decimal", mark, List.of("point", "comma")))
            .map(mark -> mark.equals("point") ? DecimalMark.POINT : DecimalMark.COMMA)
            .orElse(null));
  }

  /** Several options on one column add to its values. A value may itself hold a comma. */
  static List<RowFilter> filters(String option, List<String> where) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String condition : where) {
      int sign = condition.indexOf('=');
      if (sign < 1) {
        throw new CommandException(
            option
                + " is "
                + Words.quote(condition)
                + ". Write it like Status=Open or 'Status!=Closed'.");
      }
      String text = condition.substring(sign + 1).strip();
      List<String> all =
          values.computeIfAbsent(
              condition.substring(0, sign).strip(), heading -> new ArrayList<>());
      all.add(text);
      all.addAll(Rows.split(text, ','));
    }
    List<RowFilter> filters = new ArrayList<>();
    values.forEach(
        (heading, all) ->
            filters.add(
                new RowFilter(heading.replaceFirst(" *!$", ""), all, !heading.endsWith("!"))));
    return filters;
  }

  private static String oneOf(String option, String word, List<String> known) {
    int found = Words.indexOf(word.strip(), known);
    if (found < 0) {
      throw new CommandException(
          "%s has %s; use %s.".formatted(option, Words.quote(word), String.join(" or ", known)));
    }
    return known.get(found);
  }
}
