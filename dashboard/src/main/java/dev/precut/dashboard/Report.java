package dev.precut.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The dashboard's charts of a batch of schedules, as one HTML file. It keeps only the last ones.
 */
public final class Report {
  private final Path file;
  private final History history = new History();
  private long added;
  private List<String> orderReading = List.of();
  private boolean rowsLeftOut;

  private Report(Path file) {
    this.file = file;
  }

  /**
   * Starts a report.
   *
   * @param inputs the files that are being answered, which the report must not replace
   */
  public static Report to(Path file, List<Path> inputs) throws IOException {
    for (Path events : inputs) {
      if (Files.exists(file) && Files.exists(events) && Files.isSameFile(file, events)) {
        throw new BadInputException(
            file + ": the report would replace the events. Name another file.");
      }
    }
    return new Report(file);
  }

  /** Shows how the order file was read, and whether any of it was left out. */
  public void describeOrders(List<String> reading, boolean leftOut) {
    orderReading = reading;
    rowsLeftOut = leftOut;
  }

  /** Adds the next schedule. */
  public void add(Schedule schedule) {
    history.add(Long.toString(added), schedule, added++);
  }

  /** Writes the file, and returns a sentence that says what it holds. */
  public String write() throws IOException {
    History.Snapshot held = history.snapshot();
    Files.write(
        file, Page.report(PageData.report(held, orderReading, rowsLeftOut)).getBytes(UTF_8));
    int kept = held.events().size();
    return kept < added
        ? "Wrote %s, with the last %d of %d schedules.".formatted(file, kept, added)
        : "Wrote %s.".formatted(file);
  }
}
