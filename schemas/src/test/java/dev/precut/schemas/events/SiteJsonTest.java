package dev.precut.schemas.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.schedule.Disturbance;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteJsonTest {
  private final List<String> warnings = new ArrayList<>();

  private Disturbance parse(String fields) {
    String json = "{'eventId': 'e', 'plant': 'p', " + fields + ", 'timestamp': 1772445600}";
    return EventJson.parse(json.replace('\'', '"'), warnings::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "'two'", "[{'product': 'A'}]", "{'a': 1}", "{'a': {'sku': [1]}}"})
  void aProducersOwnLinesAreIgnoredOnlyBesideALine(String value) {
    String paper = "'elapsedHours': 1, 'state': {'c': 1}, 'inputs': {'Q': 1}";
    for (String release : List.of(paper, "'product': 'A'")) {
      warnings.clear();
      assertThat(parse("'line': 'l', 'lines': " + value + ", " + release).lines()).isEmpty();
      assertThat(warnings).singleElement().asString().contains("\"lines\"", "ignored");
    }
    assertThatThrownBy(() -> parse("'lines': " + value)).hasMessageContaining("lines");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'line': 'L1', 'lines': {'L2': {'runHours': 'long'}}        | lines "L2": runHours is "long"
          'line': 'L1', 'lines': {'L2': {'product': 'A', 'pined': []}} | Did you mean "pinned"
          'lines': {'L2': {'product': 'A', 'orders': []}}            | has no field "orders"
          'lines': {'L2': {'product': 'A'}, 'L2': {}}                | lines "L2": it is given twice
          'line': 'L1', 'lines': {'L2': {'product': 'A'}, 'L3': 1}   | lines "L3": it is 1
          'liness': {'L2': {'product': 'A'}}                         | unknown field "liness"
          'elapsedHours': 1                                          | line is missing
          """)
  void namesAMistake(String fields, String cause) {
    assertThatThrownBy(() -> parse(fields)).hasMessageContaining(cause);
  }
}
