package dev.precut.dashboard.study;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.precut.historian.fit.Fit;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Trend;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A fit's report: its tables, and each tag's readings beside the model before and after. */
public final class FitPage {
  /** A longer trend is thinned to about so many points. */
  private static final int POINTS = 2000;

  private FitPage() {}

  /** Returns one HTML file that needs nothing outside itself. */
  public static String html(Fit fit) throws IOException {
    ObjectNode data = new ObjectMapper().createObjectNode();
    add(data.putObject("seen"), fit.seen());
    add(data.putObject("unseen"), fit.unseen());
    String remarks =
        Stream.concat(fit.verdict().stream(), fit.warnings().stream().map(w -> "warning: " + w))
            .map(line -> "<p>" + PageTemplate.text(line) + "</p>\n")
            .collect(joining());
    return PageTemplate.fill(
        "fit.html",
        "fit.js",
        data.toString(),
        Map.of(
            "title", "fit",
            "plant", PageTemplate.text(fit.plant()),
            "method", PageTemplate.text(fit.method()),
            "remarks", remarks,
            "errors", PageTemplate.table(fit.errorTable()),
            "constants", PageTemplate.table(fit.constantTable())));
  }

  private static void add(ObjectNode node, Fit.Part part) {
    var breaks = new TreeSet<>(part.trends().episodes().stream().map(e -> e.hours[0]).toList());
    ArrayNode tags = node.putArray("tags");
    for (int t = 0; t < part.after().size(); t++) {
      Prediction after = part.after().get(t);
      List<Trend> curves = List.of(after.readings(), part.before().get(t).model(), after.model());
      ArrayNode rows = tags.addObject().put("name", after.tag().name()).putArray("rows");
      double[] hours = after.readings().hours;
      for (int i = 0, stride = 1 + hours.length / POINTS; i < hours.length; i += stride) {
        if (i > 0 && !breaks.subSet(hours[i - stride], false, hours[i], true).isEmpty()) {
          // A row without values breaks the lines.
          rows.addArray().add(millis(hours[i]));
        }
        ArrayNode row = rows.addArray().add(millis(hours[i]));
        for (Trend curve : curves) {
          row.add(shown(curve.values[i]));
        }
      }
    }
    double[] hours = part.trends().hours().toArray();
    ArrayNode inputs = node.putArray("inputs");
    for (Trend input : part.trends().held(Tag.Role.INPUT)) {
      ArrayNode rows = inputs.addObject().put("name", input.tag.name()).putArray("rows");
      for (int i = 0; i < hours.length; i += 1 + hours.length / POINTS) {
        rows.addArray().add(millis(hours[i])).add(shown(input.at(hours[i])));
      }
    }
  }

  private static long millis(double hour) {
    return Trend.instant(hour).toEpochMilli();
  }

  /** JSON's NaN is a text, which the charts take for no value. */
  private static float shown(double value) {
    return (float) value;
  }
}
