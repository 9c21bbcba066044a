package dev.precut.backtest.scenario;

import dev.precut.backtest.scenario.Happening.Misreading;
import dev.precut.historian.tags.Spans;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a scenario from YAML. Its times count from the start of the run. */
public final class ScenarioFile {
  private static final int VERSION = 1;
  private static final int RAMP_STEPS = 50;

  private final Plant plant;
  private final List<TagMap> maps;
  private final Instant start;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final List<String> products;
  private final List<String> tags;
  private final List<Happening> happenings = new ArrayList<>();

  private ScenarioFile(Plant plant, List<TagMap> maps) {
    this.plant = plant;
    this.maps = maps;
    start = maps.get(0).horizonStart();
    SiteLines.of(plant)
        .forEach(
            (line, its) ->
                its.parameters()
                    .forEach(
                        (name, value) -> parameters.put(Scenario.parameter(line, name), value)));
    products = plant.products().stream().map(Product::name).toList();
    tags = maps.stream().flatMap(map -> map.tags().stream()).map(Tag::name).toList();
  }

  /**
   * Reads a file.
   *
   * @param days null for the file's own
   * @param seed for what the file wants drawn
   * @throws BadInputException if it is wrong, with the line and the cause
   */
  public static Scenario read(
      Path file, Plant plant, List<TagMap> maps, @Nullable Double days, long seed) {
    Block top = new YamlFile(file.toString(), "scenario", BadInputException::new).read(file);
    return new ScenarioFile(plant, maps).scenario(top, days, seed);
  }

  /** Reads a file for a single tag map. */
  public static Scenario read(
      Path file, Plant plant, TagMap map, @Nullable Double days, long seed) {
    return read(file, plant, List.of(map), days, seed);
  }

  private Scenario scenario(Block top, @Nullable Double days, long seed) {
    Field version = top.optional("version").orElse(null);
    if (version != null && version.whole(1, Integer.MAX_VALUE) > VERSION) {
      throw version.refuse(", and this release reads version " + VERSION + ". Use a newer Precut.");
    }
    top.only(
        "version",
        "days",
        "sampleEvery",
        "slowTags",
        "product",
        "inventory",
        "parameters",
        "faults",
        "demand",
        "orders",
        "downtime",
        "draw");
    Double own = top.optional("days").map(ScenarioFile::days).orElse(null);
    Instant end = Scenario.end(plant, start, days == null ? own : days);
    Map<String, Duration> slowTags = new HashMap<>();
    for (Field tag : entries(top, "slowTags", "tag", tags)) {
      slowTags.put(tag.key(), interval(tag));
    }
    Map<String, Double> inventory = new HashMap<>();
    for (Field product : entries(top, "inventory", "product", products)) {
      inventory.put(product.key(), product.notNegative());
    }
    entries(top, "parameters", "parameter", parameters.keySet()).forEach(this::parameter);
    items(top, "faults").forEach(this::fault);
    for (String key : List.of("demand", "orders", "downtime")) {
      top.optional(key).ifPresent(field -> checkKind(field, key));
    }
    items(top, "demand").forEach(this::demand);
    Map<String, Order> book = new HashMap<>();
    items(top, "orders").stream()
        .sorted(Comparator.comparing(this::at))
        .forEach(order -> order(order, book));
    items(top, "downtime").forEach(this::downtime);
    happenings.addAll(new Chance(plant, maps, seed, start, end).draw(subjects(top)));
    return new Scenario(
        start,
        end,
        top.optional("sampleEvery").map(ScenarioFile::interval).orElse(Scenario.SAMPLE_EVERY),
        slowTags,
        firstProducts(top),
        inventory,
        happenings);
  }

  /** One product for all lines, or at a site one for each line that is named. */
  private Map<String, String> firstProducts(Block top) {
    Map<String, String> first = new HashMap<>(Scenario.calm(plant, start, start).products());
    Field stated = top.optional("product").orElse(null);
    boolean byLine = stated != null && !stated.isText() && !plant.lines().isEmpty();
    Block lines = stated != null && byLine ? stated.entries("line").only(first.keySet()) : null;
    SiteLines.of(plant)
        .forEach(
            (line, its) -> {
              Field own = lines == null ? stated : lines.optional(line).orElse(null);
              if (own != null) {
                first.put(line, oneOf(own, its.products().stream().map(Product::name).toList()));
              }
            });
    return first;
  }

  private Set<Chance.Subject> subjects(Block top) {
    Set<Chance.Subject> subjects = EnumSet.noneOf(Chance.Subject.class);
    for (Field item : top.optional("draw").map(Field::items).orElse(List.of())) {
      Chance.Subject subject = choice(item, Chance.Subject.values());
      String key = subject.name().toLowerCase(Locale.ROOT);
      checkKind(item, key);
      if (top.optional(key).isPresent()) {
        throw item.refuse(", which the file also gives. Remove one of the two.");
      }
      subjects.add(subject);
    }
    return subjects;
  }

  private void checkKind(Field field, String key) {
    boolean book = plant.planning().isPresent();
    if (book && key.equals("demand")) {
      throw field.place().error("demand does not apply to a plant with dispatch. Use orders.");
    }
    if (!book && (key.equals("orders") || key.equals("downtime"))) {
      throw field
          .place()
          .error(key + " needs a plant file with dispatch, and this one has demand.");
    }
  }

