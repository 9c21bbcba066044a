package dev.precut.historian.tags;

import dev.precut.historian.tags.Tag.Role;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the tags of a tag map, and checks them against the plant. */
final class TagList {
  private static final List<String> KEYS =
      List.of(
          "state",
          "input",
          "output",
          "demand",
          "inventory",
          "parameter",
          "product",
          "deadband",
          "noise",
          "staleAfter",
          "range",
          "delay");

  private final TagTargets targets;
  private final List<Tag> tags = new ArrayList<>();
  private final Map<String, Field> fields = new HashMap<>();

  private TagList(TagTargets targets) {
    this.targets = targets;
  }

  /**
   * Reads the tags.
   *
   * @param forEvents whether they must give every state, as they need not for a fit
   */
  static List<Tag> read(Field all, TagTargets targets, boolean forEvents) {
    var list = new TagList(targets);
    all.named("tag").fields().forEach(list::add);
    if (forEvents && list.tags.stream().noneMatch(tag -> tag.noise() > 0)) {
      list.requireAll(
          Role.STATE, all, " Or give the sensors their noise, so that it is estimated.");
      list.refuseIdleOutputs();
    }
    list.requireAll(Role.INPUT, all, "");
    return list.tags;
  }

  private void requireAll(Role role, Field all, String otherwise) {
    for (String target : targets.get(role).keySet()) {
      if (holder(role, target) == null) {
        throw all.place()
            .error(
                "no tag measures the %s %s, which every event needs. Add \"TAG: {%s: %s}\".%s"
                    .formatted(role.key(), Words.quote(target), role.key(), target, otherwise));
      }
    }
  }

  private void refuseIdleOutputs() {
    for (Tag tag : tags) {
      if (tag.role() == Role.OUTPUT && Double.isInfinite(tag.deadband())) {
        throw Objects.requireNonNull(fields.get(TagNames.fold(tag.name())))
            .inside()
            .error(
                "only the estimator can use an output. Give the tag its noise, which turns that on.");
      }
    }
  }

  private void add(Field field) {
    Field twin = fields.putIfAbsent(TagNames.fold(field.key()), field);
    if (twin != null) {
      throw field
          .inside()
          .error(
              "the same as on line %d, since letter case makes no difference. Remove one."
                  .formatted(twin.place().line()));
    }
    Block settings = field.settings().only(KEYS);
    Optional<Field> product =
        settings.fields().stream().filter(each -> each.key().equals("product")).findAny();
    Optional<Double> deadband = settings.optional("deadband").map(Field::notNegative);
    List<Role> roles =
        Stream.of(Role.values())
            .filter(
                role ->
                    role == Role.PRODUCT
                        ? product.isPresent()
                        : settings.optional(role.key()).isPresent())
            .toList();
    if (roles.size() > 1 || (roles.isEmpty() && deadband.isEmpty())) {
      throw field
          .inside()
          .error(
              "give it one of state, input, output, demand, inventory, parameter or product, or a deadband alone.");
    }
    Role role = roles.isEmpty() ? Role.WATCHED : roles.get(0);
    boolean named = role != Role.WATCHED && role != Role.PRODUCT;
    String target =
        named ? target(role, settings.required(role.key(), "a name from the plant file")) : "";
    tags.add(
        new Tag(
            tags.size(),
            field.key(),
            role,
            target,
            role == Role.PRODUCT ? 0 : deadband.orElse(Double.POSITIVE_INFINITY),
            targets.get(role).getOrDefault(target, Limits.around(0)),
            settings.optional("noise").map(noise -> noise(noise, role)).orElse(0.0),
            settings
                .optional("staleAfter")
                .map(span -> Spans.of(span, Duration.ofSeconds(1)))
                .orElse(null),
            product.map(this::products).orElse(Map.of()),
            ofSensor(settings, "range", role).map(TagList::range).orElse(Tag.Range.ANY),
            ofSensor(settings, "delay", role)
                .map(span -> Spans.of(span, Duration.ZERO))
                .orElse(Duration.ZERO)));
  }

  /** Returns a setting that only the estimator can allow for, in a sensor that it compares. */
  private static Optional<Field> ofSensor(Block settings, String key, Role role) {
    Optional<Field> field = settings.optional(key);
    if (field.isPresent() && !role.isPredicted()) {
      String fix =
          role == Role.INPUT && key.equals("delay")
              ? "For a dead time, write delay(INPUT, TIME) in the plant file."
              : "Remove it.";
      throw field
          .get()
          .place()
          .error("only the tag of a state or an output has a " + key + ". " + fix);
    }
    if (field.isPresent() && settings.optional("noise").isEmpty()) {
      throw field
          .get()
          .place()
          .error("only the estimator can allow for a " + key + ". Give the tag its noise.");
    }
    return field;
  }

  private static Tag.Range range(Field field) {
    List<Double> ends = field.items().stream().map(Field::amount).toList();
    if (ends.size() != 2 || ends.get(0) >= ends.get(1)) {
      throw field.refuse(". Write the least and the most that the sensor can show, like [0, 10].");
    }
    return new Tag.Range(ends.get(0), ends.get(1));
  }

  private static double noise(Field field, Role role) {
    if (role == Role.PRODUCT) {
      throw field.refuse(", but the name of a product has no noise. Remove it.");
    }
    return field.positive();
  }

  private String target(Role role, Field target) {
    if (role == Role.DEMAND && targets.planned()) {
      throw target.refuse(
          ", but %s is planned from orders. Send those as events.".formatted(targets.plant()));
    }
    Set<String> known = targets.get(role).keySet();
    if (!known.contains(target.text())) {
      String fix =
          role == Role.OUTPUT && targets.get(Role.STATE).containsKey(target.text())
              ? "It is a state: write \"state: %s\".".formatted(target.text())
              : Words.suggest(target.text(), known);
      throw target.refuse(", which %s does not have. %s".formatted(targets.plant(), fix));
    }
    Tag holder = holder(role, target.text());
    // An analyser and the laboratory may well measure the same.
    if (holder != null && role != Role.OUTPUT) {
      throw target.refuse(", which " + Words.quote(holder.name()) + " measures already. Keep one.");
    }
    return target.text();
  }

  private Map<String, Integer> products(Field field) {
    if (!targets.planned()) {
      throw field
          .place()
          .error(
              "a product tag is for an order book, and %s has no dispatch. Its states show the product."
                  .formatted(targets.plant()));
    }
    Tag holder = holder(Role.PRODUCT, "");
    if (holder != null) {
      throw field
          .place()
          .error(Words.quote(holder.name()) + " names the product already. Keep one.");
    }
    List<String> names = targets.products();
    Map<String, Integer> indices = new HashMap<>();
    names.forEach(name -> indices.put(TagNames.fold(name), names.indexOf(name)));
    if (!field.isText()) {
      for (Field code : field.entries("code").fields()) {
        if (!names.contains(code.text())) {
          throw code.refuse(", which is no product. " + Words.suggest(code.text(), names));
        }
        indices.put(TagNames.fold(code.key()), names.indexOf(code.text()));
      }
    } else if (!field.isEmpty() && !field.text().matches("(?i)true|yes|on|name")) {
      throw field.refuse(
          ". Write \"product: true\", or the tag's codes as {1: %s, ...}."
              .formatted(names.stream().findFirst().orElse("A")));
    }
    return Map.copyOf(indices);
  }

  private @Nullable Tag holder(Role role, String target) {
    return tags.stream()
        .filter(tag -> tag.role() == role && tag.target().equals(target))
        .findAny()
        .orElse(null);
  }
}
