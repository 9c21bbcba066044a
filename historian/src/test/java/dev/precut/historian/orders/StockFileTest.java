package dev.precut.historian.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.RowFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StockFileTest {
  private static final Map<String, Double> STOCK = Map.of("Clear", 7.5, "White", 4.0, "Black", 0.0);

  private static Map<String, Double> read(String text, OrderSettings settings) throws IOException {
    byte[] bytes = text.replace("~", "\n").getBytes(UTF_8);
    try (TextSource source = TextSource.of("-", new ByteArrayInputStream(bytes))) {
      return new StockFile(Books.FILM, settings).read(source, List.of("t"), line -> {});
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "product,amount~Clear,7.5~White,4",
        "Stock list~Material;Batch;Unrestricted;Blocked;Total Stock;BUn~Clear;1;6,5;2;8,5;TO~Clear;2;1;0;1;TO~White;3;4;0;4;TO~Foam;4;9;0;9;KG",
        "Product,Quantity On Hand,Reserved,Available,Value~[Clear] Film,7.5,5,2.5,9000~white,4,0,4,7000~Total,11.5,5,6.5,16000",
        "Artikel;Lagerbestand (t);Mindestbestand~Clear;7,5;10~White;4;10~Black;;10",
        "No.,Description,Inventory,Qty. on Sales Order~Clear,Film,7.5,20~White,Film,4,30"
      })
  void anExportGivesWhatCanShip(String text) throws IOException {
    assertThat(read(text, OrderSettings.NONE)).isEqualTo(STOCK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          product,stock~Whte,4                                        | :2: unknown product "Whte". Did you mean
          product,stock~White,-4                                      | not between 0
          product,stock (kg)~White,4000                               | and the orders: the amounts are in kg, t
          product,stock~Foam,4                                        | none of the products
          product,available~White,4                                   | --stock-column
          product,stock,on hand~White,4,5                             | either could be the stock
          product,qty,status~White,4,Free~White,2,Blocked             | --stock-where
          product,qty,due~White,4,2026-03-18~White,2,2026-03-19       | --stock-where
          """)
  void aDoubtRefusesTheFile(String text, String message) {
    assertThatThrownBy(() -> read(text, OrderSettings.NONE)).hasMessageContaining(message);
  }

  @Test
  void settingsSettleTheColumnTheRowsAndTheUnit() throws IOException {
    var settings =
        new OrderSettings(
            List.of(),
            Map.of("amount", "Voorraad"),
            List.of(new RowFilter("Plant", List.of("1"), true)),
            Map.of("t", 1.0),
            null,
            null);

    assertThat(read("Item,Plant,Voorraad,Unit~Clear,1,7500,kg~White,1,4,t~White,2,9,t", settings))
        .isEqualTo(STOCK);
  }
}
