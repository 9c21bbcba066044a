package dev.precut.cli.output;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.schedule.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * An order book's plan as xlsx: a run list for each line, the orders, the shipments and a summary.
 * Times are on the plant's clock, and text is never a formula. {@link PreviousPlan} reads it back.
 */
public final class PlanWorkbook {
  static final int VERSION = 1;
  static final List<String> RUN_LIST =
      List.of("Line", "Step", "Product", "From", "To", "Hours", "Amount", "Fixed");
  static final List<String> SUMMARY = List.of("Plan", "Value");

  private static final int WIDEST = 70;

  /** A row of a run list. Between two of them the line is idle. */
  record Step(String kind, String product, Instant from, Instant to, double amount, boolean fixed) {
    static final String RUN = "Run";
    static final String IDLE = "Idle";
    static final String CHANGEOVER = "Changeover";
    static final String CLEANING = "Cleaning";
    static final String STOP = "Stop";
  }

  private final Schedule schedule;
  private final Window window;
  private final ZoneId zone;

  private PlanWorkbook(Schedule schedule) {
    this.schedule = schedule;
    window = Objects.requireNonNull(schedule.window());
    zone = BookTable.zone(window);
  }

  /** Writes the schedule of an order book. */
  public static void write(Schedule schedule, Path file) throws IOException {
    // The file may be yesterday's plan, which a failure must not cost.
    var bytes = new ByteArrayOutputStream();
    try (var book = new Workbook(bytes, "Precut", null)) {
      new PlanWorkbook(schedule).fill(book);
    }
    Files.write(file, bytes.toByteArray());
  }

  private void fill(Workbook book) {
    List<Campaign> campaigns = Campaign.of(schedule);
    List<String> lines = campaigns.stream().map(Campaign::line).distinct().toList();
    for (String line : lines) {
      // A sheet's name is more restricted than a line's.
      String name = "Runs " + line.replaceAll("[\\\\/?*:\\[\\]']", "-");
      sheet(
          book,
          name.length() > 28 ? name.substring(0, 28) : name,
          RUN_LIST,
          steps(line, campaigns).stream().<List<?>>map(step -> cells(named(line), step)).toList());
    }
    sheet(
        book,
        "Orders",
        List.of("Order", "Product", "Amount", "Due", "Hours late", "Left open", "Cause", "Why"),
        ScheduleCsv.orders(schedule));
    sheet(
        book,
        "Shipments",
        List.of("Order", "Product", "Leaves", "Amount"),
        ScheduleCsv.shipments(schedule));
    sheet(book, "Summary", SUMMARY, summary(lines));
  }

  private List<List<?>> summary(List<String> lines) {
    PlanChange change = schedule.change();
    List<List<?>> rows =
        new ArrayList<>(
            List.of(
                row("Plant", schedule.plant()),
                row("Time zone", zone.getId()),
                row("From", schedule.timestamp()),
                row("To", window.dispatches().get(window.dispatches().size() - 1)),
                row("Status", schedule.status()),
                row("Profit", schedule.profit()),
                row("Orders", BookTable.tally(schedule, window)),
                row("Remarks", schedule.reason()),
                row("Change", change == null ? null : change.description())));
    lines.forEach(line -> rows.add(row(startsOn(named(line)), window.line(line).product())));
    rows.add(row("Format", String.valueOf(VERSION)));
    return rows;
  }

  /** Only a site's lines are named in the cells. */
  private String named(String line) {
    return window.lines().isEmpty() ? "" : line;
  }

  /** Returns the summary's label for the product that a line is on at first. */
  static String startsOn(String line) {
    return (line.isEmpty() ? "The line" : line) + " starts on";
  }

  private List<Step> steps(String line, List<Campaign> campaigns) {
    List<Step> steps = new ArrayList<>();
    for (Campaign run : campaigns.stream().filter(any -> any.line().equals(line)).toList()) {
      Transition change = run.transition();
      if (change != null) {
        String kind = run.cleans() ? Step.CLEANING : Step.CHANGEOVER;
        steps.add(step(kind, run, change.startHour(), change.hours(), 0));
      }
      double making = run.hours() - run.idleHours();
      steps.add(
          run.makes()
              ? step(Step.RUN, run, run.startHour(), making, run.amount())
              : step(Step.IDLE, run, run.startHour(), run.hours(), 0));
    }
    window
        .line(line)
        .downtime()
        .forEach(stop -> steps.add(new Step(Step.STOP, "", stop.from(), stop.to(), 0, false)));
    steps.sort(Comparator.comparing(Step::from));
    return steps;
  }

  private Step step(String kind, Campaign run, double start, double hours, double amount) {
    Instant from = Campaign.clockTime(schedule, start);
    Instant to = Campaign.clockTime(schedule, start + hours);
    return new Step(kind, run.product(), from, to, amount, run.fixed());
  }

  private static List<?> cells(String line, Step step) {
    return row(
        line,
        step.kind,
        step.product,
        step.from,
        step.to,
        Dispatch.hoursBetween(step.from, step.to),
        step.amount > 0 ? step.amount : null,
        step.fixed ? "fixed" : null);
  }

  private static List<?> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  private void sheet(Workbook book, String name, List<String> headings, List<List<?>> rows) {
    Worksheet sheet = book.newWorksheet(name);
    for (int column = 0; column < headings.size(); column++) {
      int width = cell(sheet, 0, column, headings.get(column));
      sheet.style(0, column).bold().set();
      for (int row = 0; row < rows.size(); row++) {
        width = Math.max(width, cell(sheet, row + 1, column, rows.get(row).get(column)));
      }
      sheet.width(column, Math.min(WIDEST, width) + 3);
    }
    sheet.freezePane(0, 1);
    sheet.repeatRows(0);
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
  }

  /** Writes a cell, and returns about how many characters it shows. */
  private int cell(Worksheet sheet, int row, int column, @Nullable Object value) {
    if (value instanceof Instant time) {
      sheet.value(row, column, LocalDateTime.ofInstant(time, zone));
      sheet.style(row, column).format("ddd yyyy-mm-dd hh:mm").set();
      return 20;
    }
    if (value instanceof Double number) {
      sheet.value(row, column, number);
      sheet.style(row, column).format(number > 0 && number < 0.1 ? "0.0000" : "#,##0.00").set();
      return 11;
    }
    String text = Objects.toString(value, "");
    if (!text.isEmpty()) {
      sheet.value(row, column, text);
      sheet.style(row, column).format("@").wrapText(text.length() > WIDEST).set();
    }
    return text.length();
  }
}
