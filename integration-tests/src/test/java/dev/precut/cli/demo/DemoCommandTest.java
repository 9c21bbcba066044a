package dev.precut.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Run;
import dev.precut.cli.run.Launched;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  @TempDir private Path folder;

  @Test
  void printsExactlyItsEventsTheLaterOnesByAModelAndRunsAgainOnItsData() throws Exception {
    String data = "--data=" + folder.resolve("data");

    List<JsonNode> first = schedules(List.of("demo", "--events=12", "--format=jsonl", data));
    List<JsonNode> second = schedules(List.of("demo", "--events=3", "--format=jsonl", data));

    assertThat(first).hasSize(12);
    assertThat(of("cstr5-live", first.subList(4, 12)))
        .isNotEmpty()
        .allMatch(DemoCommandTest::chosenByAModel);
    List<Double> hours =
        of("cstr5-live", first).stream()
            .map(one -> one.at("/basis/elapsedHours").asDouble())
            .toList();
    assertThat(hours).isEqualTo(IntStream.range(0, hours.size()).mapToObj(i -> i / 4.0).toList());
    assertThat(of("site", first))
        .hasSizeGreaterThan(3)
        .allMatch(one -> !one.get("shipments").isEmpty());
    assertThat(second).hasSize(3);
    assertThat(of("cstr5-live", second)).isNotEmpty().allMatch(DemoCommandTest::chosenByAModel);
    first.addAll(second);
    assertThat(first)
        .map(one -> one.get("plant") + " " + one.get("eventId"))
        .doesNotHaveDuplicates();
    assertThat(first).map(schedule -> schedule.get("status").asText()).doesNotContain("UNSOLVED");
  }

  @Test
  void theFormsReachTheLinesAndASignalLeavesNothingBehind() throws Exception {
    try (Launched demo = new Launched(folder, List.of("demo", "--format=jsonl"))) {
      String page = demo.await("(?<=Dashboard: )http://127.0.0.1:[0-9]+/");

      assertThat(post(page + "api/mishaps/weaken-feed", "{\"percent\": \"99\"}"))
          .contains("Use 0 to 20");
      post(page + "api/mishaps/weaken-feed", "{\"percent\": \"10\"}");
      post(page + "api/mishaps/rush-order", "{}");
      post(
          page + "api/disturbances",
          """
          {"eventId": "e", "plant": "cstr5", "line": "line-1", "timestamp": "2026-01-05T06:00:00Z",
           "elapsedHours": 1, "state": {"c": 0.25}, "inputs": {"Q": 200}}
          """);

      demo.await("\"eventId\":\"form-");
      demo.await("\"id\":\"rush-1\"");
      post(page + "api/mishaps/stop-line", "{\"line\": \"L2\", \"hours\": \"5\"}");
      demo.await("L2 has stopped for 5 h");
      demo.await("L1 has stopped for 36 h. L1 is now to make");
      // The recipe of P5, which is Q = 2,500 on the normal feed.
      demo.await("\"inputs\":\\{\"Q\":(2[7-9]|3[0-9])[0-9]{2}\\.");
      assertThat(demo.temporaryFiles()).isNotEmptyDirectory();

      assertThat(demo.terminate()).isZero();

      assertThat(demo.temporaryFiles()).isEmptyDirectory();
      assertThat(demo.err()).doesNotContain("WARN", "ERROR", "INFO", "Exception");
    }
  }

  @Test
  void refusesACountBelowOne() {
    assertThat(Run.of("demo", "--events=0").exit()).isEqualTo(2);
  }

  private List<JsonNode> schedules(List<String> arguments) throws Exception {
    try (Launched demo = new Launched(folder, arguments)) {
      assertThat(demo.exit()).as(demo.err()).isZero();
      assertThat(demo.err()).doesNotContain("WARN", "ERROR", "INFO", "Exception");
      return new ObjectMapper()
          .readerFor(JsonNode.class)
          .<JsonNode>readValues(demo.out())
          .readAll();
    }
  }

  private static List<JsonNode> of(String plant, List<JsonNode> schedules) {
    return schedules.stream().filter(one -> one.get("plant").asText().equals(plant)).toList();
  }

  private static String post(String address, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private static boolean chosenByAModel(JsonNode schedule) {
    return schedule.at("/solve/chosenBy").asText().startsWith("model:");
  }
}
