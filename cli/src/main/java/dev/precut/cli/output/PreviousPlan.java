package dev.precut.cli.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.output.PlanWorkbook.Step;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plan that {@code solve} wrote, as a workbook or as JSON, read back. */
public record PreviousPlan(String plant, Instant start, List<Course> lines) {
  private static final String WANTED =
      ": this holds no plan of an order book. Give what solve wrote with --out or --format jsonl.";
  private static final int MOST_ROWS = 100_000;

  /**
   * What one line was to do.
   *
   * @param line null without a site
   * @param product what it was on at the start; empty where that is not known
   * @param slots without amounts, since the stock is counted anew
   */
  public record Course(
      @Nullable String line, String product, List<Slot> slots, List<Downtime> stops) {
    private Course(String line, String product) {
      this(line.isEmpty() ? null : line, product, new ArrayList<>(), new ArrayList<>());
    }

    /** Adds a slot, with a transition unless the hour of that is NaN. */
    private void add(String made, double changeHour, double startHour, double hours, double idle) {
      Transition change =
          Double.isNaN(changeHour)
              ? null
              : new Transition(changeHour, startHour - changeHour, 0, Map.of(), Map.of());
      slots.add(new Slot(made, change, startHour, hours, idle, 0, Map.of(), null, null, line));
    }
  }

  /**
   * Reads a workbook, or the last schedule of a file of JSON.
   *
   * @throws BadInputException if it is neither
   */
  public static PreviousPlan read(Path file) throws IOException {
    try (TextSource source = TextSource.of(file.toString(), InputStream.nullInputStream());
        Spreadsheet book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      boolean isText = book.sheets().stream().anyMatch(sheet -> sheet.delimiter() != 0);
      PreviousPlan plan = isText ? ofJson(source) : ofWorkbook(book, source.name());
      if (plan.lines.isEmpty()) {
        throw new BadInputException(file + WANTED);
      }
      return plan;
    } catch (JsonProcessingException | DateTimeException e) {
      throw new BadInputException(file + WANTED);
    }
  }

  private static PreviousPlan ofJson(TextSource source) throws IOException {
    var json = new ObjectMapper();
    JsonNode plan = json.missingNode();
    try (InputStream bytes = source.bytes();
        var all = json.readerFor(JsonNode.class).<JsonNode>readValues(bytes)) {
      while (all.hasNextValue()) {
        plan = all.nextValue();
      }
    }
    Instant start = instant(plan.path("timestamp"));
    Map<String, Course> lines = new LinkedHashMap<>();
    for (JsonNode slot : plan.path("window").isObject() ? plan.path("slots") : json.missingNode()) {
      String line = slot.path("line").asText("");
      JsonNode own = line.isEmpty() ? plan.path("window") : plan.at("/window/lines").path(line);
      lines
          .computeIfAbsent(line, name -> course(name, own))
          .add(
              slot.path("product").asText(),
              slot.at("/transition/startHour").asDouble(Double.NaN),
              slot.path("startHour").asDouble(),
              slot.path("hours").asDouble(),
              slot.path("idleHours").asDouble());
    }
    return new PreviousPlan(plan.path("plant").asText(), start, List.copyOf(lines.values()));
  }

  private static Course course(String line, JsonNode window) {
    var course = new Course(line, window.path("product").asText(""));
    for (JsonNode stop : window.path("downtime")) {
      course.stops.add(new Downtime(instant(stop.path("from")), instant(stop.path("to"))));
    }
    return course;
  }

  private static Instant instant(JsonNode text) {
    return Timestamps.read(text.asText(), null).toInstant();
  }

