package dev.precut.historian.tags;

import dev.precut.historian.time.ClockTrail.Pass;
import dev.precut.historian.time.Stamp;
import dev.precut.historian.time.Stamp.Order;
import dev.precut.historian.time.StampParser;
import dev.precut.historian.time.Zones;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.YamlFile;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads tag maps from YAML. Each mistake is reported with its file, line, cause and likely fix. */
public final class TagMapFile {
  private static final int VERSION = 1;
  private static final int LONGEST_LINE = 200;
  private static final List<String> KEYS =
      List.of(
          "version",
          "plant",
          "line",
          "source",
          "zone",
          "horizonStart",
          "dayFirst",
          "decimal",
          "repeatedHour",
          "every",
          "grace",
          "estimate",
          "tags");

  private TagMapFile() {}

  /**
   * Reads a plant's tag map.
   *
   * @param source overrides the file's
   * @throws BadInputException if the file cannot be read, or does not fit the plant
   */
  public static TagMap read(Path file, Plant plant, @Nullable Source source) {
    return read(yaml(file.toString()).read(file), plant, source, true);
  }

  /** Reads one for a fit, which needs neither a tag for every state nor the sensors' noise. */
  public static TagMap readToFit(Path file, Plant plant, @Nullable Source source) {
    return read(yaml(file.toString()).read(file), plant, source, false);
  }

  /**
   * Reads the tag map of a plant that has no file yet. The plant is named as the line, unless the
   * map says otherwise.
   *
   * @param products the values that its product tag has had
   */
  public static Outline outline(Path file, List<String> products, @Nullable Source source) {
    Block root = checked(yaml(file.toString()).read(file));
    String line = line(root, Set.of());
    String plant = root.optional("plant").map(Field::text).orElse(line.replace('/', '-'));
    TagTargets targets = TagTargets.namedBy(tags(root), plant, products);
    if (targets.get(Tag.Role.INPUT).isEmpty()) {
      throw tags(root).place().error("no tag is an input. Add \"TAG: {input: NAME}\" for each.");
    }
    List<Tag> tags = TagList.read(tags(root), targets, false);
    return new Outline(plant, map(root, line, source, null, tags, Map.of()), targets.products());
  }

  /** Reads a tag map from text. Messages call it by the name. */
  public static TagMap parse(String name, String text, Plant plant) {
    return read(yaml(name).parse(text), plant, null, true);
  }

  /**
   * Returns the plant that a tag map names.
   *
   * @throws BadInputException if it names none of these
   */
  public static Plant plantOf(Path file, List<Plant> plants) {
    List<String> names = plants.stream().map(Plant::name).toList();
    Field name =
        checked(yaml(file.toString()).read(file))
            .required("plant", "the name of the line's plant, one of " + Words.list(names));
    if (!names.contains(name.text())) {
      throw name.refuse(", and no plant file has that name. " + Words.suggest(name.text(), names));
    }
    return plants.get(names.indexOf(name.text()));
  }

  private static YamlFile yaml(String name) {
    return new YamlFile(name, "tag map", BadInputException::new);
  }

  private static Block checked(Block root) {
    root.optional("version").ifPresent(TagMapFile::checkVersion);
    return root.only(KEYS);
  }

  private static TagMap read(Block root, Plant plant, @Nullable Source source, boolean forEvents) {
    checked(root).optional("plant").ifPresent(field -> checkPlant(field, plant));
    String line = line(root, plant.lines().keySet());
    Plant own = plant.lines().getOrDefault(line, plant);
    List<Tag> tags = TagList.read(tags(root), TagTargets.of(own, plant), forEvents);
    return map(
        root,
        line,
        source,
        plant.planning().map(planning -> planning.dispatch().from()).orElse(null),
        tags,
        root.optional("estimate").map(field -> estimate(field, own, tags)).orElse(Map.of()));
  }

  private static Field tags(Block root) {
    return root.required("tags", "a line per tag, as in TAG: {state: c}");
  }

