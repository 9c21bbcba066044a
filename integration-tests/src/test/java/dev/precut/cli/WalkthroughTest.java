package dev.precut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual as a new user would: saves its files, runs its commands, reads its output. */
@DisabledOnOs(OS.WINDOWS)
class WalkthroughTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```");
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d,]*(\\.\\d+)?");
  private static final String PRECUT =
      "precut() { \"$JAVA\" -XX:TieredStopAtLevel=1 dev.precut.cli.Precut \"$@\"; }\n";

  @TempDir Path folder;

  private static Matcher blocks(String page) throws IOException {
    return BLOCK.matcher(
        Files.readString(Path.of(System.getProperty("precut.root"), "docs", page)));
  }

  @Test
  @Timeout(300)
  void theWalkthroughLeadsToTheSchedulesThatItShows() throws Exception {
    assertThat(follow("walkthrough.md")).isEqualTo(3);
    assertThat(folder.resolve("schedules.html")).content().contains("Medium");
    assertThat(folder.resolve("schedules.csv")).content().hasLineCount(10);
  }

  @Test
  @Timeout(300)
  void spreadsheetsLeadToThePlansThatThePlannersPageShows() throws Exception {
    assertThat(follow("planning.md")).isEqualTo(2);
    assertThat(folder.resolve("monday.html")).content().contains("4714");
    assertThat(folder.resolve("tuesday.xlsx")).isNotEmptyFile();
  }

  /** Returns how many of the page's outputs were compared. */
  private int follow(String page) throws Exception {
    String printed = "";
    int compared = 0;
    for (Matcher block = blocks(page); block.find(); ) {
      switch (block.group(2)) {
        case "sh" -> printed = shell(block.group(3));
        case "text" -> {
          assertShows(printed, block.group(3));
          compared++;
        }
        default -> Files.writeString(folder.resolve(block.group(1)), block.group(3));
      }
    }

    return compared;
  }

  @Test
  void theExampleOfEventsAsCsvIsAnswered() throws IOException {
    String csv =
        blocks("solve.md")
            .results()
            .filter(b -> b.group(2).equals("csv"))
            .findFirst()
            .orElseThrow()
            .group(3);

    Run run = Run.withInput(csv, "solve", "--plant", Run.plant("cstr5"), "--format", "jsonl", "-");

    assertThat(run.exit()).isZero();
    assertThat(run.out()).hasLineCount(2).contains("\"demand\":2300.0");
  }

  private String shell(String commands) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", "-ec", PRECUT + commands);
    builder
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(commands + printed).isZero();
    return printed;
  }

  /**
   * Each line of the page was printed, with the same words and, within the gap, the same numbers.
   */
  private static void assertShows(String printed, String page) {
    for (String line : page.lines().toList()) {
      assertThat(printed.lines())
          .as(line)
          .anySatisfy(
              actual -> {
                assertThat(words(actual)).isEqualTo(words(line));
                assertThat(numbers(actual))
                    .zipSatisfy(
                        numbers(line),
                        (a, b) -> assertThat(a).isCloseTo(b, within(0.02 + 0.005 * b)));
              });
    }
  }

  private static List<String> words(String line) {
    return Arrays.asList(NUMBER.matcher(line).replaceAll("#").strip().split(" +"));
  }

  private static List<Double> numbers(String line) {
    return NUMBER
        .matcher(line)
        .results()
        .map(found -> Double.valueOf(found.group().replace(",", "")))
        .toList();
  }
}