  private static PreviousPlan ofWorkbook(Spreadsheet book, String file) throws IOException {
    Map<String, String> summary = new HashMap<>();
    Map<Sheet, List<SheetRow>> runLists = new LinkedHashMap<>();
    for (Sheet sheet : book.sheets()) {
      List<SheetRow> rows = sheet.first(MOST_ROWS);
      if (isUnder(rows, PlanWorkbook.SUMMARY)) {
        rows.forEach(row -> summary.put(row.cell(0), row.cell(1)));
      } else if (isUnder(rows, PlanWorkbook.RUN_LIST)) {
        runLists.put(sheet, rows.subList(1, rows.size()));
      }
    }
    String format = summary.getOrDefault("Format", "");
    if (!format.equals(String.valueOf(PlanWorkbook.VERSION))) {
      throw new BadInputException(
          file + (format.isEmpty() ? WANTED : ": a later release wrote it. Upgrade Precut."));
    }
    ZoneId zone = ZoneId.of(summary.getOrDefault("Time zone", ""));
    Instant start = Timestamps.read(summary.getOrDefault("From", ""), zone).toInstant();
    Instant end = Timestamps.read(summary.getOrDefault("To", ""), zone).toInstant();
    List<Course> lines = new ArrayList<>();
    runLists.forEach(
        (sheet, rows) -> {
          String line = rows.get(0).cell(0);
          var course = new Course(line, summary.getOrDefault(PlanWorkbook.startsOn(line), ""));
          follow(course, steps(sheet, rows, start.atZone(zone)), start, end);
          lines.add(course);
        });
    return new PreviousPlan(summary.getOrDefault("Plant", ""), start, lines);
  }

  private static boolean isUnder(List<SheetRow> rows, List<String> headings) {
    return rows.size() > 1
        && rows.get(0).cells().stream().limit(headings.size()).toList().equals(headings);
  }

  private static List<Step> steps(Sheet sheet, List<SheetRow> rows, ZonedDateTime start) {
    List<String> kinds = List.of(Step.RUN, Step.IDLE, Step.CHANGEOVER, Step.CLEANING, Step.STOP);
    List<Step> steps = new ArrayList<>();
    ZonedDateTime latest = start;
    for (SheetRow row : rows) {
      try {
        ZonedDateTime from = notBefore(latest, row.cell(3));
        ZonedDateTime to = notBefore(from, row.cell(4));
        String kind = row.cell(1);
        if (!kinds.contains(kind)) {
          throw new BadInputException(
              "%s: unknown step %s. %s"
                  .formatted(sheet.place(row), Words.quote(kind), Words.suggest(kind, kinds)));
        }
        steps.add(new Step(kind, row.cell(2), from.toInstant(), to.toInstant(), 0, false));
        // A stop may lie within the time that a line is idle.
        latest = kind.equals(Step.STOP) || kind.equals(Step.IDLE) ? from : to;
      } catch (DateTimeException e) {
        throw new BadInputException(
            sheet.place(row) + ": From and To must be times, and follow those of the row above.");
      }
    }
    return steps;
  }

  /** Of the hour that the clocks repeat, it takes the first that keeps the rows in order. */
  private static ZonedDateTime notBefore(ZonedDateTime earliest, String text) {
    ZonedDateTime time =
        Timestamps.read(text, earliest.getZone()).atZoneSameInstant(earliest.getZone());
    ZonedDateTime rounded = earliest.minusSeconds(1);
    time = time.isBefore(rounded) ? time.withLaterOffsetAtOverlap() : time;
    if (time.isBefore(rounded)) {
      throw new DateTimeException(text);
    }
    return time;
  }

  /** Each step but a stop becomes a slot, which lasts until the next. */
  private static void follow(Course course, List<Step> steps, Instant start, Instant end) {
    double next = Dispatch.hoursBetween(start, end);
    for (int at = steps.size() - 1; at >= 0; at--) {
      Step step = steps.get(at);
      double from = Dispatch.hoursBetween(start, step.from());
      double to = Math.min(next, Dispatch.hoursBetween(start, step.to()));
      switch (step.kind()) {
        case Step.STOP -> course.stops.add(new Downtime(step.from(), step.to()));
        case Step.RUN -> course.add(step.product(), Double.NaN, from, next - from, next - to);
        case Step.IDLE -> course.add(step.product(), Double.NaN, from, next - from, next - from);
        default -> course.add(step.product(), from, to, next - to, next - to);
      }
      next = step.kind().equals(Step.STOP) ? next : from;
    }
    Collections.reverse(course.slots);
  }
}
