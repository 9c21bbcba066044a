package dev.precut.historian.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An export gives the right book or a refusal, and never another book. */
class LookAlikesTest {
  private static final List<String> BOOK =
      List.of("Clear 20.0 2026-03-18", "White 30.0 2026-03-19", "Black 25.0 2026-03-20");

  static Stream<Arguments> exports() throws IOException {
    try (InputStream file = LookAlikesTest.class.getResourceAsStream("/orders/look-alikes.txt")) {
      return Stream.of(new String(file.readAllBytes(), UTF_8).split("\n== "))
          .skip(1)
          .map(export -> Arguments.of((Object[]) export.split("\n", 2)));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("exports")
  void anExportIsReadOrSaysWhatSettlesIt(String title, String text) throws IOException {
    String[] parts = title.split(" \\| ", -1);
    Plant plant = Books.FILM;
    if (parts.length > 1) {
      assertThatThrownBy(() -> Books.read(Books.FILM, text)).hasMessageContaining(parts[1]);
      plant = Books.film("orderFile: {" + parts[2] + "}");
    }
    List<String> badRows = new ArrayList<>();

    assertThat(Books.open(Books.read(plant, text.getBytes(UTF_8), badRows)))
        .containsExactlyInAnyOrderElementsOf(BOOK);
    assertThat(badRows).isEmpty();
  }

  @Test
  void aBookIsEmptyWithoutAQuestionIfItsRowsAreClosedOrTheUserHasAnswered() throws IOException {
    String text = "Order,Product,Qty,Shipped,Due,Status\n1,Clear,20,20,2026-03-18,";
    Plant answered = Books.film("orderFile: {columns: {delivered: Shipped}}");

    assertThat(Books.open(Books.read(Books.FILM, text + "Closed"))).isEmpty();
    assertThat(Books.open(Books.read(answered, text + "Open"))).isEmpty();
  }

  @Test
  void shuffledRenamedAndDecoyColumnsNeverGiveAnotherBook() throws IOException {
    int tries = 300;
    int read = 0;
    for (int seed = 0; seed < tries; seed++) {
      String text = new Export(new Random(seed)).text();
      try {
        assertThat(Books.open(Books.read(Books.FILM, text)))
            .as(text)
            .containsExactlyInAnyOrderElementsOf(BOOK);
        read++;
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as(text).contains("--");
      }
    }
    assertThat(read).isGreaterThan(tries / 3);
  }

  /** The book with a cancelled order and another line's. Each role's last heading is unknown. */
  private static final class Export {
    private static final int[] ORDERED = {20, 50, 25, 40, 7};
    private static final int[] OPEN = {20, 30, 25, 40, 7};

    private final Random random;
    private final List<List<String>> columns = new ArrayList<>();

    Export(Random random) {
      this.random = random;
      int price = 2 + random.nextInt(3000);
      add("Order|Document No.|Auftrag|SO #|Ticket", row -> "S" + (100 + row / 2));
      add(
          "Item Code|Material|Artikel|No.|Stuff",
          List.of("Clear", "White", "Black", "Black", "Foam")::get);
      add(
          "Ship Date|Liefertermin|Promised Date|DeliveryDate|Need by|Truck",
          row -> "2026-03-" + (18 + row));
      add(
          "Status|Line Status|Auftragsstatus|State|Situation",
          row -> row == 3 ? "Cancelled" : "Open");
      int shape = random.nextInt(4);
      if (shape != 0) {
        add("Qty|Order Quantity|Bestellmenge|Ordered|Asked", row -> ORDERED[row]);
      }
      if (shape != 1) {
        add("Open Qty|Outstanding|Offene Menge|Qty to Deliver|Saldo", row -> OPEN[row]);
      }
      if (shape == 1 || shape == 2) {
        add("Delivered|Qty Shipped|Geliefert|Gone", row -> ORDERED[row] - OPEN[row]);
      }
      decoy("Amount|Amount (EUR)|Net Value|Betrag|Total", row -> ORDERED[row] * price);
      decoy("Pending Amount|Open Value", row -> OPEN[row] * price);
      decoy("Unit Price|Rate|Preis", row -> price);
      decoy("Order Date|Date|Belegdatum|Created on", row -> "2026-03-0" + (1 + row));
      decoy("Due Date|Payment Due|Zahlungsziel", row -> "2026-04-" + (17 + row));
      decoy("Billed Qty|Stock|Reserved Quantity|Priority", row -> random.nextInt(60));
      decoy("Payment Status|Invoice Status", row -> "Completed");
      decoy("Customer|Name|Description|Remark", row -> "Buyer " + (char) ('A' + row));
    }

    private void decoy(String headings, IntFunction<Object> cell) {
      if (random.nextBoolean()) {
        add(headings, cell);
      }
    }

    private void add(String headings, IntFunction<Object> cell) {
      String[] all = headings.split("\\|", -1);
      List<String> column = new ArrayList<>(List.of(all[random.nextInt(all.length)]));
      IntStream.range(0, OPEN.length).forEach(row -> column.add(cell.apply(row).toString()));
      columns.add(column);
    }

    String text() {
      Collections.shuffle(columns, random);
      String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
      return IntStream.rangeClosed(0, OPEN.length)
          .mapToObj(
              row ->
                  columns.stream()
                      .map(column -> column.get(row))
                      .collect(Collectors.joining(delimiter)))
          .collect(Collectors.joining("\n"));
    }
  }
}
