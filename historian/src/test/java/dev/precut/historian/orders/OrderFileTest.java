package dev.precut.historian.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderFileTest {
  private static final Plant PLANT = Books.plant("", "G01", "G02");
  private static final List<Order> BOOK =
      List.of(
          new Order("o-1", "G01", 1250.5, Instant.parse("2026-03-06T05:00:00Z"), 1382.0, null),
          Order.of("o-2", "G02", 30, Instant.parse("2026-03-30T21:59:59Z")));

  private final List<String> messages = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,product,amount,due,price\no-1,G01,1250.5,2026-03-06T05:00:00Z,1382\no-2,G02,30,2026-03-30,\n",
        "\uFEFFOpen orders, week 10\r\n;;;;\r\nOrder No.;Grade;Qty (t);Delivery date;Price [EUR/t]\r\no-1;g01;1.250,5;06.03.2026 06:00;\u20AC 1.382\r\no-2;G02;30;30.03.2026;\r\nTotal;;1.280,5;;\r\n",
        "Order #\tItem\tOpen qty\tDue date\tDue time\tUnit price\no-1\tG01\t1,250.50\t3/6/2026\t6:00 AM\t$1,382\no-2\tG02\t30\t3/30/2026\t\t\n",
        "order,product,amount,due (UTC),price\no-1,G01,1250.5,6 Mar 2026 05:00,1382\norder,product,amount,due (UTC),price\no-2,G02,30,2026-03-30 21:59:59,\n"
      })
  void plannersSpellingsGiveOneBook(String text) throws IOException {
    assertThat(read(text).orders()).isEqualTo(BOOK);
    assertThat(messages).isEmpty();
  }

  @Test
  void aWorkbookGivesItToo() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Call the haulier");
      var sheet = book.newWorksheet("Orders");
      sheet.value(0, 1, "Week 10");
      List<String> header = List.of("Order", "Product", "Amount", "Due", "Price", "Customer");
      for (int i = 0; i < header.size(); i++) {
        sheet.value(2, i + 1, header.get(i));
      }
      for (int i = 0; i < 2; i++) {
        sheet.value(3 + i, 1, BOOK.get(i).id());
        sheet.value(3 + i, 2, BOOK.get(i).product());
        sheet.value(3 + i, 3, BOOK.get(i).amount());
      }
      sheet.value(3, 4, LocalDateTime.parse("2026-03-06T06:00"));
      sheet.style(3, 4).format("dd/mm/yyyy hh:mm").set();
      sheet.value(3, 5, 1382);
      sheet.value(4, 4, LocalDate.parse("2026-03-30"));
      sheet.style(4, 4).format("dd/mm/yyyy").set();
    }

    OrderFile.Contents book = Books.read(PLANT, bytes.toByteArray(), messages);
    assertThat(book.orders()).isEqualTo(BOOK);
    assertThat(String.join("\n", book.reading()))
        .contains("[Orders]: 2 open orders", "Not used: \"Customer\"", "\"Notes\" (no order book)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      b,G1,5,2026-03-06      | unknown product "G1". Did you mean "G01"?
      b,G01,-5,2026-03-06    | "amount" is "-5", which is not between 0 and
      b,G01,5 t,2026-03-06   | "amount" is "5 t", which is not a number
      b,G01,,2026-03-06      | "amount" is empty
      b,G01,5,ASAP           | "due" is "ASAP", which is not a date and time
      b,G01,5,2026-02-30     | "due" is "2026-02-30"
      b,G01,5,5,2026-03-06   | the row cannot be read: it has more cells than the header
      b,,5,2026-03-06        | "product" is empty
      a,G01,1,2026-03-06     | order "a" is also at <stdin>:2
      b,"G01,5,2026-03-06    | the row cannot be read
      """)
  void aBadRowCostsOnlyItself(String row, String cause) throws IOException {
    OrderFile.Contents book =
        read("id,product,amount,due\na,G01,1,2026-03-06\n" + row + "\nc,G02,2,2026-03-07\n");

    assertThat(book.orders()).extracting(Order::id).containsExactly("a", "c");
    assertThat(book.refused()).isEqualTo(1);
    assertThat(messages.get(0)).startsWith("<stdin>:3: " + cause);
  }

  @Test
  void whatTheFileLeavesOpenIsAskedFor() throws IOException {
    String text = "id,product,amount,due\na,G01,1,03/04/2026 12:00\n";
    Plant monthFirst = Books.plant("orderFile: {dates: month-first}", "G01");

    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("<stdin>:2", "--dates day-first");
    assertThat(Books.read(monthFirst, text.getBytes(UTF_8), messages).orders().get(0).due())
        .isEqualTo("2026-03-04T11:00:00Z");
    assertThatThrownBy(() -> read("id,product,colour,due\n"))
        .hasMessageContaining("no column for: amount");
    assertThatThrownBy(() -> read("product,amount (t),amount (kg),due\nG01,1,1000,2026-03-06"))
        .hasMessageContaining("--column amount=\"amount (kg)\"");
    assertThatThrownBy(() -> read("id;product;amount;due\na;G01;1,250;2026-03-06\n"))
        .hasMessageContaining("--decimal comma");
  }

  @Test
  void rowsAreToldApartWithoutIdsOfTheirOwn() throws IOException {
    assertThat(
            read("order,item,material,qty,due\n7,10,G01,1,2026-03-06\n7,20,G02,1,2026-03-06\n8,10,,0,\n")
                .orders())
        .extracting(Order::id, Order::amount)
        .containsExactly(tuple("7/10", 1.0), tuple("7/20", 1.0), tuple("8/10", 0.0));
    assertThat(
            read("product,amount,due\nG01,1,2026-03-06T06:00Z\nG01,2,2026-03-06T06:00Z\n").orders())
        .extracting(Order::id)
        .containsExactly("G01@2026-03-06T06:00:00Z", "G01@2026-03-06T06:00:00Z#2");
  }

  @ParameterizedTest
  @CsvSource({
    "due,2026-W12,2026-03-22",
    "due,KW 1/2027,2027-01-10",
    "due,CW52,2025-12-28",
    "Liefer-KW,202653,2027-01-03",
    "Delivery week,13,2026-03-29",
    "due,2026-03-18T00:00:00Z,2026-03-18"
  })
  void aWeekOrAMidnightStandsForItsLastMoment(String heading, String text, LocalDate day)
      throws IOException {
    assertThat(read("product,amount," + heading + "\nG01,1," + text).orders().get(0).due())
        .isEqualTo(day.atTime(23, 59, 59).atZone(ZoneId.of("Europe/Amsterdam")).toInstant());
  }

  @Test
  void aUnitUnderAnUnknownHeadingCountsToTheLastRow() {
    String text =
        "product,qty,of,due\n" + "G01,1,t,2026-03-18\n".repeat(2500) + "G01,1,kg,2026-03-18";

    assertThatThrownBy(() -> read(text)).hasMessageContaining("the amounts are in t, kg");
  }

  @Property(tries = 300, seed = "1")
  void brokenTextGivesOrdersOrAClearError(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    var text =
        new StringBuilder(
            "order;product;amount;due;price\no-1;G01;1.250,5;26.03.2026 06:00;1382\no-2;G02;30;30.03.2026;\n");
    String pieces = "\";,.\n\0-e9:/ \u00e9";
    for (int edit = 0; edit < 3; edit++) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), "" + pieces.charAt(random.nextInt(pieces.length())));
    }
    try {
      assertThat(read(text.toString()).orders())
          .allMatch(order -> order.amount() >= 0 && !order.id().isBlank());
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith("<stdin>").endsWith(".");
    }
  }

  private OrderFile.Contents read(String text) throws IOException {
    return Books.read(PLANT, text.getBytes(UTF_8), messages);
  }
}
