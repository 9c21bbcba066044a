package dev.precut.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The week ends with the clocks going back. L1 must clean once, and L2 has a stop. */
class PlannersDayTest {
  private static final String SITE =
      """
      name: works
      dispatch: {every: 24, from: 2026-10-19T06:00, zone: Europe/Amsterdam}
      frozenHours: 48
      products: {A: {lateCost: 1}, B: {lateCost: 1}, "=C": {lateCost: 1}, D: {}}
      transitionHours: {default: 1, A: {A: 2}}
      lines:
        L1: {products: {A: {rate: 1, maxRun: 24}}}
        "L:2": {products: {B: {rate: 1}, "=C": {rate: 1}}}
      """;
  private static final String SATURDAY = "--at=2026-10-24 06:00";
  private static final String STOP = "--stop=L:2=2026-10-24 10:00/2026-10-24 12:00";

  @TempDir Path folder;

  @BeforeEach
  void save() throws IOException {
    Files.writeString(folder.resolve("site.yaml"), SITE);
    orders("=1+1,A,47,2026-10-26\n2,B,22,2026-10-25\n3,=C,24,2026-10-26");
  }

  private void orders(String rows) throws IOException {
    Files.writeString(folder.resolve("orders.csv"), "order,product,amount,due\n" + rows);
  }

  private Run solve(String... more) {
    List<String> args =
        new ArrayList<>(
            List.of("solve", "--plant=@site.yaml", "--orders=@orders.csv", "--threads=1"));
    args.addAll(List.of(more));
    return Run.of(args.stream().map(arg -> arg.replace("@", folder + "/")).toArray(String[]::new));
  }

  private Run saturday(String last) {
    return solve(SATURDAY, "--product=L1=A", "--run-hours=L1=0", "--product=L:2=B", STOP, last);
  }

  private List<String> sheet(String name) throws IOException {
    try (TextSource source = TextSource.of(folder + "/plan.xlsx", InputStream.nullInputStream());
        Spreadsheet book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      return book.sheet(name).first(100).stream()
          .map(SheetRow::cells)
          .map(cells -> String.join("|", cells))
          .toList();
    }
  }

  @Test
  void theWorkbookHasEachLinesStepsOnThePlantsClock() throws IOException {
    Run run = saturday("--out=@plan.xlsx");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("  L1:\n", "after cleaning", "  L:2:\n", "3 on time");
    assertThat(sheet("Runs L1")).filteredOn(row -> row.contains("|Cleaning|A|")).hasSize(1);
    assertThat(sheet("Runs L1").get(1)).startsWith("L1|Run|A|2026-10-24T06:00|");
    assertThat(sheet("Runs L-2"))
        .contains(
            "L:2|Run|B|2026-10-24T06:00|2026-10-24T10:00|4.0|4.0",
            "L:2|Stop||2026-10-24T10:00|2026-10-24T12:00|2.0");
    assertThat(sheet("Orders")).contains("=1+1|A|47.0|2026-10-26T06:00|0.0|0.0");
    assertThat(sheet("Shipments")).contains("3|=C|2026-10-26T06:00|24.0");
  }

  @Test
  void csvHasARowForEachRunUnderItsLine() {
    assertThat(saturday("--format=csv").out().lines().skip(1).map(row -> row.split(",", -1)))
        .map(cells -> cells[2] + " " + cells[8])
        .containsExactly("L1 A", "L1 A", "L:2 B", "L:2 B", "L:2 '=C");
  }

  @Test
  void thePreviousPlanPlacesTheLinesAndFreezesTheirRuns() throws IOException {
    saturday("--out=@plan.xlsx");
    Files.writeString(folder.resolve("plan.jsonl"), saturday("--format=jsonl").out());
    Files.copy(
        Path.of(System.getProperty("precut.root"), "cli/src/test/resources/plans/format-1.xlsx"),
        folder.resolve("stored.xlsx"));
    orders("1,A,30,2026-10-26\n2,B,5,2026-10-26");

    for (String previous : List.of("plan.xlsx", "plan.jsonl", "stored.xlsx")) {
      Run run = solve("--at=2026-10-24 09:00", "--previous=@" + previous, "--stock=A=3");

      assertThat(run.out()).as(run.err()).containsPattern("=C .* fixed").contains("after cleaning");
      assertThat(run.err()).contains("has L:2 down until");
    }
    assertThat(solve("--at=2026-10-24 09:00").out()).doesNotContain("=C", "fixed");
  }

  @Test
  void newOrdersChangeAPreviousSequenceThatIsNotFrozen() throws IOException {
    Files.writeString(folder.resolve("site.yaml"), SITE.replace("frozenHours: 48", ""));
    saturday("--out=@plan.xlsx");
    orders("2,B,22,2026-10-26\n3,=C,20,2026-10-25");

    assertThat(solve("--at=2026-10-24 07:00", "--previous=@plan.xlsx").out())
        .contains("2 on time", "instead of");
  }

  @Test
  void stockComesFromASheetAndPinsFromOptions() throws IOException {
    Files.writeString(folder.resolve("stock.csv"), "Item;On hand\nA;40\nB;22\nD;5");
    orders("1,A,47,2026-10-25\n2,B,22,2026-10-25\n3,D,5,2026-10-25");
    Run run = solve(SATURDAY, "--stock=@stock.csv", "--line=L:2", "--product=B", "--pin==C");

    assertThat(run.out()).as(run.err()).contains("3 on time").containsPattern("=C .* fixed");
    assertThat(run.err()).contains("stock of A 40, B 22, D 5", "no line makes D");
  }

  @Test
  void mistakesAreNamed() throws IOException {
    saturday("--out=@plan.xlsx");

    assertThat(solve("--product=A").err()).contains("names none of the site's lines");
    assertThat(solve("--product=L1=A", "--product=L1=A").err()).contains("given twice");
    assertThat(solve("--stop=L1=tomorrow").err()).contains("Write it like");
    assertThat(solve("--out=@plan.csv").err()).contains("ends in .xlsx");
    assertThat(solve("--stock=@plan.xlsx", "--out=@plan.xlsx").err()).contains("would replace");
    assertThat(solve("--previous=@orders.csv").err()).contains("holds no plan");
    assertThat(solve("--previous=@plan.xlsx", "--at=2026-10-23").err()).contains("Check --at");
    Files.writeString(folder.resolve("site.yaml"), SITE.replace("works", "other"));
    assertThat(solve("--previous=@plan.xlsx").err()).contains("a plan of plant \"works\"");
  }

  @Test
  void checkExplainsEachLine() throws IOException {
    String site =
        SITE.replace("zone:", "days: [Tue, Mon], except: [2026-12-25], zone:")
            + "  L3: {products: {A: {rate: 1}, B: {rate: 1}, '=C': {rate: 1}}, forbidden: {A: [B]},"
            + " stops: [{from: Sat 06:00, to: Mon 06:00}]}";
    Run run = Run.of("check", Files.writeString(folder.resolve("site.yaml"), site).toString());

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("A +L1, L3")
        .containsPattern("D +no line")
        .contains(
            "Trucks leave only on Mon, Tue.",
            "No truck leaves on 2026-12-25.",
            "A runs at most 24 h. Then the line changes product, or cleans for 2 h",
            "=C has no minRun, but runs at least 1 h",
            "The line stops from Sat 06:00 to Mon 06:00.");
  }
}
