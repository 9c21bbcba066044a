package dev.precut.historian.orders;

import dev.precut.historian.time.Stamp;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads an order book from CSV or xlsx, and says how it did. {@link OrderSheets} finds the headers,
 * {@link OrderRoles} chooses the columns, {@link OrderTable} judges each row, and {@link OrderIds}
 * names the orders.
 */
public final class OrderFile {
  /** A book that needs this many times the hours that there are is more likely misread. */
  private static final int SUSPECT_LOAD = 3;

  private static final double WEEK = 168;

  /**
   * What a file held.
   *
   * @param orders those that are open, and a removal for each that is not
   * @param superseded other ids that a running line may hold these orders under
   * @param refused how many rows were bad
   * @param leftOut how many rows and sheets were left out on purpose
   * @param reading which column served for what, what was left out and why, and the totals
   * @param units those that the open orders name
   */
  public record Contents(
      List<Order> orders,
      List<String> superseded,
      int refused,
      int leftOut,
      List<String> reading,
      Set<String> units) {}

  private final @Nullable Plant plant;
  private final Catalogue catalogue;
  private final OrderSettings settings;
  private final Instant start;
  private final ZoneId zone;
  private final DueTimes times;

  /**
   * Prepares to read for a plant.
   *
   * @param plant null to take any product, and only times that carry their zone
   * @param options these go before the plant file's
   * @param start when the plan starts
   */
  public OrderFile(@Nullable Plant plant, OrderSettings options, Instant start) {
    this.plant = plant;
    this.start = start;
    Optional<Planning> rules = Optional.ofNullable(plant).flatMap(Plant::planning);
    catalogue = new Catalogue(plant == null ? List.of() : plant.products());
    settings = options.over(rules.map(Planning::orderFile).orElse(OrderSettings.NONE));
    zone = rules.map(any -> any.dispatch().zone()).orElse(ZoneOffset.UTC);
    Stamp.Order order =
        Optional.ofNullable(settings.dayFirst())
            .map(dayFirst -> dayFirst ? Stamp.Order.DAY_FIRST : Stamp.Order.MONTH_FIRST)
            .orElse(null);
    times = new DueTimes(plant == null ? null : zone, order, day(start));
  }

