package dev.precut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds today's commands to each release's usage, and to what it made of users' files. The release
 * itself wrote every .txt and .jsonl file under {@code released/}, and none is ever edited.
 */
class ReleasesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** An option, with = if it takes a value, or an argument of the command. */
  private static final Pattern WORD = Pattern.compile("--[a-z-]+=?|(?<=\\s|\\s\\[)[A-Z]+");

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyCommandTakesWhatItTookAndNeedsNoMore(String release) throws IOException {
    for (String usage : Files.readAllLines(RELEASED.resolve(release + "/commands.txt"))) {
      String command = usage.substring("precut".length(), usage.indexOf('[')) + "--help";
      String help = Run.of(command.strip().split(" ")).out();
      String today = help.substring(help.indexOf("Usage: ") + "Usage: ".length());

      assertThat(breaches(usage, today.split("\n(?! {8})", 2)[0])).as(usage).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "precut [-h] [--now] --plant=F [EVENTS], --cuts=",
    "precut [-h] [--now=T] [--cuts=N] --plant=F [EVENTS], --now",
    "precut [-h] [--now] --cuts=N --plant=F [EVENTS], --cuts=",
    "precut [-h] [--now] [--cuts=N] --plant=F EVENTS, EVENTS",
    "precut [-h] [--now] [--cuts=N] --plant=F, EVENTS"
  })
  void theCheckCatches(String today, String breach) {
    assertThat(breaches("precut [-h] [--now] [--cuts=N] --plant=F [EVENTS]", today))
        .containsExactly(breach);
  }

  /** Returns what is no longer taken, and what is newly required. */
  private static List<String> breaches(String released, String today) {
    List<String> gone = new ArrayList<>(words(released));
    gone.removeAll(words(today));
    List<String> needed = new ArrayList<>(words(required(today)));
    needed.removeAll(words(required(released)));
    gone.addAll(needed);
    return gone;
  }

  private static List<String> words(String usage) {
    String unwrapped = usage.replaceAll("(?<=[=:,]|=])\\s+", "");
    return WORD.matcher(unwrapped).results().map(MatchResult::group).toList();
  }

  private static String required(String usage) {
    String rest = usage.replaceAll("\\[[^\\[\\]]*]", "");
    return rest.equals(usage) ? usage : required(rest);
  }

  @Test
  void plantFilesKeepTheFingerprintsThatModelsAndLinesKnowThemBy() throws IOException {
    for (String line : Files.readAllLines(Path.of(file("fingerprints.txt")))) {
      String[] cells = line.split(" ", 2);
      assertThat(PlantFile.read(Path.of(file(cells[0]))).fingerprint())
          .as(line)
          .isEqualTo(cells[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "numbered", "unnumbered"})
  void orderFilesGiveTheOrdersAndIdsThatRunningLinesHold(String name) throws IOException {
    Run run =
        Run.of(
            "solve",
            "--plant=" + file("grades4.yaml"),
            "--orders=" + file(name + ".csv"),
            "--at=2026-03-02T10:00",
            "--format=jsonl");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(orders(run.out()))
        .isNotEmpty()
        .isEqualTo(orders(Files.readString(Path.of(file(name + ".jsonl")))));
  }

  @Test
  void tagMapsOpenAndGiveTheSameEvents() throws IOException {
    Run imported =
        Run.of(
            "import",
            "--plant=" + file("grades4.yaml"),
            "--tags=" + file("grades4.tags.yaml"),
            file("export.csv"));
    Run checked =
        Run.of("check", file("cstr5-live.yaml"), "--tags=" + file("cstr5-live.tags.yaml"));

    assertThat(Path.of(file("export.jsonl"))).hasContent(imported.out());
    assertThat(checked.exit()).as(checked.err()).isZero();
  }

  private static List<String> orders(String plan) throws IOException {
    List<String> orders = new ArrayList<>();
    for (JsonNode order : new ObjectMapper().readTree(plan).get("orders")) {
      orders.add(
          "" + order.get("id") + order.get("product") + order.get("amount") + order.get("due"));
    }
    return orders;
  }

  private static String file(String name) {
    return RELEASED.resolve("0.2.0").resolve(name).toString();
  }
}
