package dev.precut.solver.text.yaml;

import dev.precut.solver.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/** A YAML mapping whose keys are distinct. */
public final class Block {
  private final Place place;
  private final Map<String, Field> fields = new LinkedHashMap<>();

  /**
   * Reads the entries.
   *
   * @param kind what the keys name, such as {@code product}
   */
  Block(Place place, String kind, List<NodeTuple> entries) {
    this.place = place;
    for (NodeTuple entry : entries) {
      int line = Yaml.line(entry.getKeyNode().getStartMark());
      Place at =
          entry.getKeyNode().getProperty(Nodes.PLACE) instanceof Place own
              ? new Place(own.file(), own.line(), place.subject())
              : new Place(place.file(), line, place.subject());
      String key = Yaml.key(entry);
      if (key.isBlank()) {
        throw at.error("a " + kind + " has no name. Write \"name: value\".");
      }
      Field first = fields.putIfAbsent(key, new Field(at, kind, key, entry.getValueNode()));
      if (first != null) {
        throw at.error(
            "duplicate %s %s, first given on line %s. Rename or remove one."
                .formatted(kind, Words.quote(key), first.place().line()));
      }
    }
  }

  private Block(Place place, Stream<Field> fields) {
    this.place = place;
    fields.forEach(field -> this.fields.put(field.key(), field));
  }

  /** Returns this block, with the fields of another for the keys that it leaves out. */
  public Block over(Block defaults) {
    return new Block(place, Stream.concat(defaults.fields().stream(), fields().stream()));
  }

  /** Returns this block with a field in the place of its key's. */
  public Block with(Field field) {
    return new Block(place, Stream.concat(fields().stream(), Stream.of(field)));
  }

  /** Returns the block of those keys that pass a test. */
  public Block keeping(Predicate<String> wanted) {
    return new Block(place, fields().stream().filter(field -> wanted.test(field.key())));
  }

  /** Returns this block, or refuses the first key that is not known. */
  public Block only(Collection<String> known) {
    for (Field field : fields.values()) {
      String key = field.key();
      if (known.contains(key)) {
        continue;
      }
      String fix = Words.suggest(key, known);
      if (field.isEmpty() && key.contains(":")) {
        fix = "Put a space after the colon.";
      } else if (field.isEmpty() && Character.isDigit(key.charAt(0))) {
        fix = "A comma ends a value: write numbers like 1200.5.";
      }
      throw field.place().error("unknown " + field.kind() + " " + Words.quote(key) + ". " + fix);
    }
    return this;
  }

  public Block only(String... known) {
    return only(List.of(known));
  }

  public List<Field> fields() {
    return List.copyOf(fields.values());
  }

  public Optional<Field> optional(String key) {
    return Optional.ofNullable(fields.get(key)).filter(field -> !field.isEmpty());
  }

  /**
   * Returns a field that must have a value.
   *
   * @param meaning what to give, for the message where it is missing
   */
  public Field required(String key, String meaning) {
    Field field = fields.get(key);
    if (field == null) {
      throw place.error(Words.quote(key) + " is missing. Add it: " + meaning + ".");
    }
    if (field.isEmpty()) {
      throw field.place().error(Words.quote(key) + " has no value. Give " + meaning + ".");
    }
    return field;
  }
}
