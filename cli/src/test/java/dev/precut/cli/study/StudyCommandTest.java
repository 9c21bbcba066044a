package dev.precut.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  @TempDir Path folder;

  @Test
  void writesOnePageAndItsNumbers() throws IOException {
    Path plant = folder.resolve("plant.yaml");
    Files.writeString(
        plant,
        Files.readString(Path.of(Run.plant("cstr5"))).replace("P1", "\"</script>$1{{data}}\""));

    Run run =
        Run.of(
            "study",
            "--plant",
            plant.toString(),
            "--out",
            folder.toString(),
            "--events",
            "3",
            "--unseen",
            "4",
            "--repeats",
            "1",
            "--seeds",
            "1");

    assertThat(run.out())
        .as(run.err())
        .contains("Table 1: 110 labels", "Table 3: 147 labels", "Best n per event");
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page)
        .contains("paper 66.5", "paper 71.71", "\\u003c/script>$1{{data}} to P2")
        .doesNotContain("<script src", "<td>NaN");
    assertThat(page.split("</script>", -1)).hasSize(4);
    assertThat(Files.readAllLines(folder.resolve("tables.csv"))).hasSize(1 + (9 + 7) * 10);
    assertThat(Files.readAllLines(folder.resolve("events.csv"))).hasSize(1 + (9 + 7) * 4);
    assertThat(Files.readAllLines(folder.resolve("cuts.csv"))).hasSize(1 + 50);
    assertThat(Files.readAllLines(folder.resolve("curves.csv"))).hasSize(1 + 11);
  }

  @Test
  void timesEveryRouteOfAnOrderBook() throws IOException {
    Run run =
        Run.of(
            "study",
            "--plant",
            Run.plant("cstr5-orders"),
            "--out",
            folder.toString(),
            "--events",
            "1",
            "--unseen",
            "2",
            "--time-limit",
            "20ms");

    assertThat(run.out())
        .as(run.err())
        .contains(
            "2 unseen events",
            "0 cuts, search flow",
            "5 cuts, search both (default)",
            "Learned route",
            "Best in hindsight");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Time against the number of cuts", "12 cuts, search timeline")
        .doesNotContain("<script src", "<td>NaN");
    assertThat(Files.readAllLines(folder.resolve("events.csv")).size() - 1)
        .isEqualTo(2 * (Files.readAllLines(folder.resolve("routes.csv")).size() - 1));
  }
}