  /**
   * Reads a file's orders.
   *
   * @param badRows takes a line for each bad row
   * @throws BadInputException if it is no order book, or cannot be read without a guess
   */
  public Contents read(TextSource source, Consumer<String> badRows) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    Set<String> columns = new LinkedHashSet<>();
    Set<String> units = new LinkedHashSet<>();
    Set<String> others = new LinkedHashSet<>();
    List<String> passedOver = new ArrayList<>();
    List<String> places = new ArrayList<>();
    List<OrderItem> items = new ArrayList<>();
    var counts = new RowCounts(badRows);
    try (Spreadsheet book = Spreadsheet.open(source, this::isHeader, warnings::add)) {
      for (OrderSheets.Found sheet :
          new OrderSheets(settings, catalogue.names(), times).of(book, source.name(), passedOver)) {
        OrderCells cells = sheet.read(settings, catalogue.names());
        var table = new OrderTable(cells, settings, catalogue, times, counts);
        items.addAll(table.items());
        others.addAll(table.others());
        units.addAll(table.units());
        places.add(sheet.header().sheet().place());
        columns.addAll(table.roles().describe(cells.header()));
      }
    }
    if (items.isEmpty() && counts.refused() == 0 && !others.isEmpty()) {
      throw new BadInputException(
          "%s: none of its products (%s) is one of the plant's (%s). Name them alike, or give --column product=HEADING."
              .formatted(source.name(), Words.list(others), Words.list(catalogue.names().all())));
    }
    new AmountUnits(settings.units()).check(units, source.name());
    var ids = new OrderIds(items, counts);
    List<Order> open = ids.orders().stream().filter(order -> order.amount() > 0).toList();
    List<String> details = new ArrayList<>(columns);
    units.remove("");
    if (!units.isEmpty()) {
      details.add(unitsLine(units));
    }
    if (!passedOver.isEmpty()) {
      details.add("Sheets left out: " + Words.list(passedOver) + ".");
    }
    details.addAll(counts.lines(open.size()));
    details.addAll(totals(open));
    warnings.forEach(warning -> details.add("warning: " + warning));
    List<String> reading = new ArrayList<>();
    reading.add(Words.list(places) + ": " + summary(open));
    details.forEach(line -> reading.add("  " + line));
    return new Contents(
        ids.orders(),
        ids.superseded(),
        counts.refused(),
        counts.leftOut() + passedOver.size(),
        reading,
        units);
  }

  private boolean isHeader(List<String> cells) {
    return OrderHeader.unnamed(OrderHeader.columns(cells), settings).isEmpty();
  }

  private String unitsLine(Set<String> units) {
    var known = new AmountUnits(settings.units());
    List<String> each =
        units.stream()
            .map(unit -> "1 %s is %s".formatted(unit, Words.number(known.factor(unit).orElse(1.0))))
            .toList();
    return settings.units().isEmpty()
        ? "Amounts are in %s, which is taken for the plant's unit.".formatted(Words.list(units))
        : "In the plant's unit, %s.".formatted(Words.list(each));
  }

  private String summary(List<Order> open) {
    if (open.isEmpty()) {
      return "no open orders.";
    }
    List<Instant> due = open.stream().map(Order::due).sorted().toList();
    return "%s, due %s to %s."
        .formatted(
            open.size() == 1 ? "1 open order" : open.size() + " open orders",
            day(due.get(0)),
            day(due.get(due.size() - 1)));
  }

  private List<String> totals(List<Order> open) {
    if (open.isEmpty()) {
      return List.of();
    }
    Map<String, Double> amounts = new LinkedHashMap<>();
    open.forEach(order -> amounts.merge(order.product(), order.amount(), Double::sum));
    String totals =
        "Totals: %s; %s in all"
            .formatted(
                Words.list(
                    amounts.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Words.number(entry.getValue()))
                        .toList()),
                Words.number(open.stream().mapToDouble(Order::amount).sum()));
    if (plant == null) {
      return List.of(totals + ".");
    }
    List<Plant> lines =
        plant.lines().isEmpty() ? List.of(plant) : List.copyOf(plant.lines().values());
    Instant horizon = Dispatch.after(start, plant.horizonHours());
    Map<Instant, Double> hoursDue = new TreeMap<>();
    open.forEach(
        order ->
            hoursDue.merge(
                order.due().isAfter(horizon) ? order.due() : horizon,
                catalogue.hours(order.product(), order.amount()),
                Double::sum));
    // One week's share of open hours stands for all, since a due date may be centuries away.
    double working =
        lines.stream()
            .flatMap(line -> line.planning().stream())
            .mapToDouble(rules -> rules.openHours(start, Dispatch.after(start, WEEK)) / WEEK)
            .sum();
    double hours = 0;
    double load = 0;
    for (Map.Entry<Instant, Double> due : hoursDue.entrySet()) {
      hours += due.getValue();
      load = Math.max(load, hours / (working * Dispatch.hoursBetween(start, due.getKey())));
    }
    List<String> said = new ArrayList<>();
    said.add(
        "%s, which take %s h to make%s."
            .formatted(
                totals,
                Words.number(Math.rint(10 * hours) / 10),
                lines.size() > 1 ? ", each on its fastest line" : ""));
    if (load >= SUSPECT_LOAD && working > 0) {
      said.add(
          "warning: the orders need up to %s times the hours that the %s for them. Are the amounts in another unit, or money? See --unit and --column."
              .formatted(Math.round(load), lines.size() > 1 ? "lines have" : "line has"));
    }
    List<String> unmade =
        amounts.keySet().stream().filter(name -> catalogue.hours(name, 1) == 0).toList();
    if (!unmade.isEmpty()) {
      said.add(
          "warning: no line makes "
              + Words.list(unmade)
              + ", so only stock can fill those orders.");
    }
    return said;
  }

  private LocalDate day(Instant instant) {
    return LocalDate.ofInstant(instant, zone);
  }
}
