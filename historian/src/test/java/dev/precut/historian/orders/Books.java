package dev.precut.historian.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.OrderSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Reads order files for a small plant in Amsterdam. */
final class Books {
  static final Plant FILM = film("");

  private Books() {}

  static Plant film(String keys) {
    return plant(keys, "Clear", "White", "Black");
  }

  static Plant plant(String keys, String... products) {
    var text =
        new StringBuilder(
            """
            name: line
            horizon: 168
            dispatch: {every: 24, from: 2026-03-16T06:00, zone: Europe/Amsterdam}
            transitionHours: {default: 1}
            products:
            """);
    for (String product : products) {
      text.append("  ").append(product).append(": {rate: 2, price: 1800, operatingCost: 1300}\n");
    }
    return PlantFile.parse(text + keys, "line");
  }

  static OrderFile.Contents read(Plant plant, String text) throws IOException {
    return read(plant, text.getBytes(UTF_8), new ArrayList<>());
  }

  static OrderFile.Contents read(Plant plant, byte[] bytes, List<String> badRows)
      throws IOException {
    try (TextSource source = TextSource.of("-", new ByteArrayInputStream(bytes))) {
      return new OrderFile(plant, OrderSettings.NONE, Instant.parse("2026-03-16T07:00:00Z"))
          .read(source, badRows::add);
    }
  }

  /** Returns each open order as its product, amount and day, like "Clear 20.0 2026-03-18". */
  static List<String> open(OrderFile.Contents book) {
    ZoneId zone = ZoneId.of("Europe/Amsterdam");
    return book.orders().stream()
        .filter(order -> order.amount() > 0)
        .map(
            order ->
                order.product()
                    + " "
                    + order.amount()
                    + " "
                    + LocalDate.ofInstant(order.due(), zone))
        .toList();
  }
}