  private static TagMap map(
      Block root,
      String line,
      @Nullable Source source,
      @Nullable Instant firstDispatch,
      List<Tag> tags,
      Map<String, Drift> estimate) {
    ZoneId zone = root.optional("zone").map(TagMapFile::zone).orElse(null);
    Order order =
        root.optional("dayFirst")
            .map(field -> field.flag() ? Order.DAY_FIRST : Order.MONTH_FIRST)
            .orElse(null);
    String sources = "the historian, one of " + Words.list(spellings(Source.values()));
    Source stated =
        source != null ? source : choice(root.required("source", sources), Source.values());
    Instant start =
        firstDispatch != null && root.optional("horizonStart").isEmpty()
            ? firstDispatch
            : start(
                root.required("horizonStart", "when a horizon starts, such as 2026-01-15T06:00:00"),
                zone,
                order);
    return new TagMap(
        line,
        stated,
        start,
        zone,
        order,
        root.optional("decimal").map(field -> choice(field, DecimalMark.values())).orElse(null),
        root.optional("repeatedHour").map(field -> choice(field, Pass.values())).orElse(null),
        tags,
        root.optional("every").map(field -> Spans.of(field, Duration.ofSeconds(1))).orElse(null),
        root.optional("grace").map(field -> Spans.of(field, Duration.ZERO)).orElse(Duration.ZERO),
        estimate);
  }

  private static void checkPlant(Field field, Plant plant) {
    if (!field.text().equals(plant.name())) {
      throw field.refuse(
          ", but the plant file describes %s. Use that plant's file, or correct the name."
              .formatted(Words.quote(plant.name())));
    }
  }

  private static void checkVersion(Field field) {
    if (field.whole(1, Integer.MAX_VALUE) > VERSION) {
      throw field.refuse(", but this release reads version " + VERSION + ". Upgrade Precut.");
    }
  }

  private static String line(Block root, Set<String> lines) {
    Field field = root.required("line", "the production line, such as line-1");
    if (!lines.isEmpty() && !lines.contains(field.text())) {
      throw field.refuse(", which is none of the site's. " + Words.suggest(field.text(), lines));
    }
    if (field.text().isBlank() || field.text().length() > LONGEST_LINE) {
      throw field.refuse(". Give it 1 to " + LONGEST_LINE + " characters.");
    }
    return field.text();
  }

  private static <E extends Enum<E>> E choice(Field field, E[] options) {
    int index = spellings(options).indexOf(TagNames.fold(field.text()));
    if (index < 0) {
      throw field.refuse(". " + Words.suggest(field.text(), spellings(options)));
    }
    return options[index];
  }

  private static List<String> spellings(Enum<?>[] options) {
    return List.of(options).stream().map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
  }

  private static ZoneId zone(Field field) {
    var regions = new TreeSet<>(ZoneId.getAvailableZoneIds());
    String text = field.text();
    try {
      return ZoneId.of(regions.stream().filter(text::equalsIgnoreCase).findAny().orElse(text));
    } catch (DateTimeException e) {
      throw field.refuse(
          ", which is no time zone. "
              + Words.nearest(text, regions)
                  .map(region -> "Did you mean " + Words.quote(region) + "?")
                  .orElse("Name a region such as Europe/Amsterdam, or an offset such as UTC+1."));
    }
  }

  private static Instant start(Field field, @Nullable ZoneId zone, @Nullable Order order) {
    try {
      Stamp stamp = new StampParser().parse(field.text());
      LocalDateTime local = stamp.local(Objects.requireNonNullElse(order, Order.DAY_FIRST));
      List<ZoneOffset> offsets = new Zones(zone).offsets(local, stamp.zone());
      if ((stamp.ambiguous() && order == null) || offsets.size() > 1) {
        throw field.refuse(", which is ambiguous. Write it like 2026-01-15T06:00:00+01:00.");
      }
      return local.toInstant(offsets.get(0));
    } catch (DateTimeException e) {
      throw field.refuse(", which " + e.getMessage() + ".");
    }
  }

  private static Map<String, Drift> estimate(Field all, Plant plant, List<Tag> tags) {
    Map<String, Drift> drifts = new LinkedHashMap<>();
    for (Field field : all.entries("parameter").fields()) {
      Set<String> known = plant.parameters().keySet();
      if (!known.contains(field.key())) {
        throw field
            .inside()
            .error(
                "%s does not have it. %s"
                    .formatted(plant.name(), Words.suggest(field.key(), known)));
      }
      Block settings = field.settings().only("spread", "drift");
      var drift =
          new Drift(
              settings.optional("spread").map(Field::notNegative).orElse(0.0),
              settings.optional("drift").map(Field::notNegative).orElse(0.0));
      if (drift.spread() + drift.perHour() == 0) {
        throw field
            .inside()
            .error(
                "give how unsure its value is and how far it wanders in an hour, as in {spread: 0.05, drift: 0.01}.");
      }
      drifts.put(field.key(), drift);
    }
    if (!drifts.isEmpty() && tags.stream().noneMatch(tag -> tag.noise() > 0)) {
      throw all.place()
          .error(
              "estimate needs the estimator. Give the sensors' tags their noise, which turns it on.");
    }
    return drifts;
  }
}
