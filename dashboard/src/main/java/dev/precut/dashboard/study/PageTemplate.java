package dev.precut.dashboard.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills a report's template, so that it is one HTML file that needs nothing outside itself. */
final class PageTemplate {
  private static final String ECHARTS =
      "/META-INF/resources/_static/echarts/6.0.0/dist/echarts.min.js";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private PageTemplate() {}

  /**
   * Returns a page from its body's template, its script, the script's JSON, and its other slots as
   * HTML.
   */
  static String fill(String template, String script, String json, Map<String, String> html)
      throws IOException {
    Map<String, String> slots = new HashMap<>(html);
    // JSON has "<" only within strings, where the escape means the same and ends no element.
    slots.put("data", json.replace("<", "\\u003c"));
    slots.put("style", resource("style.css"));
    slots.put("echarts", resource(ECHARTS));
    slots.put("script", resource("chart.js") + resource(script));
    slots.put("body", fill(template, slots));
    return fill("page.html", slots);
  }

  private static String fill(String template, Map<String, String> slots) throws IOException {
    return SLOT.matcher(resource(template))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  static String text(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(PageTemplate.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
