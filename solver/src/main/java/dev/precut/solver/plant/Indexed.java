package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the entries that a key such as {@code x[2..16]} is short for.
 *
 * @param index the value of {@code i} in its formula; null where the key had no range
 */
record Indexed(Field field, @Nullable Integer index) {
  private static final int MOST_ENTRIES = 1000;
  private static final Pattern KEY =
      Pattern.compile("([^\\[\\]]*?)\\s*+\\[\\s*+(\\d{1,6})\\s*+(?:\\.\\.\\s*+(\\d{1,6})\\s*+)?]");
  private static final Pattern USE = Pattern.compile("(?<=[\\p{L}\\p{Nd}_])\\[([^\\[\\]]*+)]");
  private static final Pattern INDEX = Pattern.compile("(\\d{1,6})|i([+-]\\d{1,6})?");

  /** Returns an entry for each plain key, and for each index of a key with a range. */
  static List<Indexed> expand(List<Field> fields) {
    List<Indexed> entries = new ArrayList<>();
    for (Field field : fields) {
      if (!field.key().contains("[")) {
        entries.add(new Indexed(field, null));
        continue;
      }
      Matcher key = KEY.matcher(field.key());
      if (!key.matches()) {
        throw field
            .place()
            .error(field.title() + " is not a range of names. Write one like x[2..16].");
      }
      int first = Integer.parseInt(key.group(2));
      int last = key.group(3) == null ? first : Integer.parseInt(key.group(3));
      if (last < first || last - first >= MOST_ENTRIES) {
        throw field
            .place()
            .error(
                "%s must count upwards, over at most %s names."
                    .formatted(field.title(), MOST_ENTRIES));
      }
      for (int index = first; index <= last; index++) {
        entries.add(
            new Indexed(
                new Field(field.place(), field.kind(), key.group(1) + index, field.value()),
                index));
      }
    }
    return entries;
  }

  /**
   * Returns the fields that a block's keys stand for, each of which must name a known thing once.
   */
  static List<Field> known(Block block, Collection<String> names) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Indexed entry : expand(block.fields())) {
      Field field = entry.field();
      if (!names.contains(field.key())) {
        if (entry.index() == null) {
          block.only(
              Stream.concat(
                      names.stream(),
                      block.fields().stream().map(Field::key).filter(key -> key.contains("[")))
                  .toList());
        }
        throw field.place().error("unknown %s. Shorten the range.".formatted(field.title()));
      }
      if (fields.put(field.key(), field) != null) {
        throw field.place().error(field.title() + " is given twice. Remove one.");
      }
    }
    return List.copyOf(fields.values());
  }

  /** Returns a formula's text with {@code x[i-1]} and the like spelled out as names. */
  static String resolve(Field formula, @Nullable Integer index) {
    return USE.matcher(formula.text())
        .replaceAll(
            use -> {
              Matcher parts =
                  INDEX.matcher(use.group(1).replaceAll("\\s", "").replace('\u2212', '-'));
              if (!parts.matches()) {
                throw formula.refuse(
                    ", where %s is no index. Write i, or i plus or minus a whole number; to group, use round brackets."
                        .formatted(Words.quote(use.group())));
              }
              if (parts.group(1) != null) {
                return parts.group(1);
              }
              if (index == null) {
                throw formula.refuse(
                    ", but i has no value here. Give the name a range, like x[2..16].");
              }
              int value = index + (parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
              if (value < 0) {
                throw formula.refuse(
                    ", where %s is below zero for i = %s. Shorten the range."
                        .formatted(Words.quote(use.group()), index));
              }
              return Integer.toString(value);
            });
  }
}
