package dev.precut.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>{b|{c}}";

  /** Fourteen products with long names, two inputs, and two states on different scales. */
  private static final String PLANT =
      """
      name: blender
      horizon: 168
      elements: 5
      inputs:
        u: {min: 0, max: 20, weight: 1}
        v: {min: 0, max: 20, weight: 1}
      states:
        x: {min: 0, max: 0.002, guess: 0.001, tolerance: 0.000002, rate: "u/10000 - x"}
        T: {min: 200, max: 600, guess: 300, tolerance: 1, rate: "300 + 10*v - T"}
      productionRate: "u"
      inventoryCost: 0
      products:
        "%s": {inputs: {u: 1, v: 15}, price: 50, operatingCost: 1, demand: 20}
      """
              .formatted(MARKUP)
          + IntStream.rangeClosed(2, 14)
              .mapToObj(
                  i ->
                      "  Polyolefin film grade %d: {inputs: {u: %d, v: %d}, price: 9, operatingCost: 1, demand: %d}\n"
                          .formatted(i, i, 16 - i, i % 4 == 0 ? 200 : 0))
              .collect(Collectors.joining());

  @TempDir Path folder;

  private static String event(String id, String plant, double hour, String situation) {
    return """
        {"eventId": "%s", "plant": "%s", "line": "line-1", "timestamp": "2026-01-05T06:00:00Z", \
        "elapsedHours": %s, %s}
        """
        .formatted(id, plant, hour, situation);
  }

  private static Run solve(String plant, String events, Path report) {
    return Run.withInput(
        events,
        "solve",
        "--plant",
        plant,
        "--time-limit=5m",
        "--cuts=2",
        "--report=" + report,
        "-");
  }

  @Test
  void anyPlantIsDrawnWithItsNamesAsText() throws IOException {
    String plant = Files.writeString(folder.resolve("blender.yaml"), PLANT).toString();
    String situation = "\"state\": {\"x\": 0.00013, \"T\": 440}, \"inputs\": {\"u\": 1, \"v\": 15}";
    String events =
        event("too late", "blender", 167.999, situation)
            + event("early", "blender", 3, situation)
            + event(MARKUP, "blender", 20, situation);
    Path report = folder.resolve("report.html");
    try (Browser browser = Browser.start()) {
      Run run = solve(plant, events, report);
      assertThat(run.exit()).as(run.err()).isZero();

      browser.open(report.toUri().toString(), 1400);
      browser.awaitText("#subtitle", MARKUP);
      assertThat(browser.text("#demand")).contains(MARKUP, "Polyolefin film grade 14");
      assertThat(browser.run("document.getElementById('curves').textContent"))
          .contains("State x", "State T", "Input u", "Input v");
      browser.screenshot("report-1400");
      browser.pointAt("#gantt path[fill='#0072b2']");
      browser.awaitText("#gantt .tip", "Producing " + MARKUP);
      assertThat(browser.text("#solves-card")).isEmpty();
      browser.click("#solve");
      browser.awaitText("#solves", "Initial cuts");
      browser.pointAt("#solves path[stroke='#1b2733']");
      browser.awaitText("#solves .tip", MARKUP);
      assertThat(browser.run("document.querySelectorAll('img').length")).isEqualTo("0");

      browser.resize(800);
      Browser.patiently()
          .until(() -> browser.run("document.documentElement.scrollWidth").equals("800"));
      browser.screenshot("report-800");
      browser.click("#events button:last-child");
      browser.awaitText("#status", "Infeasible");
      assertThat(browser.text("#figures")).contains("No schedule", "Nothing is planned");
      browser.screenshot("infeasible");
      assertThat(browser.errors).isEmpty();
    }
  }

  @Test
  void aFitDrawsTheReadingsBesideBothModels() throws IOException {
    Path dryer = Path.of(System.getProperty("precut.root"), "examples/dryer");
    String name = "<img src=x onerror=alert(1)>";
    Path tags = folder.resolve("tags.yaml");
    Files.writeString(
        tags, Files.readString(dryer.resolve("dryer.tags.yaml")).replace("D1.MOIST.PV", name));
    String history = Files.readString(dryer.resolve("history.csv")).replace("D1.MOIST.PV", name);
    Path report = folder.resolve("fit.html");
    Run run = Run.withInput(history, "fit", "--tags=" + tags, "--report=" + report, "-");
    assertThat(run.exit()).as(run.err()).isZero();

    try (Browser browser = Browser.start()) {
      browser.open(report.toUri().toString(), 1400);
      browser.awaitText("#unseen", "D1.FAN.SP");
      assertThat(browser.text("#seen")).contains(name, "Readings", "Before", "After");
      assertThat(browser.text("body")).contains("moisture_steam_dead", name + ": running free");
      assertThat(browser.run("document.querySelectorAll('img').length")).isEqualTo("0");
      browser.screenshot("fit-1400");
      assertThat(browser.errors).isEmpty();
    }
  }

  @Test
  void aSiteIsOneCalendarWithARunListForEachLine() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("works.yaml"),
            """
            name: works
            horizon: 96
            dispatch: {every: 24, from: 2026-03-02T06:00:00Z, days: [Mon, Tue, Wed, Thu, Fri]}
            products: {White: {lateCost: 1}, "%s": {lateCost: 1}}
            lines:
              L1:
                products: {White: {rate: 1, maxRun: 10}}
                transitionHours: {White: {White: 2}}
              L2:
                products: {"%1$s": {rate: 1}}
                stops: [{from: Sat 06:00, to: Mon 06:00}]
            """
                .formatted(MARKUP));
    String event =
        """
        {"eventId": "from %1$s", "plant": "works", "line": "%1$s", "timestamp": "2026-03-05T08:00:00Z", \
        "lines": {"L1": {"product": "White", "runHours": 0}}, "orders": [\
        {"id": "overdue", "product": "White", "amount": 20, "due": "2026-02-20T06:00:00Z"}, \
        {"id": "%2$s", "product": "%2$s", "amount": 5, "due": "2026-03-06T06:00:00Z"}]}
        """;
    Path report = folder.resolve("site.html");
    Run run =
        solve("" + site, event.formatted("L1", MARKUP) + event.formatted("L2", MARKUP), report);
    assertThat(run.exit()).as(run.err()).isZero();

    try (Browser browser = Browser.start()) {
      browser.open(report.toUri().toString(), 1400);
      browser.awaitText("#subtitle", "Event from L2");
      assertThat(browser.text("#lines")).containsOnlyOnce("works");
      assertThat(browser.text("#gantt")).contains("L1", "L2", "White", "Stop", "No trucks");
      assertThat(browser.text("#runs > :first-child"))
          .containsSubsequence("L1", "2 runs", "10.00", "Cleaning for White", "2.00", "10.00");
      assertThat(browser.text("#runs > :last-child"))
          .containsSubsequence("L2", MARKUP, "Stop", "Sat 7 Mar 06:00", "Mon 9 Mar 06:00");
      assertThat(browser.text("#orders > :first-child"))
          .contains("overdue", "Fri 20 Feb 06:00", "14 days late");
      assertThat(browser.text("#figures")).contains("1 of 2", "3 on 2 lines", "1 cleaning");
      assertThat(browser.text("#solver")).contains("Solved in").doesNotContain("cut", "Bounds");
      browser.screenshot("site-1400");

      browser.type("#orders-filter", "ONERROR");
      assertThat(browser.text("#orders")).contains(MARKUP).doesNotContain("overdue");
      browser.click("#more-rows");
      assertThat(browser.text("#gantt")).contains("L1: White");
      browser.preview();
      assertThat(browser.text("#runs > :last-child")).contains("works, event from L2");
      assertThat(browser.text("#events-card")).isEmpty();
      assertThat(browser.run("document.querySelectorAll('img').length")).isEqualTo("0");
      assertThat(browser.errors).isEmpty();
    }
  }

  @Test
  void aLongBatchIsCutAndSaysSo() throws IOException {
    String situation = "\"state\": {\"c\": 0.9}, \"inputs\": {\"Q\": 200}";
    String events =
        IntStream.range(0, History.MAX_EVENTS + 5)
            .mapToObj(i -> event("e" + i, "cstr5", 24, situation))
            .collect(Collectors.joining());
    Path report = folder.resolve("new/report.html");

    Run run = solve(Run.plant("cstr5"), events, report);

    assertThat(run.err()).contains("with the last 300 of 305 schedules");
    assertThat(Files.readString(report))
        .contains("\"eventId\":\"e304\"", "\"scheduleCount\":305", "default-src 'none'")
        .doesNotContain("\"eventId\":\"e3\"");
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeTheWork() throws IOException {
    Path events = Files.writeString(folder.resolve("events.jsonl"), "\n");
    for (Path report : new Path[] {folder, events}) {
      Run run = Run.of("solve", "--plant", Run.plant("cstr5"), "--report=" + report, "" + events);

      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains(report + ": ");
    }
    assertThat(events).hasContent("\n");
  }
}
