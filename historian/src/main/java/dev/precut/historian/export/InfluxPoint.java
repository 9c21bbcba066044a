package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.export.Sample.Place;
import dev.precut.historian.tags.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one instant in one of InfluxDB's series, as Telegraf sends them. A value's tag is
 * its field, alone or after a label or the measurement. A lone value's may be a label or the
 * measurement itself.
 *
 * @param labels what InfluxDB calls tags
 * @param whole whether these are all the fields of the instant
 */
record InfluxPoint(
    String measurement, Map<String, String> labels, Map<String, Datum> fields, boolean whole) {
  private static final List<String> JOINS = List.of(".", "_", "/");

  /** Returns what sets a series apart from others. */
  static String series(String measurement, Map<String, String> labels, Context context) {
    var series = new StringBuilder(measurement);
    labels.forEach(
        (key, label) -> {
          if (!context.heading(key).kind().isQuality()) {
            series.append(',').append(key).append('=').append(label);
          }
        });
    return series.toString();
  }

  /** Returns whether a field is the quality of the others, or of one. */
  boolean isQuality(String field, Context context) {
    Context.Suffixed suffixed = context.suffixed(field);
    return (suffixed == null ? context.heading(field) : suffixed.heading()).kind().isQuality()
        && !isMapped(field, context);
  }

  /** Returns whether the tag map has a field after a label or the measurement, as line2.Q. */
  private boolean isMapped(String field, Context context) {
    return Stream.concat(labels.values().stream(), Stream.of(measurement))
        .flatMap(name -> JOINS.stream().map(join -> name + join + field))
        .anyMatch(name -> context.names.find(name) != null);
  }

  /** Returns the values of mapped tags, without their time. */
  List<Finding> findings(Place place, Context context) {
    List<String> names = new ArrayList<>();
    List<Datum> qualities = new ArrayList<>();
    labels.forEach(
        (key, label) -> {
          Heading heading = context.heading(key);
          if (heading.kind().isQuality()) {
            qualities.add(new Datum(label, Notation.TEXT, heading));
          } else {
            names.add(label);
          }
        });
    List<String> values = new ArrayList<>();
    fields.forEach(
        (field, datum) -> {
          if (!datum.heading().isUnknown() && isMapped(field, context)) {
            values.add(field);
          } else if (datum.heading().kind().isQuality()) {
            qualities.add(datum);
          } else if (datum.is(Kind.NAME) && datum.notation() != Notation.NUMBER) {
            names.add(datum.text());
          } else if (!isQuality(field, context)
              && (datum.heading().isUnknown()
                  || datum.is(Kind.VALUE)
                  || datum.notation() == Notation.NUMBER)) {
            values.add(field);
          }
        });
    names.add(measurement);
    if (values.isEmpty() && whole) {
      // A read that failed has its quality, and no value.
      values.add("");
    }
    List<Finding> findings = new ArrayList<>();
    for (String field : values) {
      Datum value =
          fields.getOrDefault(field, new Datum("", Notation.TEXT, Heading.of(Kind.VALUE)));
      // Telegraf's OPC UA input names the field as it is told to, and has the node in a label.
      boolean lone =
          value.is(Kind.VALUE)
              || (values.size() == 1 && (whole || labels.getOrDefault("id", "").startsWith("ns")));
      Tag tag = tagOf(field, names, lone, place, context);
      if (tag == null) {
        context.sink.unmapped(value.is(Kind.VALUE) ? names.get(0) : field);
        if (value.heading().isUnknown()) {
          context.sink.unknown(field);
        }
      } else {
        context.origin(tag, series(measurement, labels, context), place);
        var finding = new Finding(place, value, tag);
        finding.qualities.addAll(qualities);
        addOwnQualities(finding, context);
        findings.add(finding);
      }
    }
    return findings;
  }

  private void addOwnQualities(Finding finding, Context context) {
    fields.forEach(
        (field, datum) -> {
          Context.Suffixed suffixed = context.suffixed(field);
          if (suffixed != null
              && suffixed.heading().kind().isQuality()
              && Objects.equals(context.names.find(suffixed.name()), finding.tag)) {
            finding.qualities.add(datum.under(suffixed.heading()));
          }
        });
  }

  private static @Nullable Tag tagOf(
      String field, List<String> names, boolean lone, Place place, Context context) {
    for (String name : names) {
      for (String join : JOINS) {
        Tag tag = context.tag(name + join + field, place);
        if (tag != null) {
          return tag;
        }
      }
    }
    Tag tag = context.tag(field, place);
    for (int i = 0; tag == null && lone && i < names.size(); i++) {
      tag = context.tag(names.get(i), place);
    }
    return tag;
  }
}
