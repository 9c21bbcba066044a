package dev.precut.backtest;

import dev.precut.backtest.simulation.Activity;
import dev.precut.backtest.simulation.Stint;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A backtest as one HTML file with no scripts: its table, the profit over time, and what ran. */
public final class BacktestPage {
  private static final int WIDTH = 1000;
  private static final int LEFT = 90;
  private static final int CHART_HEIGHT = 240;
  private static final int ROW = 18;
  private static final String STYLE =
      """
      body{font:15px system-ui,sans-serif;color:#1c2430;max-width:1000px;margin:2em auto;padding:0 1em}
      h2{font-size:1.15em;margin:1.8em 0 .4em}h3{font-size:1em;margin:1em 0 0}
      .scroll{overflow-x:auto}svg{width:100%;min-width:700px;display:block}svg text{font-size:12px;fill:#4a5566}
      table{border-collapse:collapse;width:100%}th,td{padding:.4em .6em;text-align:right;border-bottom:1px solid #d8dde4}
      th:first-child,td:first-child{text-align:left}.key span{margin-right:1.2em;white-space:nowrap}
      .key i{display:inline-block;width:.9em;height:.9em;margin-right:.35em}
      """;

  private final Backtest backtest;
  private final List<Performance> runs;
  private final double hours;
  private final StringBuilder html = new StringBuilder();

  private BacktestPage(Backtest backtest, List<Performance> runs) {
    this.backtest = backtest;
    this.runs = runs;
    hours = Dispatch.hoursBetween(backtest.scenario().start(), backtest.scenario().end());
  }

  public static String html(Backtest backtest, List<Performance> runs) {
    return new BacktestPage(backtest, runs).page();
  }

