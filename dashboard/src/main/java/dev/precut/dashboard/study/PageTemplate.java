package dev.precut.dashboard.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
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
    slots.putIfAbsent("title", "study");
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

  /** Returns a table of texts, whose first row and first column are headings. */
  static String table(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n");
    for (int r = 0; r < rows.size(); r++) {
      html.append("<tr>");
      for (int c = 0; c < rows.get(r).size(); c++) {
        String cell =
            c == 0
                ? "<th scope=\"row\">%s</th>"
                : r == 0 ? "<th scope=\"col\">%s</th>" : "<td>%s</td>";
        html.append(cell.formatted(text(rows.get(r).get(c))));
      }
      html.append("</tr>\n");
    }
    return html.append("</table></div>").toString();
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
