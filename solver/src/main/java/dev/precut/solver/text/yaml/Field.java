package dev.precut.solver.text.yaml;

import dev.precut.solver.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A key with its value, read as whatever the key calls for.
 *
 * @param kind what the key names, such as {@code product}; {@code key} for a fixed word
 */
public record Field(Place place, String kind, String key, Node value) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d[\\d_]*+\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

  /** The most that an amount may be. */
  public static final double LARGEST_AMOUNT = 1e15;

  public boolean isEmpty() {
    return value instanceof ScalarNode scalar
        && scalar.isPlain()
        && NOTHING.contains(scalar.getValue());
  }

  /** Returns whether the value is a single one, and not a list or a block. */
  public boolean isText() {
    return value instanceof ScalarNode;
  }

  /** Returns how messages call the field. */
  public String title() {
    return kind.equals("key") ? key : kind + " " + Words.quote(key);
  }

  /** Returns the field's line, with the field itself as the subject. */
  public Place inside() {
    String outer = place.subject().isEmpty() ? "" : place.subject() + ", ";
    return new Place(place.file(), place.line(), outer + title());
  }

  /** Returns an error that shows the value, followed by the rest of the message. */
  public RuntimeException refuse(String rest) {
    String shown = value instanceof SequenceNode ? "a list" : "a block of keys";
    if (value instanceof ScalarNode scalar) {
      String text = scalar.getValue();
      boolean plain = text.length() < 40 && NUMBER.matcher(text).matches();
      shown = text.isEmpty() ? "empty" : plain ? text : Words.quote(text);
    }
    return place.error(title() + " is " + shown + rest);
  }

  /** Returns the value as the settings of what the key names. */
  public Block settings() {
    return block(inside(), "key");
  }

  /** Returns the value as named things of one kind, which messages call by their names alone. */
  public Block named(String kind) {
    return block(place, kind);
  }

  /** Returns the value as named things of one kind, which messages call by this key too. */
  public Block entries(String kind) {
    return block(inside(), kind);
  }

  private Block block(Place at, String kind) {
    if (value instanceof MappingNode mapping) {
      return new Block(at, kind, mapping.getValue());
    }
    if (isEmpty()) {
      return new Block(at, kind, List.of());
    }
    throw refuse(". Write it as {" + kind + ": value, ...}, or as indented lines without dashes.");
  }

  /** Returns the items of a list; a single value counts as a list of one. */
  public List<Field> items() {
    List<Node> items = value instanceof SequenceNode list ? list.getValue() : List.of(value);
    return isEmpty()
        ? List.of()
        : items.stream().map(item -> new Field(place, kind, key, item)).toList();
  }

  public String text() {
    if (value instanceof ScalarNode scalar) {
      return scalar.getValue().strip();
    }
    throw refuse(", where one value belongs. If it is text, put it in quotes.");
  }

  /** Returns the value, which must be a known name of some kind, or is refused at a place. */
  public String oneOf(String what, Collection<String> known, Place at) {
    if (!known.contains(text())) {
      throw at.error(
          "unknown %s %s. %s".formatted(what, Words.quote(text()), Words.suggest(text(), known)));
    }
    return text();
  }

  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw refuse(". Use true or false.");
    };
  }

  public double number() {
    String text = text().replace('\u2212', '-');
    if (!NUMBER.matcher(text).matches()) {
      throw refuse(
          text.contains(",")
              ? ", which is not a number. Write decimals with a point, and no other separator."
              : ", which is not a finite number. Write one like 12.5 or 1e-4, without a unit.");
    }
    double number = Double.parseDouble(text.replace("_", ""));
    if (Double.isInfinite(number)) {
      throw refuse(", which is too large. Check its exponent.");
    }
    return number + 0.0;
  }

  /** Returns money, hours or an amount: a number that sums and products of its like can hold. */
  public double amount() {
    double number = number();
    if (Math.abs(number) > LARGEST_AMOUNT) {
      throw refuse(", beyond the limit of " + Words.number(LARGEST_AMOUNT) + ". Use larger units.");
    }
    return number;
  }

  public double notNegative() {
    double number = amount();
    if (number < 0) {
      throw refuse(". It must be zero or more.");
    }
    return number;
  }

  public double positive() {
    double number = amount();
    if (number <= 0) {
      throw refuse(". It must be above zero.");
    }
    return number;
  }

  public int whole(int min, int max) {
    double number = number();
    if (number != Math.rint(number) || number < min || number > max) {
      throw refuse(". Use a whole number from " + min + " to " + max + ".");
    }
    return (int) number;
  }
}
