package dev.precut.solver.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairSheetTest {
  private static final String PLANT =
      """
      name: p
      horizon: 48
      dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
      products:
        Clear: {rate: 1, price: 2, operatingCost: 1}
        White: {rate: 1, price: 2, operatingCost: 1}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Changeover minutes~,Clear,White~Clear,5,30~White,90,5                       |
      ,Clear,White~Clear,,30~White,90,~All times in minutes                       |
      Rüstzeit (Sek.);Clear;White~Clear;x;1800~White;5400;x                       |
      ,Clear,White~Clear,,30 min~White,1.5h,                                      |
      ,Clear,White~Clear,,0:30:00~White,1:30,                                     |
      ,Clear,White~Clear,,0.5~White,1.5,~Clean every 3 days                       |
      nach \\ von;Clear;White~Clear;;1,5~White;0,5;                               |
      To → / From ↓,Clear,White~Clear,,0.5~White,1.5,                             |
      From → To ↓,Clear,White~Clear,,1.5~White,0.5,                               |
      Rows: to. Columns: from~,Clear,White~Clear,,1.5~White,0.5,                  |
      ,From,~To,Clear,White~Clear,,1.5~White,0.5,                                 |
      ,Foam,Clear,White~Foam,,9,9~Clear,9,,0.5~White,9,1.5,                       |
      Valid from,FromItem,ToItem,Cost,Time (s)~2020,Clear,White,7,1800~2020,White,Clear,7,5400 |
      Von;Nach;Dauer;Einheit~Clear;White;30;MIN~White;Clear;1,5;STD               |
      from,to,min. hours~Clear,White,0.5~White,Clear,1.5                          |
      ,Clear,White~Clear,,30~White,90,                                            | unit: min
      To,Clear,White~Clear,,1.5~White,0.5,                                        | rows: to
      line,from,to,a,b~1,Clear,White,9,0.5~1,White,Clear,9,1.5~2,White,Clear,9,9  | column: b, where: {line: 1}
      """)
  void everySpellingGivesTheSameHours(String csv, String keys) throws IOException {
    Planning rules = withTable(csv, keys).planning().orElseThrow();

    assertThat(IntStream.range(0, 4).mapToDouble(pair -> rules.transitionHours(pair / 2, pair % 2)))
        .containsExactly(0.0, 0.5, 1.5, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      from,to,hours~Clear,Whte,1                       | Did you mean "White"?
      from,to,setup h,cleaning h~Clear,White,1,2       | column: "setup h"
      from,to,cost~Clear,White,100                     | which column has the times
      from,to,minutes~Clear,White,1:30                 | h:mm or m:ss
      from,to,min setup~Clear,White,30                 | unit: minutes
      To,Clear,White~Clear,,1~White,2,                 | rows: from
      from,to,hours~Foam,Tape,1                        | no pair of this plant's products
      from,to,hours~Clear,White,1~,Clear,2             | no product beside it
      """)
  void aDoubtIsRefusedThoughThereIsADefault(String csv, String fix) {
    assertThatThrownBy(() -> withTable(csv, "default: 1"))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(fix);
  }

  @Test
  void oneListGivesHoursAndCostsAndACrossForbids() throws IOException {
    Plant plant =
        withTable(
            "from,to,minutes,cost (EUR)~Clear,White,30,400~White,Clear,x,~Foam,Clear,5,5",
            "default: 1}\nchangeoverCost: {file: t.csv");

    assertThat(plant.changeoverCost(0, 1)).isEqualTo(400);
    assertThat(plant.forbids(1, 0)).isTrue();
    assertThat(plant.forbids(0, 1)).isFalse();
    assertThat(plant.tableReadings().get(0)).contains("in minutes", "Not made here: Foam");
  }

  @Test
  void howOrdersAreReadIsNoPartOfTheFingerprint() {
    String plain = PLANT + "transitionHours: {default: 1}\n";
    Plant plant =
        PlantFile.parse(plain + "orderFile: {columns: {amount: Open}, units: {KG: 0.001}}", "p");

    assertThat(plant.planning().orElseThrow().orderFile().columns())
        .containsEntry("amount", "Open");
    assertThat(plant.fingerprint()).isEqualTo(PlantFile.parse(plain, "p").fingerprint());
  }

  private Plant withTable(String csv, String keys) throws IOException {
    Files.writeString(folder.resolve("t.csv"), csv.replace('~', '\n'));
    String table = "transitionHours: {file: t.csv" + (keys == null ? "" : ", " + keys) + "}";
    return PlantFile.read(Files.writeString(folder.resolve("p.yaml"), PLANT + table));
  }
}
