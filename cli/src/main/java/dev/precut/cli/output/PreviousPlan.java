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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plan that {@code solve} wrote, as a workbook or as JSON, read back.
 *
 * @param lines by the name of each line
 */
public record PreviousPlan(String plant, Instant start, Map<String, Course> lines) {
  private static final String WANTED =
      ": this holds no plan of an order book. Give what solve wrote with --out or --format jsonl.";
  private static final int MOST_ROWS = 100_000;

  /**
   * What one line was to do.
   *
   * @param product what it was on at the start; empty where that is not known
   */
  public record Course(String product, List<Slot> slots, List<Downtime> stops) {}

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
      JsonNode change = slot.path("transition");
      lines
          .computeIfAbsent(line, name -> course(own))
          .slots
          .add(
              new Slot(
                  slot.path("product").asText(),
                  change.isObject()
                      ? change(change.path("startHour").asDouble(), change.path("hours").asDouble())
                      : null,
                  slot.path("startHour").asDouble(),
                  slot.path("hours").asDouble(),
                  slot.path("idleHours").asDouble(),
                  slot.path("amount").asDouble(),
                  Map.of()));
    }
    return new PreviousPlan(plan.path("plant").asText(), start, lines);
  }

  private static Course course(JsonNode window) {
    List<Downtime> stops = new ArrayList<>();
    window
        .path("downtime")
        .forEach(
            stop -> stops.add(new Downtime(instant(stop.path("from")), instant(stop.path("to")))));
    return new Course(window.path("product").asText(""), new ArrayList<>(), stops);
  }

  private static Instant instant(JsonNode text) {
    return Timestamps.read(text.asText(), null).toInstant();
  }

  private static Transition change(double startHour, double hours) {
    return new Transition(startHour, hours, 0, Map.of(), Map.of());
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
    Map<String, Course> lines = new LinkedHashMap<>();
    runLists.forEach(
        (sheet, rows) -> {
          String line = rows.get(0).cell(0);
          String onAtStart = summary.getOrDefault(PlanWorkbook.STARTS_ON + line, "");
          lines.put(line, course(onAtStart, steps(sheet, rows, start.atZone(zone)), start, end));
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
  private static Course course(String product, List<Step> steps, Instant start, Instant end) {
    List<Slot> slots = new ArrayList<>();
    List<Downtime> stops = new ArrayList<>();
    double next = Dispatch.hoursBetween(start, end);
    for (int at = steps.size() - 1; at >= 0; at--) {
      Step step = steps.get(at);
      if (step.kind().equals(Step.STOP)) {
        stops.add(0, new Downtime(step.from(), step.to()));
        continue;
      }
      double from = Dispatch.hoursBetween(start, step.from());
      double to = Dispatch.hoursBetween(start, step.to());
      boolean changes = step.kind().equals(Step.CHANGEOVER) || step.kind().equals(Step.CLEANING);
      double begins = changes ? to : from;
      double hours = Math.max(0, next - begins);
      double idle = step.kind().equals(Step.RUN) ? Math.max(0, next - to) : hours;
      Transition change = changes ? change(from, to - from) : null;
      slots.add(0, new Slot(step.product(), change, begins, hours, idle, 0, Map.of()));
      next = from;
    }
    return new Course(product, slots, stops);
  }
}
