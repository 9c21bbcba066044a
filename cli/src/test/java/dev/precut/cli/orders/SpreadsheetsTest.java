package dev.precut.cli.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Run;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each folder has a plant, an export, and in {@code expected.json} what they must give. */
class SpreadsheetsTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("precut.root"), "cli/src/test/resources");
  private static final Path CASES = RESOURCES.resolve("spreadsheets");
  private static final int AMOUNT = 15;
  private static final ObjectMapper JSON = new ObjectMapper();

  static List<String> folders() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aFolderGivesWhatItExpects(String name) throws IOException {
    JsonNode expected = JSON.readTree(CASES.resolve(name).resolve("expected.json").toFile());
    List<String> more =
        new ArrayList<>(
            List.of("--format=jsonl", "--at=" + expected.path("at").asText("2026-03-16 08:00")));
    if (expected.has("product")) {
      more.add("--product=" + expected.get("product").asText());
    }
    Run run = run("solve", name, more.toArray(String[]::new));

    if (expected.has("says") || (expected.has("orRefuse") && run.exit() != 0)) {
      assertThat(
              run.exit() == 0 && name.startsWith("plan-")
                  ? JSON.readTree(run.out()).path("reason").asText()
                  : run.err())
          .contains(expected.path("says").asText(expected.path("orRefuse").asText()));
      return;
    }
    assertThat(run.exit()).as(run.err()).isZero();
    JsonNode schedule = JSON.readTree(run.out());
    if (expected.has("orders")) {
      assertThat(orders(schedule)).containsExactlyInAnyOrderElementsOf(orders(expected));
    }
    if (expected.has("plan")) {
      more.set(0, "--format=csv");
      List<String> runs =
          run("solve", name, more.toArray(String[]::new)).out().lines().skip(1).toList();
      Map<String, Long> counts =
          Map.of(
              "late",
                  schedule.findValues("lateHours").stream()
                      .filter(hours -> hours.asDouble() > 0)
                      .count(),
              "runs", (long) runs.size(),
              "emptyRuns",
                  runs.stream()
                      .filter(row -> Double.parseDouble(row.split(",", -1)[AMOUNT]) < 0.01)
                      .count());
      expected
          .get("plan")
          .properties()
          .forEach(
              count ->
                  assertThat(counts)
                      .as("%s", runs)
                      .containsEntry(count.getKey(), count.getValue().asLong()));
    }
    Plant plant = PlantFile.read(CASES.resolve(name).resolve("plant.yaml"));
    List<String> names = plant.products().stream().map(Product::name).toList();
    for (var from : expected.path("transitionHours").properties()) {
      for (var to : from.getValue().properties()) {
        assertThat(
                plant
                    .planning()
                    .orElseThrow()
                    .transitionHours(names.indexOf(from.getKey()), names.indexOf(to.getKey())))
            .isEqualTo(to.getValue().asDouble());
      }
    }
    if (expected.has("never")) {
      assertThat(schedule.get("slots").findValuesAsText("product"))
          .doesNotContainSequence(
              expected.at("/never/0").asText(), expected.at("/never/1").asText());
    }
  }

  @Test
  void checkPrintsOnlyTheReading() {
    Run run = run("check", "sap-va05-rejected");

    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .hasLineCount(5)
        .contains(
            "3 open orders, due 2026-03-18 to 2026-03-20",
            "amount \"Order Quantity (Item)\"",
            "Left out 1 row whose \"Overall Delivery Status\" is \"Completed\": row 6",
            "Clear 20, White 30, Black 25; 75 in all, which take 37.5 h");
  }

  @Test
  void optionsSettleWhatTheFileDoesNot() {
    assertThat(run("check", "sap-mixed-units", "--unit=TO=1").out()).contains("75 in all");
    assertThat(run("check", "sap-mixed-units", "--where=Sales Unit!=KG").out())
        .contains("45 in all");
    assertThat(run("check", "other-lines-products", "--where=order=1,3").out())
        .contains("45 in all");
    assertThat(run("check", "xlsx-hidden-sheet", "--sheet=last week").out()).contains("65 in all");
    assertThat(run("check", "erpnext-amount-is-money", "--column=amount=Amount").out())
        .contains("171000 in all", "times the hours");
    assertThat(run("check", "sap-german", "--column=amount=Ofene Menge").err())
        .contains("Did you mean \"Offene Menge\"?");
  }

  @Test
  void theReportHoldsTheReading(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("plan.html");
    run("solve", "other-lines-products", "--at=2026-03-16 08:00", "--report=" + report);

    assertThat(Files.readString(report))
        .contains("not made here: Foam, Tape", "\"rowsLeftOut\":true");
  }

  @Test
  void workbooksWithFormulasAndFarCellsAreRead() {
    Path books = RESOURCES.resolve("workbooks");
    String tags = "--tags=" + books.resolve("tags.yaml");
    String plant = "--plant=" + Run.plant("cstr5");

    assertThat(Run.of("import", plant, tags, "" + books.resolve("none.xlsx")).err())
        .contains("UNCALCULATED FORMULA");
    assertThat(Run.of("import", plant, tags, "" + books.resolve("array.xlsx")).out())
        .contains("\"c\":0.25");
    assertThat(Run.of("check", Run.plant("grades4"), "--orders=" + books.resolve("xfd.xlsx")).out())
        .contains("4000 open orders");
  }

  private static List<String> orders(JsonNode holder) {
    List<String> orders = new ArrayList<>();
    for (JsonNode order : holder.get("orders")) {
      orders.add(
          order.get("product").asText()
              + " "
              + order.get("amount").asDouble()
              + " "
              + order.get("due").asText().substring(0, 10));
    }
    return orders;
  }

  private static Run run(String command, String name, String... more) {
    Path folder = CASES.resolve(name);
    Path csv = folder.resolve("orders.csv");
    List<String> args = new ArrayList<>(List.of(command));
    args.add((command.equals("solve") ? "--plant=" : "") + folder.resolve("plant.yaml"));
    args.add("--orders=" + (Files.exists(csv) ? csv : folder.resolve("orders.xlsx")));
    args.addAll(List.of(more));
    return Run.of(args.toArray(String[]::new));
  }
}
