package dev.precut.dashboard.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.text.Csv;
import dev.precut.solver.text.TextTable;
import dev.precut.surrogate.Labels;
import dev.precut.surrogate.Route;
import dev.precut.trainer.learning.Lap;
import dev.precut.trainer.learning.Standing;
import dev.precut.trainer.study.RouteStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A study of an order book's routes, as text, as a page and as CSV. */
public final class RouteReport {
  private static final List<String> HEADINGS =
      List.of("Route", "Mean ms", "Saved %", "Optimal %", "Profit %", "Worse");

  private final RouteStudy.Outcome outcome;
  private final Map<String, Standing> rows = new LinkedHashMap<>();

  /** Makes one. */
  public RouteReport(RouteStudy.Outcome outcome) {
    this.outcome = outcome;
    outcome
        .fixed()
        .forEach(
            (route, standing) ->
                rows.put(
                    route.title(outcome.plant())
                        + (route.equals(Route.standard(outcome.plant())) ? " (default)" : ""),
                    standing));
    rows.putAll(outcome.others());
  }

  /** Returns the main figures as text. */
  public String summary() {
    TextTable table = new TextTable(HEADINGS);
    rows.forEach((name, standing) -> table.add(cells(name, standing)));
    return setting() + "\n" + table.render("") + "\n";
  }

  /** Writes the page, and beside it routes.csv and events.csv. */
  public void write(Path page) throws IOException {
    Files.writeString(
        page,
        PageTemplate.fill(
            "routes.html",
            "routes.js",
            json(),
            Map.of(
                "plant",
                PageTemplate.text(outcome.plant().name()),
                "setting",
                PageTemplate.text(setting() + " Machine: " + Labels.machine() + "."),
                "table",
                html())));
    List<String> routes = new ArrayList<>(List.of("route,meanMicros,meanProfitGain,worse"));
    List<String> events = new ArrayList<>(List.of("route,event,micros,status,profit"));
    rows.forEach(
        (name, standing) -> {
          routes.add(
              Csv.row(
                  List.of(
                      name,
                      standing.meanMicros(),
                      standing.meanGain(outcome.standard()),
                      standing.worseThan(outcome.standard()))));
          for (int i = 0; i < standing.laps().size(); i++) {
            Lap lap = standing.laps().get(i);
            events.add(
                Csv.row(Arrays.asList(name, i + 1, lap.micros(), lap.status(), lap.profit())));
          }
        });
    Files.write(page.resolveSibling("routes.csv"), routes);
    Files.write(page.resolveSibling("events.csv"), events);
  }

  private String setting() {
    return "Learned from %d solves, and tested on %d unseen events, with a time limit of %s s."
        .formatted(
            outcome.labels(),
            outcome.standard().laps().size(),
            TextTable.significant(outcome.options().timeLimit().toNanos() / 1e9, 3));
  }

  private List<String> cells(String name, Standing standing) {
    Standing standard = outcome.standard();
    return List.of(
        name,
        TextTable.fixed(standing.meanMicros() / 1e3, 1),
        TextTable.fixed(100 * (1 - standing.meanMicros() / standard.meanMicros()), 1),
        TextTable.fixed(standing.mean(lap -> lap.status() == Status.OPTIMAL ? 100 : 0), 0),
        TextTable.fixed(100 * standing.meanGain(standard), 3),
        String.valueOf(standing.worseThan(standard)));
  }

  private String html() {
    List<List<String>> table = new ArrayList<>(List.of(HEADINGS));
    rows.forEach((name, standing) -> table.add(cells(name, standing)));
    return PageTemplate.table(table);
  }

  private String json() {
    ObjectNode data = new ObjectMapper().createObjectNode();
    ArrayNode fixed = data.putArray("fixed");
    outcome
        .fixed()
        .forEach(
            (route, standing) ->
                fixed
                    .addObject()
                    .put("cuts", route.cuts())
                    .put("search", route.searchName())
                    .put("millis", standing.meanMicros() / 1e3));
    ObjectNode others = data.putObject("others");
    outcome.others().forEach((name, standing) -> others.put(name, standing.meanMicros() / 1e3));
    return data.toString();
  }
}
