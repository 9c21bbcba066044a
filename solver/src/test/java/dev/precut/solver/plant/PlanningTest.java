package dev.precut.solver.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningTest {
  private static final String PLANT =
      """
      name: line
      horizon: 96
      dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
      idleCost: 500
      products:
        A: {rate: 15, price: 980, operatingCost: 667, holdingCost: 0.3, lateCost: 3, minRun: 5, maxStock: 414, surplusValue: 590}
        B: {rate: 10, price: 937, operatingCost: 653}
        C: {rate: 8, price: 1334, operatingCost: 944}
      transitionHours: {A: {B: 1.5, default: 3}, default: 2}
      forbidden: {C: [A]}
      """;
  private static final String TABLE = "{A: {B: 1.5, default: 3}, default: 2}";

  @TempDir Path folder;

  @Test
  void aTablePlantNeedsNoEquations() {
    Plant plant = PlantFile.parse(PLANT, "p.yaml");
    Planning rules = plant.planning().orElseThrow();

    assertThat(plant.hasEquations()).isFalse();
    assertThat(plant.products()).extracting(Product::rate).containsExactly(15.0, 10.0, 8.0);
    assertThat(hours(plant)).containsExactly(0, 1.5, 3, 2, 0, 2, 2, 2, 0);
    assertThat(
            List.of(
                rules.idleCost(),
                rules.holdingCost(0),
                rules.lateCost(0),
                rules.minRunHours(0),
                rules.maxStock(0),
                rules.surplusValue(0)))
        .containsExactly(500.0, 0.3, 3.0, 5.0, 414.0, 590.0);
    assertThat(rules.maxStock(1)).isInfinite();
    assertThat(PlantFile.parse(PLANT.replace("1.5", "1.6"), "p.yaml").fingerprint())
        .isNotEqualTo(plant.fingerprint());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A,B,C\nA,,1.5,3\nB,2,0,2\nC,x,4,-\n",
        "\uFEFFChangeovers (h)\r\n\r\n;from / to;c;b;a\r\n;a;3;1,5;\r\n;b;2;;2\r\n;c;;4;\r\n;;;;\r\n",
        "A,from,B,C,Remarks\n,A,1.5,3,easy\n2,B,,2,\n,C,4,,purge first\n",
        "To\tFrom\thours\nB\tA\t1.5\nC\tA\t3\nA\tB\t2\nC\tB\t2\nB\tC\t4\n"
      })
  void aTableMayBeASpreadsheet(String csv) throws IOException {
    assertThat(hours(withTable(csv))).containsExactly(0, 1.5, 3, 2, 0, 2, 0, 4, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ,A,B,C/A,,1 kg,3      | hours.csv:2: from "A" to "B" is "1 kg"
      ,A,B,D/A,,1,3         | no entry from "A" to "C"
      ;A;B;C/A;;1,500;3     | for decimals or thousands
      ,A,B,C/A,,1,5,3       | more cells than the header
      ,A,B,C/A,,1,3/A,,1,3  | hours.csv:3: from "A" to "B" is given twice
      ,A,B,C/A,,1,3         | no entry from "B" to "A"
      A,B,1                 | no table was found
      """)
  void aMistakeInASpreadsheetIsNamed(String csv, String cause) {
    assertThatThrownBy(() -> withTable(csv.replace('/', '\n')))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      idleCost: 500  | inventoryCost: 1  | Give each product a holdingCost
      minRun: 5      | demand: 5         | Send orders
      minRun: 5      | maxSales: 5       | use maxStock and surplusValue
      horizon: 96    | horizon: 12       | Make it at least 24
      horizon: 96    | horizon: 9624     | holds 401 dispatches, and the limit is 400
      06:00:00Z      | 06:00:00          | has no time zone
      06:00:00Z      | 06:00, zone: Mars | is no time zone
      ', default: 2' | ''                | no entry from "B" to "A"
      idleCost: 500  | elements: 5       | elements needs states and inputs
      dispatch:      | '# dispatch:'     | idleCost applies only to a plant that is planned from orders
      """)
  void aMistakeSaysWhatToUseInstead(String from, String to, String cause) {
    assertThatThrownBy(() -> PlantFile.parse(PLANT.replace(from, to), "p.yaml"))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aZoneKeepsTheLocalHourThroughAClockChange() {
    var daily =
        new Dispatch(24, Instant.parse("2026-03-02T05:00:00Z"), ZoneId.of("Europe/Amsterdam"));

    assertThat(daily.window(Instant.parse("2026-03-27T05:00:00Z"), 71))
        .map(Instant::toString)
        .containsExactly("2026-03-28T05:00:00Z", "2026-03-29T04:00:00Z", "2026-03-30T04:00:00Z");
    assertThat(daily.window(Instant.parse("2026-10-24T04:00:00Z"), 24))
        .map(Instant::toString)
        .containsExactly("2026-10-25T05:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 1.5, 2, 8, 24})
  void dispatchesAlwaysMoveOn(double every) {
    var dispatch =
        new Dispatch(every, Instant.parse("2026-01-01T01:30:00Z"), ZoneId.of("Europe/Amsterdam"));

    for (String day : List.of("2026-03-28", "2026-10-24")) {
      assertThat(dispatch.window(Instant.parse(day + "T00:00:00Z"), 72))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  private Plant withTable(String csv) throws IOException {
    Files.writeString(folder.resolve("hours.csv"), csv);
    return PlantFile.read(
        Files.writeString(folder.resolve("p.yaml"), PLANT.replace(TABLE, "hours.csv")));
  }

  private static double[] hours(Plant plant) {
    return IntStream.range(0, 9)
        .mapToDouble(pair -> plant.planning().orElseThrow().transitionHours(pair / 3, pair % 3))
        .toArray();
  }
}
