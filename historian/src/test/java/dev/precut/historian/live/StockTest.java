package dev.precut.historian.live;

import static dev.precut.historian.live.Rig.CSTR5;
import static dev.precut.historian.live.Rig.SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which readings of a stock are believed. */
class StockTest {
  private static final String TAGS =
      "every: 30m\ntags: {TK: {inventory: P1}, C: {state: c}, Q: {input: Q}}";
  private static final Plant TANKS =
      PlantFile.parse(
          """
          name: table
          horizon: 48
          dispatch: {every: 24, from: 2026-01-15T06:00:00Z}
          transitionHours: {default: 1}
          products:
            A: {rate: 10, price: 5, operatingCost: 1, maxStock: 100}
            B: {rate: 10, price: 5, operatingCost: 1}
          """,
          "table");

  private static List<Double> numbers(String text) {
    return Arrays.stream(text.split(" +", -1)).map(Double::valueOf).toList();
  }

  /** Readings come every half hour, and the state is stored after each. -1 stands for no stock. */
  @ParameterizedTest
  @CsvSource({
    "A, 50 120 0 120,                   50 120 0 120",
    "A, 150 210 150,                    150 150 150",
    "A, 300 300 300 305,                -1 -1 300 305",
    "A, 50 5000 5000 5000 5000 60,      50 50 50 50 50 60",
    "B, 50 900 55 900 60 900,           50 50 55 55 60 60",
    "B, 50 900 905 900 910 20,          50 50 50 900 910 20",
    "B, 50 900 3000 900 3000,           50 50 50 50 50",
    "B, 50 65535 65535 65535 65535,     50 50 50 50 50",
    "B, 5000 0 0 5000,                  5000 0 0 5000",
    "B, 20000 20000 20000,              -1 -1 20000",
    "B, 2e9 2e9 2e9 2e9 40,             -1 -1 -1 -1 40",
  })
  void aStockMustBePossibleAndAJumpMustLast(String product, String read, String believed) {
    Rig rig =
        new Rig(TANKS, "every: 30m\ntags: {X: {deadband: 1}, TK: {inventory: " + product + "}}");
    List<Double> readings = numbers(read);
    for (int i = 0; i < readings.size(); i++) {
      rig.read(30 * i, 1, readings.get(i));
      rig.tracker = Tracker.restore(TANKS, rig.map, rig, rig.tracker.save());
    }

    assertThat(rig.events)
        .extracting(event -> event.inventory().getOrDefault(product, -1.0))
        .isEqualTo(numbers(believed));
  }

  @Test
  void productionAndShipmentsAreAlwaysBelievedAndLoneJumpsNever() {
    var random = new Random(7);
    Rig rig = new Rig(CSTR5, TAGS);
    double rate = CSTR5.products().get(0).rate();
    double stock = 0;
    for (int minute = 0; minute < 100_000; ) {
      rig.read(minute, stock, 0.2, 100).read(minute + 30, stock + 40_000, 0.2, 100);
      assertThat(rig.last().inventory()).containsEntry("P1", stock);
      int gap = 60 * (1 + random.nextInt(12));
      minute += gap;
      stock = random.nextInt(4) == 0 ? stock * random.nextDouble() : stock + rate * gap / 60;
    }
  }

  private static Rig restored(String fixture) throws IOException {
    Rig rig = new Rig(CSTR5, TAGS);
    byte[] saved = HexFormat.of().parseHex(Files.readString(SAMPLES.resolve(fixture)).strip());
    rig.tracker = Tracker.restore(CSTR5, rig.map, rig, saved);
    return rig;
  }

  @Test
  void aStockThatFormatOneShouldNotHaveHeldIsDropped() throws IOException {
    // Release 0.2.0 saved it at minute 0, with a stock of 2,156,658,688.
    Rig rig = restored("tracker-format-1-bad-stock.hex").read(30, Double.NaN).read(60, 600);

    assertThat(rig.events).extracting(e -> e.inventory().get("P1")).containsExactly(null, 600.0);
  }

  @Test
  void theStateOfFormatTwoRemembersItsDoubt() throws IOException {
    // It was saved after 600 at minute 0, and 9000 at minutes 30 and 60.
    assertThat(restored("tracker-format-2.hex").read(90, 9000).last().inventory())
        .containsEntry("P1", 9000.0);
  }

  @Test
  void aLineOfASiteReadsItsOwnProductsAndTheSitesTanks() {
    Plant site =
        PlantFile.parse(
            """
            name: s
            dispatch: {every: 24, from: 2026-01-15T06:00:00Z}
            transitionHours: {default: 1}
            products: {A: {}, B: {}, Bought: {}}
            lines:
              line-1: {products: {B: {rate: 1}}}
              line-2: {products: {A: {rate: 10}, B: {rate: 20}}}
            """,
            "s");
    String tags =
        "every: 30m\ntags: {P: {product: true}, TB: {inventory: B}, TC: {inventory: Bought}}";

    // Only both lines together can have made so much of B.
    Rig rig = new Rig(site, tags).read(0, 0, 10, 500).read(30, 0, 190, 400);

    assertThat(rig.events.get(1).line()).isEqualTo("line-1");
    assertThat(rig.events.get(1).product()).isEqualTo("B");
    assertThat(rig.events.get(1).inventory()).isEqualTo(Map.of("B", 190.0, "Bought", 400.0));
    assertThatThrownBy(() -> TagMapFile.parse("t", "line: line-3\nsource: plain\n" + tags, site))
        .hasMessageContaining("none of the site's");
  }
}