  private String page() {
    String title = "Backtest of " + text(backtest.scheduler().plant().name());
    add("<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">");
    add(
        "<meta name=\"viewport\" content=\"width=device-width\"><link rel=\"icon\" href=\"data:,\">");
    add("<title>%s</title><style>%s</style><h1>%s</h1>", title, STYLE, title);
    add(
        "<p>%s simulated hours from %s, seed %d. Every policy meets the same upsets, orders and noise. Only what is within its specification counts as made.</p>",
        Words.number(hours), backtest.scenario().start(), backtest.seed());
    table();
    add("<h2>Profit so far, with stock at what it would bring</h2><p class=\"key\">");
    runs.forEach(run -> key(colour(run), run.contender().title()));
    add("</p>");
    profits();
    add("<h2>What ran</h2><p class=\"key\">");
    Arrays.stream(Activity.values()).forEach(activity -> key(colour(activity), words(activity)));
    add("</p>");
    runs.forEach(this::stints);
    return html.append("</html>\n").toString();
  }

  private void table() {
    List<Measure> shown =
        Measure.of(backtest.scheduler().plant()).stream()
            .filter(measure -> !measure.heading().isEmpty())
            .toList();
    add("<div class=\"scroll\"><table><tr>");
    shown.forEach(measure -> add("<th scope=\"col\">%s</th>", measure.heading()));
    for (Performance run : runs) {
      add("</tr><tr>");
      for (Measure measure : shown) {
        Object value = measure.value().apply(run);
        add(
            "<td>%s</td>",
            value instanceof Double number
                ? TextTable.fixed(number, measure.decimals())
                : Objects.toString(value, "-"));
      }
    }
    add("</tr></table></div>");
  }

  private void profits() {
    DoubleSummaryStatistics range =
        runs.stream()
            .flatMap(run -> run.progress().stream())
            .mapToDouble(profit -> profit)
            .summaryStatistics();
    double step = roundStep(Math.max(1, range.getMax() - Math.min(0, range.getMin())) / 5);
    double low = step * Math.floor(Math.min(0, range.getMin()) / step);
    double span = Math.max(step, step * Math.ceil(range.getMax() / step) - low);
    startChart("Profit over time", CHART_HEIGHT + 10);
    for (int tick = 0; tick <= Math.round(span / step); tick++) {
      double y = 10 + CHART_HEIGHT * (1 - tick * step / span);
      add("<path d=\"M%d %.1fH%d\" stroke=\"#e6e9ee\"/>", LEFT, y, WIDTH);
      add(
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
          LEFT - 8, y + 4, TextTable.fixed(low + tick * step, step < 1 ? 1 : 0));
    }
    for (Performance run : runs) {
      StringBuilder points = new StringBuilder();
      for (int i = 0; i < run.progress().size(); i++) {
        double y = 10 + CHART_HEIGHT * (1 - (run.progress().get(i) - low) / span);
        points.append(
            String.format(
                Locale.ROOT, "%.1f,%.1f ", x(hours * i / (run.progress().size() - 1)), y));
      }
      add(
          "<polyline fill=\"none\" stroke-width=\"2\" stroke=\"%s\" points=\"%s\"%s/>",
          colour(run),
          points,
          run.contender() == Contender.TRUTH ? " stroke-dasharray=\"6 5\"" : "");
    }
    add("</svg></div>");
  }

  private void stints(Performance run) {
    List<String> products = new ArrayList<>();
    SiteLines.of(backtest.scheduler().plant())
        .forEach(
            (line, its) -> its.products().forEach(made -> products.add(row(line, made.name()))));
    add("<h3>%s</h3>", run.contender().title());
    startChart("Campaigns of " + run.contender().title(), ROW * products.size() + 4);
    for (int row = 0; row < products.size(); row++) {
      add(
          "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>",
          LEFT - 8, ROW * row + 15, text(products.get(row)));
    }
    for (Stint stint : run.stints()) {
      double from = Dispatch.hoursBetween(backtest.scenario().start(), stint.from());
      double to = Dispatch.hoursBetween(backtest.scenario().start(), stint.to());
      add(
          "<rect x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" fill=\"%s\"><title>%s: %s, hour %.2f to %.2f</title></rect>",
          x(from),
          ROW * products.indexOf(row(stint.line(), stint.product())) + 4,
          x(to) - x(from),
          ROW - 4,
          colour(stint.activity()),
          text(stint.product()),
          words(stint.activity()),
          from,
          to);
    }
    add("</svg></div>");
  }

  private static String row(String line, String product) {
    return line.equals(SiteLines.ONLY) ? product : line + ": " + product;
  }

  private void startChart(String label, int height) {
    add(
        "<div class=\"scroll\"><svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">",
        label, WIDTH + 25, height + 22);
    double unit = hours > 96 ? 24 : 1;
    double step = unit * roundStep(hours / unit / 10);
    for (int tick = 0; tick * step <= hours; tick++) {
      add("<path d=\"M%.1f 4V%d\" stroke=\"#e6e9ee\"/>", x(tick * step), height);
      add(
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s %s</text>",
          x(tick * step), height + 17, Words.number(tick * step / unit), unit == 1 ? "h" : "d");
    }
  }

  private double x(double hour) {
    return LEFT + (WIDTH - LEFT) * hour / hours;
  }

  /** Returns 1, 2 or 5 times a power of ten. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  private void key(String colour, String meaning) {
    add("<span><i style=\"background:%s\"></i>%s</span>", colour, meaning);
  }

  private static String colour(Performance run) {
    return switch (run.contender()) {
      case PRECUT -> "#0072b2";
      case FIRST_PLAN -> "#d55e00";
      case WHEEL, APART -> "#a0569a";
      case TRUTH -> "#009e73";
    };
  }

  private static String colour(Activity activity) {
    return switch (activity) {
      case MAKING -> "#0072b2";
      case OFF_SPECIFICATION -> "#d55e00";
      case CHANGING -> "#f0c24b";
      case CLEANING -> "#b8508a";
      case IDLE -> "#c5cbd3";
      case STOPPED -> "#1c2430";
    };
  }

  private static String words(Activity activity) {
    return activity.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String text(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void add(String format, Object... values) {
    html.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
