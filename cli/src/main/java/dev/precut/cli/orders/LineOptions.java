package dev.precut.cli.orders;

import dev.precut.cli.console.CommandException;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What options say of each line. At a site a value starts with its line, as in L1=White. */
final class LineOptions {
  @Option(
      names = "--product",
      paramLabel = "[LINE=]NAME",
      description = "Without EVENTS: the product that a line is on. At a site, one for each line.")
  private List<String> products = new ArrayList<>();

  @Option(
      names = "--run-hours",
      paramLabel = "[LINE=]HOURS",
      description = "Without EVENTS: how long it has made that product, for minRun and maxRun.")
  private List<String> runHours = new ArrayList<>();

  @Option(
      names = "--stop",
      paramLabel = "[LINE=]FROM/TO",
      description =
          "Without EVENTS: a stop, such as \"2026-03-04 06:00/2026-03-04 14:00\". May be repeated.")
  private List<String> stops = new ArrayList<>();

  @Option(
      names = "--pin",
      paramLabel = "[LINE=]NAMES",
      description = "Without EVENTS: the products that a line must run first, such as White,Grey.")
  private List<String> pins = new ArrayList<>();

  @Option(
      names = "--line",
      paramLabel = "NAME",
      description =
          "Without EVENTS: the line. Default: line-1. At a site, that of the options that name none.")
  private @Nullable String line;

  boolean isEmpty() {
    return line == null && Stream.of(products, runHours, stops, pins).allMatch(List::isEmpty);
  }

  /** Returns the line of the event. */
  String line(Plant plant) {
    return line != null ? line : plant.lines().isEmpty() ? "line-1" : Disturbance.WHOLE_SITE;
  }

  /** Returns what is said of each line of a site, or of a plant's only one. */
  Map<String, LineStatus> statuses(Plant plant) {
    Map<String, LineStatus> statuses = new LinkedHashMap<>();
    for (String name : plant.lines().isEmpty() ? List.of(line(plant)) : plant.lines().keySet()) {
      String hours = single("--run-hours", valuesOf("--run-hours", runHours, name, plant));
      List<Downtime> downtime =
          valuesOf("--stop", stops, name, plant).stream().map(text -> stop(text, plant)).toList();
      List<String> pinned =
          valuesOf("--pin", pins, name, plant).stream()
              .flatMap(text -> names(text, plant))
              .toList();
      statuses.put(
          name,
          LineStatus.of(
              Disturbance.builder("", plant.name(), name, Instant.EPOCH)
                  .product(single("--product", valuesOf("--product", products, name, plant)))
                  .runHours(hours == null ? null : BookOptions.number("--run-hours", hours))
                  .downtime(downtime.isEmpty() ? null : downtime)
                  .pinned(pinned.isEmpty() ? null : pinned)
                  .build()));
    }
    return statuses;
  }

  /** Returns those of an option's values that are for a line, without its name. */
  private List<String> valuesOf(String option, List<String> values, String name, Plant plant) {
    if (plant.lines().isEmpty()) {
      return values;
    }
    List<String> own = new ArrayList<>();
    for (String value : values) {
      String named =
          plant.lines().keySet().stream()
              .filter(any -> value.startsWith(any + "="))
              .max(Comparator.comparingInt(String::length))
              .orElse(null);
      if (named == null && (line == null || !plant.lines().containsKey(line))) {
        throw new CommandException(
            "%s is %s, and names none of the site's lines. Start it with LINE=. %s"
                .formatted(
                    option,
                    Words.quote(value),
                    Words.suggest(value.replaceFirst("(?s)=.*", ""), plant.lines().keySet())));
      }
      if (name.equals(named == null ? line : named)) {
        own.add(named == null ? value : value.substring(named.length() + 1));
      }
    }
    return own;
  }

  private static @Nullable String single(String option, List<String> values) {
    if (values.size() > 1) {
      throw new CommandException(
          "%s is given twice for one line: %s. Keep one.".formatted(option, Words.list(values)));
    }
    return values.isEmpty() ? null : values.get(0);
  }

  private static Downtime stop(String text, Plant plant) {
    String[] ends = text.split("/(?= *\\d{4}-)| to ", -1);
    if (ends.length != 2) {
      throw new CommandException(
          "--stop is %s. Write it like \"2026-03-04 06:00/2026-03-04 14:00\"."
              .formatted(Words.quote(text)));
    }
    return new Downtime(
        BookOptions.instant("--stop", ends[0], plant),
        BookOptions.instant("--stop", ends[1], plant));
  }

  /** A product's name may itself hold a comma. */
  private static Stream<String> names(String text, Plant plant) {
    return plant.products().stream().anyMatch(product -> product.name().equals(text))
        ? Stream.of(text)
        : Stream.of(text.split(",", -1)).map(String::strip);
  }
}
