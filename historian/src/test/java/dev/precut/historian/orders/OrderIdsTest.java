package dev.precut.historian.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.schedule.Order;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderIdsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      order,pos,product,qty,due                 | 7/10 7/20 8/10
      order,note,product,qty,due                | 7/Clear 7/White 8
      order,sales document item,product,qty,due | 7 7/20 8
      Auftrag,Zeile,Artikel,Menge,Termin        | 7/10 7/20 8/10
      Auftrag,Notiz,Artikel,Menge,Termin        | 7/Clear 7/White 8/Black
      """)
  void itemsUnderOneNumberAreToldApart(String header, String ids) throws IOException {
    String rows = "\n7,10,Clear,1,2026-03-18\n7,20,White,2,2026-03-18\n8,10,Black,3,2026-03-18";

    assertThat(Books.read(Books.FILM, header + rows).orders())
        .extracting(Order::id)
        .containsExactly(ids.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"order,product,qty,due,status", "Auftrag,Artikel,Menge,Termin,Status"})
  void aRunningLineHoldsEachItemOnceWhicheverRowsComeAndGo(String header) throws IOException {
    var random = new Random(1);
    List<String> items =
        List.of(
            "7,Clear,1,2026-03-18",
            "7,Clear,2,2026-03-25",
            "7,White,4,2026-03-18",
            "8,Black,8,2026-03-18");
    for (int trial = 0; trial < 20; trial++) {
      Map<String, Double> book = new HashMap<>();
      for (int export = 0; export < 2; export++) {
        List<String> rows = new ArrayList<>(items);
        Collections.shuffle(rows, random);
        rows = rows.subList(0, 1 + random.nextInt(rows.size()));
        OrderFile.Contents sent = Books.read(Books.FILM, header + "\n" + String.join("\n", rows));
        sent.superseded().forEach(book::remove);
        sent.orders().forEach(order -> book.put(order.id(), order.amount()));

        assertThat(book.values()).doesNotHaveDuplicates();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"order", "Auftrag", "note"})
  void rowsThatAreAlikeHaveTheSameIdsInAnyOrder(String first) throws IOException {
    String header = first + ",product,qty,due,status\n";
    List<String> rows = new ArrayList<>();
    for (String rest : List.of("5,%s,Open", "12,%s,Open", "7,%s,Closed", "7,%s,Open")) {
      rows.add("A,Clear," + rest.formatted("2026-03-18"));
    }
    List<Order> orders = Books.read(Books.FILM, header + String.join("\n", rows)).orders();
    assertThat(orders).map(Order::amount).containsExactlyInAnyOrder(0.0, 5.0, 7.0, 12.0);

    var random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      Collections.shuffle(rows, random);
      assertThat(Books.read(Books.FILM, header + String.join("\n", rows)).orders())
          .containsExactlyInAnyOrderElementsOf(orders);
    }
  }

  @Test
  void anotherPlantsRowDoesNotMoveAnIdWhenTheAmountChanges() throws IOException {
    var ours = Books.film("orderFile: {where: {plant: B}}");
    String text = "product,qty,due,plant\nClear,%d,2026-03-18,B\nClear,7,2026-03-18,A";

    assertThat(Books.read(ours, text.formatted(5)).orders().get(0).id())
        .isEqualTo(Books.read(ours, text.formatted(9)).orders().get(0).id());
  }

  @Test
  void closedRowsLeaveTheBookAndOtherCustomersRowsDoNot() throws IOException {
    String text =
        """
        order,product,qty,due,status,customer
        1,Clear,5,2026-03-18,Open,A
        2,Clear,5,,Closed,A
        3,Clear,5,2026-03-18,Open,B
        4,Foam,5,2026-03-18,Closed,A
        """;
    OrderFile.Contents book = Books.read(Books.film("orderFile: {where: {customer: A}}"), text);

    assertThat(book.orders()).extracting(Order::id).containsExactly("1", "2");
    assertThat(book.orders().get(1)).isEqualTo(Order.removal("2"));
    assertThat(book.superseded()).noneMatch(id -> id.startsWith("3"));
  }
}
