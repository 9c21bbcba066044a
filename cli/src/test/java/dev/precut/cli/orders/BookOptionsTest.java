package dev.precut.cli.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookOptionsTest {
  private static final String PLANT =
      """
      name: tiny
      horizon: 48
      dispatch: {every: 24, from: 2026-03-02T06:00, zone: Europe/Amsterdam}
      products:
        A: {rate: 1, price: 10, operatingCost: 1, holdingCost: 0.01, lateCost: 0.1}
        B: {rate: 1, price: 20, operatingCost: 1, holdingCost: 0.01, lateCost: 0.1, maxStock: 5}
      transitionHours: {default: 2}
      changeoverCost: {default: 1}
      """;
  private static final String ORDERS =
      "order;product;amount;due\n=a;A;10;03.03.2026\nb;B;8;2026-03-03 06:00\nlater;A;1;30.03.2026\n";
  private static final String EVENT =
      """
      {"eventId": "e", "plant": "tiny", "line": "l", "timestamp": "2026-03-02T05:00:00Z", "product": "A", "orders": [{"id": "b", "amount": 0}]}
      """;

  @TempDir Path folder;

  @Test
  void aSpreadsheetAloneGivesAPlanOnThePlantsClock() throws IOException {
    Run run =
        solve(
            ORDERS + "c;A.;1;03.03.2026\n",
            "--at",
            "2026-03-02 06:00",
            "--product",
            "A",
            "--stock",
            "A=4");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("<stdin>:5: unknown product \"A.\"", "Refused 1 of 4 orders");
    // 10·10 + 8·20 of sales, less 14 to make, one changeover, and 3 of B a day late.
    assertThat(run.out())
        .contains(
            "Mon 02 Mar 06:00 to Wed 04 Mar 06:00 (Europe/Amsterdam)",
            "profit 237.8",
            "1 on time, 1 late",
            "1 due after it",
            "tank is full");
  }

  @Test
  void csvHasARowPerCampaignOrderOrShipment() throws IOException {
    String[] start = {"--at=2026-03-02T05:00:00Z", "--product=A", "--format=csv"};

    assertThat(solve(ORDERS, start).out().lines())
        .as("B is made in two runs, a truck apart")
        .hasSize(4)
        .first()
        .asString()
        .endsWith(",micros,transitionStartsAt,startsAt,endsAt");
    assertThat(solve(ORDERS, start[0], start[1], start[2], "--rows=orders").out())
        .hasLineCount(3)
        .contains(
            ",'=a,A,10.0,2026-03-03T05:00:00Z,0.0,0.0,,",
            ",b,B,8.0,2026-03-03T05:00:00Z,24.0,0.0,TANK_FULL,");
    assertThat(solve(ORDERS, start[0], start[1], start[2], "--rows=shipments").out())
        .hasLineCount(4)
        .contains(",b,B,2026-03-04T05:00:00Z,");
  }

  @Test
  void anEventsOwnOrderGoesBeforeTheBooks() throws IOException {
    Run run =
        solve(ORDERS, "--format=jsonl", "" + Files.writeString(folder.resolve("e.jsonl"), EVENT));

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(new ObjectMapper().readTree(run.out()).get("orders").findValuesAsText("id"))
        .containsExactly("=a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --at=Monday       | --at is "Monday"
      --rows=orders     | Add --format csv
      --dates=european  | use day-first or month-first
      -                 | cannot both come from standard input
      """)
  void wrongUsageIsNamed(String argument, String cause) throws IOException {
    Run run = solve(ORDERS, argument);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void ordersNeedAPlantThatIsPlannedFromThem() {
    assertThat(Run.withInput(ORDERS, "solve", "--plant", Run.plant("cstr5"), "--orders=-").err())
        .contains("has no dispatch");
    assertThat(
            Run.withInput(
                    "product,amount,due",
                    "solve",
                    "--plant",
                    Run.plant("cstr5-orders"),
                    "--orders=-")
                .err())
        .contains("the steady state of --product");
    assertThat(Run.withInput(ORDERS, "produce", "--orders=-").err()).contains("needs --plant");
  }

  private Run solve(String orders, String... more) throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of(
                "solve",
                "--plant",
                "" + Files.writeString(folder.resolve("tiny.yaml"), PLANT),
                "--orders=-"));
    args.addAll(List.of(more));
    return Run.withInput(orders, args.toArray(String[]::new));
  }

  @Test
  void aBookWithEquationsStartsWithFewCuts() {
    Run run =
        Run.withInput(
            "product,amount,due\nP2,500,2026-03-04",
            "solve",
            "--plant",
            Run.plant("cstr5-orders"),
            "--orders=-",
            "--at=2026-03-02T10:00",
            "--product=P1");

    assertThat(run.out()).as(run.err()).contains("1 on time", " 5 initial cuts (fixed)");
  }
}
