package dev.precut.solver.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.Scheduler;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteKeysTest {
  private static final Path PLANTS = Path.of(System.getProperty("precut.root"), "plants");
  private static final Instant MONDAY = Instant.parse("2026-03-23T05:00:00Z");
  private static final String HEAD =
      """
      name: works
      dispatch: {every: 24, from: 2026-03-02T06:00, zone: Europe/Amsterdam}
      transitionHours: {default: 1}
      """;
  private static final String SITE =
      HEAD
          + """
          products:
            A: {family: light, price: 10, minRun: 2}
            B: {family: dark, price: 20}
          lines:
            L1: {products: {A: {rate: 2.5, maxRun: 9}, B: {rate: 3}}}
            L2: {products: {B: {rate: 4}}, stops: [{from: Sat 06:00, to: Mon 06:00}]}
          """;

  @TempDir Path folder;

  private static Plant parse(String text) {
    return PlantFile.parse(text, "site.yaml");
  }

  private static Planning rules(Plant site, String line) {
    return site.lines().get(line).planning().orElseThrow();
  }

  private Plant read(String text, String... namesAndTexts) throws IOException {
    for (int at = 0; at < namesAndTexts.length; at += 2) {
      Files.writeString(
          folder.resolve(namesAndTexts[at]), namesAndTexts[at + 1].replace("~", "\n"));
    }
    return PlantFile.read(Files.writeString(folder.resolve("site.yaml"), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {default: 6, A: {B: 1, dark: 2, default: 5}, light: {B: 3, dark: 4}} | 1
          {default: 6, A: {dark: 2, default: 5}, light: {B: 3, dark: 4}}       | 2
          {default: 6, A: {default: 5}, light: {B: 3, dark: 4}}                | 3
          {default: 6, A: {default: 5}, light: {dark: 4}}                      | 4
          {default: 6, A: {default: 5}, light: {default: 7}}                   | 5
          {default: 6, light: {default: 7}}                                    | 7
          {default: 6, dark: {light: 1}}                                       | 6
          """)
  void theMostSpecificEntryCounts(String table, double hours) {
    assertThat(rules(parse(SITE.replace("{default: 1}", table)), "L1").transitionHours(0, 1))
        .isEqualTo(hours);
  }

  @Test
  void aLinesTableReplacesTheSitesAndOnlyAProductsOwnEntryCleans() {
    String own = "L1: {transitionHours: {default: 3, light: {light: 2}%s}, ";
    Plant site = parse(SITE.replace("L1: {", own.formatted("")));

    assertThat(rules(site, "L1").transitionHours(0, 1)).isEqualTo(3);
    assertThat(rules(site, "L1").cleaningHours(0)).isZero();
    assertThat(
            rules(parse(SITE.replace("L1: {", own.formatted(", A: {A: 4}"))), "L1")
                .cleaningHours(0))
        .isEqualTo(4);
    assertThat(site.products()).map(Product::rate).containsExactly(2.5, 4.0);
    assertThat(parse(SITE + "forbidden: {dark: [light]}").lines().get("L1").forbids(1, 0)).isTrue();
  }

  @Test
  void stopsFollowTheClockThroughItsChange() {
    Instant nextMonday = Instant.parse("2026-03-30T04:00:00Z");
    Planning nights =
        rules(
            parse(SITE + "stops: [{from: '22:00', to: '06:00'}, {from: '23:00', to: '24:00'}]"),
            "L1");

    assertThat(rules(parse(SITE), "L2").openHours(MONDAY, nextMonday)).isEqualTo(120);
    assertThat(nights.openHours(MONDAY, nextMonday)).isEqualTo(7 * 16);
  }

  @Test
  void anOrderIsDueAtTheLastTruckBeforeIt() {
    Dispatch trucks =
        rules(
                parse(
                    SITE.replace("zone:", "days: [Mon, Thu, friday], except: [2026-03-27], zone:")),
                "L1")
            .dispatch();

    assertThat(trucks.at(trucks.dueAt(MONDAY, Instant.parse("2026-03-29T12:00:00Z"))))
        .isEqualTo("2026-03-26T05:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          B: {rate: 4}     | C: {rate: 4}               | site.yaml:9: line "L2": unknown product "C"
          {rate: 4}        | {}                         | "rate" is missing
          {rate: 4}        | {rate: 4, price: 3}        | unknown key "price"
          {B: {rate: 4}}   | []                         | it makes nothing
          L2:              | L/2:                       | leave out the "/"
          maxRun: 9        | maxRun: 1                  | below the minRun of 2
          family: dark     | family: A                  | Give the family its own name
          family: dark     | family: default            | Give the family its own name
          {default: 1}     | {light: {dark: 1}}         | no entry from "B" to "A"
          {default: 1}     | {ligth: {dark: 1}}         | Did you mean "light"?
          Sat 06:00        | Sam 06:00                  | names no day
          Sat 06:00        | '06:00'                    | from has no day
          Sat 06:00        | Mon 06:00                  | the same as from
          Sat 06:00        | 2026-03-07 06:00           | A single stop is an event's downtime
          zone:            | except: [06.04.2026], zone: | Write each day like 2026-04-06
          every: 24        | every: 168, days: [Tue]    | no dispatch falls on any of these days
          name: works      | elements: 20               | elements belongs to a line
          L1: {            | L1: {plant: r.yaml,        | has no folder
          """)
  void aMistakeIsNamed(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(SITE.replace(right, wrong + " ")))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLineTakesItsEquationsFromAPlantFile() throws IOException {
    Files.copy(PLANTS.resolve("cstr5.yaml"), folder.resolve("r.yaml"));
    String text = HEAD + "products: {P1: {price: 7}, P2: {}}\nlines: {R: {plant: r.yaml}}";
    Plant site = read(text);

    assertThat(site.lines().get("R").hasEquations()).isTrue();
    assertThat(site.lines().get("R").products()).map(Product::price).containsExactly(7.0, 0.0);
    assertThat(site.tableReadings()).singleElement().asString().contains("lack P3, P4, P5");
    assertThatThrownBy(() -> read(text.replace("r.yaml", "site.yaml")))
        .hasMessageContaining("a site itself");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Rates 2026~Line;Product;Rate (t/h);Remark~L1;a;2,5;new~L1;B;3;~L2;B;4;
          Product,Description,L1,L2,Total~A,Clear,2.5,-,2.5~B,Black,3,4,7
          Machine,A,B~L1,2.5,3~L2,0,4~Total,2.5,7
          """)
  void sheetsGiveTheSameSiteAsKeysDo(String rates) throws IOException {
    Plant site =
        read(
            HEAD
                + """
                products: {file: products.csv, B: {price: 20}}
                lines:
                  file: rates.csv
                  L1: {products: {A: {maxRun: 9}}}
                  L2: {stops: [{from: Sat 06:00, to: Mon 06:00}]}
                """,
            "products.csv",
            "Grade;Family;Price (EUR/t);Min. run (h);Colour~A;light;10 €;2;x~B;dark;99;;y",
            "rates.csv",
            rates);

    assertThat(site.fingerprint()).isEqualTo(parse(SITE).fingerprint());
    assertThat(site.tableReadings().get(0)).endsWith("Not used: Colour.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          line,product,rate~L1,A,2~L1,B,-3          | rates.csv:3: line "L1", product "B": rate is -3
          line,product,rate~L1,A,2~L1,A,3           | rates.csv:3: line "L1": duplicate product "A", first given on line 2
          line,product,rate~L1,A,2~L1,C,3           | rates.csv:3: line "L1": unknown product "C"
          line,product,rate~L1,A,2~,B,3             | rates.csv:3: a line has no name
          line,product,rate~L1,A,fast               | rates.csv:2: "rate" is "fast", which is not a number
          line;product;rate~L1;A;1.250              | decimals or thousands
          line,product,rate (kg/min)~L1,A,2         | is not by the hour
          line,product,rate per day~L1,A,2          | is not by the hour
          line,product,rate,output~L1,A,2,3         | could both be the rate
          line,product,rate,maxRn~L1,A,2,3          | Did you mean "maxRun"?
          product,L1,L2~A,2,3~B,2.5 t,3             | rates.csv:3: "L1" is "2.5 t"
          a,b~1,2                                   | no header was found
          """)
  void aMistakeInASheetIsNamedWithItsRow(String rates, String message) {
    assertThatThrownBy(
            () -> read(HEAD + "products: {A: {}, B: {}}\nlines: rates.csv", "rates.csv", rates))
        .isInstanceOf(InvalidPlantException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatSurroundsAPastedTableIsNoProduct() throws IOException {
    String keys = HEAD + "products: products.csv";
    String table = "```csv~Product,Rate~---,---~A,2~# Trial grade~B,3~```";

    assertThat(read(keys, "products.csv", table).products())
        .map(Product::name)
        .containsExactly("A", "B");
    for (String note : List.of("Ask if you need more", "Source: the ERP system,")) {
      assertThatThrownBy(() -> read(keys, "products.csv", table + "~" + note))
          .hasMessageContainingAll("products.csv:8", "looks like a note");
    }
  }

  @Test
  void anEventIsCheckedLineByLine() {
    Plant site = parse(SITE);
    Disturbance ofL2 = Disturbance.builder("e", "works", "L2", MONDAY).product("B").build();
    Map<Disturbance.Builder, String> mistakes =
        Map.of(
            ofL2.toBuilder().product("A"), "line \"L2\": ",
            ofL2.toBuilder().line(""), "none of the site's",
            ofL2.toBuilder().lines(Map.of("L3", LineStatus.UNKNOWN)), "unknown line \"L3\"",
            ofL2.toBuilder().lines(Map.of("L2", LineStatus.on("A", null))), "described twice");

    assertThat(CompleteDisturbance.of(ofL2, site).event().lines().get("L2").product())
        .isEqualTo("B");
    mistakes.forEach(
        (event, message) ->
            assertThatThrownBy(() -> CompleteDisturbance.of(event.build(), site))
                .hasMessageContaining(message));
  }

  @Test
  void simulatedEventsOfASiteFitItAndFallOnItsTrucks() {
    Plant site = PlantFile.read(PLANTS.resolve("site.yaml"));
    Dispatch trucks = site.planning().orElseThrow().dispatch();
    List<Disturbance> events = Scheduler.of(site).simulate(3).limit(40).toList();

    assertThat(events)
        .allSatisfy(
            event -> {
              assertThat(CompleteDisturbance.of(event, site).lines()).hasSize(2);
              assertThat(event.orders())
                  .isNotEmpty()
                  .allMatch(order -> trucks.ships(trucks.lastBy(order.due())));
            });
  }
}