  /**
   * A value for the whole run, or a list of changes, each at once or spread {@code over} a time.
   */
  private void parameter(Field field) {
    if (field.isText()) {
      happenings.add(new Happening.Upset(start, field.key(), field.number()));
      return;
    }
    double from = Objects.requireNonNull(parameters.get(field.key()));
    Instant settled = start;
    for (Field item : field.items()) {
      Block change = item.settings().only("at", "value", "over");
      double to = change.required("value", "the parameter's new value").number();
      Duration over = change.optional("over").map(ScenarioFile::time).orElse(Duration.ZERO);
      Instant at = at(change);
      if (at.isBefore(settled)) {
        throw change
            .required("at", "when it changes")
            .refuse(", before the change above it is over. List the changes in time order.");
      }
      int steps = over.isZero() ? 1 : RAMP_STEPS;
      for (int step = 1; step <= steps; step++) {
        settled = at.plusMillis(over.toMillis() * step / steps);
        double value = step == steps ? to : from + (to - from) * step / steps;
        happenings.add(new Happening.Upset(settled, field.key(), value));
      }
      from = to;
    }
  }

  private void fault(Block fault) {
    fault.only("at", "tag", "kind", "for", "size");
    Misreading.Kind kind =
        choice(fault.required("kind", "spike, bias, outage or frozen"), Misreading.Kind.values());
    boolean lasts = kind != Misreading.Kind.SPIKE;
    boolean sized = !lasts || kind == Misreading.Kind.BIAS;
    Field needless = fault.optional(lasts ? "size" : "for").orElse(null);
    if (needless != null && kind != Misreading.Kind.BIAS) {
      throw needless.refuse(", which this kind of fault does not have. Remove it.");
    }
    Instant at = at(fault);
    happenings.add(
        new Misreading(
            at,
            lasts ? at.plus(interval(fault.required("for", "how long it lasts, such as 2h"))) : at,
            oneOf(fault.required("tag", "the tag's name in the tag map"), tags),
            kind,
            sized ? fault.required("size", "what it adds to the reading").amount() : 0));
  }

  private void demand(Block change) {
    change.only("at", "product", "amount");
    happenings.add(
        new Happening.NewDemand(
            at(change),
            oneOf(change.required("product", "the product's name"), products),
            change.required("amount", "the new demand").notNegative()));
  }

  /** A later entry with an order's id changes it, and may leave out what stays. */
  private void order(Block entry, Map<String, Order> book) {
    entry.only("at", "id", "product", "amount", "due", "price", "lateCost");
    String id = entry.required("id", "a name for the order").text();
    Order was = book.get(id);
    Order order =
        new Order(
            id,
            was != null && entry.optional("product").isEmpty()
                ? was.product()
                : oneOf(entry.required("product", "the product's name"), products),
            entry.required("amount", "what is still open, or 0 to cancel").notNegative(),
            was != null && entry.optional("due").isEmpty()
                ? was.due()
                : instant(entry.required("due", "when it is due, such as 3d")),
            entry
                .optional("price")
                .map(Field::notNegative)
                .orElse(was == null ? null : was.price()),
            entry
                .optional("lateCost")
                .map(Field::notNegative)
                .orElse(was == null ? null : was.lateCost()));
    book.put(id, order);
    happenings.add(new Happening.NewOrder(at(entry), order));
  }

  private void downtime(Block stop) {
    stop.only("at", "line", "from", "for");
    List<String> lines = List.copyOf(SiteLines.of(plant).keySet());
    Field named = stop.optional("line").orElse(null);
    if (named != null && plant.lines().isEmpty()) {
      throw named.refuse(", but the plant file has no lines. Remove it.");
    }
    Instant from = instant(stop.required("from", "when the line stops, such as 3d"));
    if (at(stop).isAfter(from)) {
      throw stop.required("at", "when it becomes known")
          .refuse(", after the stop has begun. For a breakdown, give it the time of \"from\".");
    }
    Duration lasts = interval(stop.required("for", "how long it lasts, such as 6h"));
    for (String line : named == null ? lines : List.of(oneOf(named, lines))) {
      happenings.add(new Happening.Stoppage(at(stop), line, new Downtime(from, from.plus(lasts))));
    }
  }

  private Instant at(Block block) {
    return block.optional("at").map(this::instant).orElse(start);
  }

  private Instant instant(Field field) {
    return start.plus(time(field));
  }

  private static double days(Field field) {
    if (field.number() < Scenario.FEWEST_DAYS || field.number() > Scenario.MAX_DAYS) {
      throw field.refuse(". Use a number from 0.001 to " + Scenario.MAX_DAYS + ".");
    }
    return field.number();
  }

  private static Duration interval(Field field) {
    return Spans.of(field, Duration.ofSeconds(1));
  }

  private static Duration time(Field field) {
    return Spans.of(field, Duration.ZERO);
  }

  private static List<Field> entries(Block top, String key, String kind, Collection<String> known) {
    return top.optional(key)
        .map(field -> field.entries(kind).only(known).fields())
        .orElse(List.of());
  }

  private static List<Block> items(Block top, String key) {
    return top.optional(key).map(Field::items).orElse(List.of()).stream()
        .map(Field::settings)
        .toList();
  }

  private static <E extends Enum<E>> E choice(Field field, E[] values) {
    List<String> names =
        Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
    return values[names.indexOf(oneOf(field, names))];
  }

  private static String oneOf(Field field, List<String> known) {
    int index = Words.indexOf(field.text(), known);
    if (index < 0) {
      throw field.refuse(", which is not known. " + Words.suggest(field.text(), known));
    }
    return known.get(index);
  }
}
