package dev.precut.solver.check;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Explains the rules of a plant that is planned from an order book. */
final class PlanningReport {
  private PlanningReport() {}

  /** Returns when goods leave. */
  static String dispatches(Plant plant, Planning rules) {
    Dispatch dispatch = rules.dispatch();
    List<String> days =
        dispatch.days().stream()
            .sorted()
            .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
            .toList();
    List<String> except = dispatch.except().stream().sorted().map(Object::toString).toList();
    return "\nPlanned from an order book. Goods leave every %s hours from %s%s, so a plan holds %s.\n"
            .formatted(
                Words.number(dispatch.everyHours()),
                dispatch.from(),
                dispatch.zone() == null ? "" : " by the clock of " + dispatch.zone(),
                rules.hasHorizon()
                    ? "up to "
                        + dispatch.window(dispatch.from(), plant.horizonHours()).size()
                        + " dispatches"
                    : "the dispatches up to the last order's")
        + (days.size() == 7 ? "" : "Trucks leave only on " + Words.list(days) + ".\n")
        + (except.isEmpty() ? "" : "No truck leaves on " + Words.list(except) + ".\n");
  }

  /** Returns which of a site's lines make each product. */
  static String makers(Plant site) {
    TextTable table = new TextTable(List.of("product", "made on"));
    for (Product product : site.products()) {
      List<String> lines = new ArrayList<>();
      site.lines()
          .forEach(
              (name, line) -> {
                if (line.products().stream().anyMatch(own -> own.name().equals(product.name()))) {
                  lines.add(name);
                }
              });
      table.add(
          List.of(
              product.name(),
              lines.isEmpty()
                  ? "no line, so only stock can fill its orders"
                  : String.join(", ", lines)));
    }
    return table.render(PlantReport.INDENT);
  }

  /** Returns what one line makes, and its rules. */
  static String line(Plant plant, Planning rules) {
    TextTable table =
        new TextTable(
            List.of(
                "product",
                "rate per hour",
                "price",
                "margin per hour",
                "minRun",
                "hours to fill maxStock"));
    List<String> remarks = new ArrayList<>();
    rules.stopsInWords().forEach(stop -> remarks.add("The line stops " + stop + "."));
    for (int j = 0; j < plant.products().size(); j++) {
      Product product = plant.products().get(j);
      double filling = rules.maxStock(j) / product.rate();
      table.add(
          List.of(
              product.name(),
              TextTable.significant(product.rate(), 6),
              Words.number(product.price()),
              TextTable.significant(
                  product.rate() * (product.price() - product.operatingCost()), 6),
              Words.number(rules.minRunHours(j)),
              Double.isFinite(filling) ? TextTable.significant(filling, 4) : "-"));
      if (filling < rules.minRunHours(j)) {
        remarks.add(
            PlantReport.name(plant, j)
                + " fills its maxStock before its minRun is over, so the line cannot leave it until some has shipped.");
      }
      remarks.addAll(runs(PlantReport.name(plant, j), rules, j));
      int from = j;
      if (plant.products().size() > 1
          && IntStream.range(0, plant.products().size())
              .allMatch(to -> to == from || plant.forbids(from, to))) {
        remarks.add(
            "Every change from "
                + PlantReport.name(plant, j)
                + " is forbidden, so the line can never leave it.");
      }
    }
    StringBuilder text = new StringBuilder(table.render(PlantReport.INDENT));
    remarks.forEach(remark -> text.append(PlantReport.INDENT).append(remark).append('\n'));
    return text.toString();
  }

  private static List<String> runs(String name, Planning rules, int product) {
    List<String> remarks = new ArrayList<>();
    if (rules.minRunHours(product) > rules.statedMinRun(product)) {
      remarks.add(
          "%s has no minRun, but runs at least %s h, since an empty run of it would get round a forbidden pair."
              .formatted(name, Words.number(rules.minRunHours(product))));
    }
    if (Double.isFinite(rules.maxRunHours(product))) {
      remarks.add(
          "%s runs at most %s h. Then the line changes product%s."
              .formatted(
                  name,
                  Words.number(rules.maxRunHours(product)),
                  rules.cleaningHours(product) > 0
                      ? ", or cleans for %s h at a cost of %s"
                          .formatted(
                              Words.number(rules.cleaningHours(product)),
                              Words.number(rules.cleaningCost(product)))
                      : ", since transitionHours has no cleaning from that product to itself"));
    }
    return remarks;
  }
}
