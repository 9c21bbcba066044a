package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.export.Sample.Place;
import dev.precut.historian.time.StampParser;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads InfluxDB's line protocol: {@code measurement,label=a field=1.5,other=2i TIME}. */
final class LineProtocol {
  private static final Pattern NUMBER = Pattern.compile("([+-]?[0-9.]+(?:[eE][+-]?[0-9]+)?)[iu]?");
  private static final Heading TIME = Heading.of(Kind.TIME);

  /** The characters that InfluxDB allows in a string. A quote left open costs no more. */
  private static final int LONGEST_STRING = 1 << 16;

  /** The lines from one on, since a string may hold line breaks. */
  @FunctionalInterface
  interface Lines {
    /** Returns a line, or null past the end. */
    @Nullable String get(int index) throws IOException;
  }

  private final Lines lines;
  private String line;
  private int used = 1;
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final Map<String, Datum> fields = new LinkedHashMap<>();
  private String measurement = "";
  private String time = "";
  private int at;

  private LineProtocol(Lines lines) throws IOException {
    this.lines = lines;
    line = Objects.requireNonNull(lines.get(0)).strip();
  }

  /** Returns whether a line is blank, a comment, or the statement that starts an export. */
  private boolean isAside() {
    return line.isEmpty() || line.startsWith("#") || line.startsWith("CREATE DATABASE ");
  }

  /** Returns whether the lines start with a point and its time. */
  static boolean isPoint(Lines lines, Context context) throws IOException {
    var point = new LineProtocol(lines);
    return !point.isAside() && point.parse(context) && StampParser.isNumber(point.time);
  }

  /** Hands over the first point's readings, or refuses its line. Returns the lines used. */
  static int read(Lines lines, Place place, Context context) throws IOException {
    var point = new LineProtocol(lines);
    String first = point.line;
    if (point.isAside()) {
      return 1;
    }
    if (!point.parse(context) || (point.used > 1 && !StampParser.isNumber(point.time))) {
      context.sink.refuse(
          place,
          "%s is not line protocol, such as reactor FLOW=200 1768456800000000000"
              .formatted(Words.quote(first)));
      return 1;
    }
    List<Datum> times = List.of(new Datum(point.time, Notation.NUMBER, TIME));
    for (Finding finding :
        new InfluxPoint(point.measurement, point.labels, point.fields, true)
            .findings(place, context)) {
      finding.times = times;
      context.emit(Objects.requireNonNull(finding.tag), finding, 0);
    }
    return point.used;
  }

  private boolean parse(Context context) throws IOException {
    measurement = until(", ");
    while (skip(',')) {
      String key = until("=, ");
      if (!skip('=')) {
        return false;
      }
      labels.put(key, until(", "));
    }
    if (measurement.isEmpty() || !skip(' ')) {
      return false;
    }
    do {
      String key = until("=, ");
      Datum value = skip('=') ? value(context.heading(key)) : null;
      if (value == null) {
        return false;
      }
      fields.put(key, value);
    } while (skip(','));
    time = line.substring(at).strip();
    return at == line.length() || skip(' ');
  }

  private @Nullable Datum value(Heading heading) throws IOException {
    if (skip('"')) {
      String text = string();
      return text == null ? null : new Datum(text.strip(), Notation.POINT_USUAL, heading);
    }
    String text = until(", ");
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      return new Datum(number.group(1), Notation.NUMBER, heading);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "t", "true" -> new Datum("true", Notation.TEXT, heading);
      case "f", "false" -> new Datum("false", Notation.TEXT, heading);
      case "nan" -> new Datum(text, Notation.NUMBER, heading);
      default -> null;
    };
  }

  /** Returns the rest of a string, from as many lines as it takes; null if it does not end. */
  private @Nullable String string() throws IOException {
    var text = new StringBuilder(until("\""));
    while (!skip('"')) {
      String next = text.length() < LONGEST_STRING ? lines.get(used++) : null;
      if (next == null) {
        return null;
      }
      line = next.stripTrailing();
      at = 0;
      text.append('\n').append(until("\""));
    }
    return text.toString();
  }

  /** Returns the text up to one of some characters. A backslash takes their meaning away. */
  private String until(String ends) {
    var text = new StringBuilder();
    for (; at < line.length() && ends.indexOf(line.charAt(at)) < 0; at++) {
      boolean escapes =
          line.charAt(at) == '\\'
              && at + 1 < line.length()
              && (ends.equals("\"") ? "\"\\" : "=, ").indexOf(line.charAt(at + 1)) >= 0;
      at += escapes ? 1 : 0;
      text.append(line.charAt(at));
    }
    return text.toString();
  }

  private boolean skip(char c) {
    boolean there = at < line.length() && line.charAt(at) == c;
    at += there ? 1 : 0;
    return there;
  }
}
