package dev.precut.historian;

import dev.precut.historian.estimate.Observability;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Explains a tag map: when events come, and what the tags can and cannot reveal. */
public final class TagReport {
  private TagReport() {}

  /** Returns the lines of the explanation. */
  public static List<String> of(Plant site, TagMap map) {
    Plant plant = map.lineOf(site);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Line %s has %s."
            .formatted(Words.printable(map.line()), Account.count(map.tags().size(), "tag")));
    lines.add(events(map));
    if (!map.estimates() || !plant.hasEquations()) {
      lines.add(
          plant.hasEquations()
              ? "No tag has noise, so the estimator is off and every good reading is believed."
              : "The plant has no equations, so nothing is estimated.");
      return lines;
    }
    Map<String, List<String>> hidden = Observability.hidden(plant, map);
    if (hidden.isEmpty()) {
      lines.add(
          "The tags reveal every state%s, on every product."
              .formatted(map.estimate().isEmpty() ? "" : " and every estimated parameter"));
    }
    hidden.forEach((name, products) -> lines.add(hidden(plant, name, products)));
    return lines;
  }

  private static String events(TagMap map) {
    List<String> causes = new ArrayList<>();
    if (map.every() != null) {
      causes.add("every " + map.every().toString().substring(2).toLowerCase(Locale.ROOT));
    }
    List<String> movers =
        map.tags().stream().filter(tag -> Double.isFinite(tag.deadband())).map(Tag::name).toList();
    if (!movers.isEmpty()) {
      causes.add("when one of these moves: " + Words.list(movers));
    }
    return causes.isEmpty()
        ? "It gets one event and no more. Add \"every: 15m\", or give a tag a deadband."
        : "It gets an event " + String.join(", and ", causes) + ".";
  }

  private static String hidden(Plant plant, String name, List<String> products) {
    String where =
        products.size() == plant.products().size()
            ? "on any one product"
            : "on " + Words.list(products);
    return plant.parameters().containsKey(name)
        ? "The tags cannot reveal the parameter %s %s. Measure more of what it affects, or estimate fewer parameters."
            .formatted(Words.quote(name), where)
        : "The tags cannot reveal the state %s %s, so the model alone carries it. Measure it, or something that it affects."
            .formatted(Words.quote(name), where);
  }
}
