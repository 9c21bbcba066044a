package dev.precut.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.precut.dashboard.History.Entry;
import dev.precut.dashboard.History.Snapshot;
import dev.precut.schemas.readings.LineReadings;
import dev.precut.schemas.readings.TagStatus;
import dev.precut.schemas.records.JsonLine;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON that the page's script reads. It is no interface for other programs. */
final class PageData {
  /** How a line's readings are doing. */
  private record Condition(
      String plant,
      String line,
      @Nullable Instant timestamp,
      @Nullable Instant silentSince,
      List<TagStatus> stale,
      List<TagStatus> off) {}

  private PageData() {}

  /**
   * Returns all but the schedules themselves.
   *
   * @param form the event that the form starts from; null for a page without one
   */
  static String overview(
      Snapshot history, Feed.State feed, @Nullable Disturbance form, List<Mishap> mishaps) {
    return JsonLine.of(
        json -> {
          history(history, json);
          JsonLine.field(
              json, "readings", history.readings().stream().map(PageData::condition).toList());
          json.writeBooleanField("loading", feed.loading());
          json.writeStringField("problem", feed.problem());
          json.writeStringField("unreadable", feed.unreadable());
          if (form != null) {
            JsonLine.field(json, "form", form);
          }
          JsonLine.field(
              json,
              "mishaps",
              mishaps.stream()
                  .map(
                      mishap ->
                          Map.of(
                              "id",
                              mishap.id(),
                              "title",
                              mishap.title(),
                              "explanation",
                              mishap.explanation(),
                              "plant",
                              mishap.plant(),
                              "line",
                              mishap.line(),
                              "blanks",
                              mishap.blanks()))
                  .toList());
        });
  }

  /** Returns a schedule, the one before it, and the line's trail. */
  static String detail(Entry entry) {
    return JsonLine.of(entry);
  }

  /** Returns the overview, every detail, and how the order file was read. */
  static String report(Snapshot history, List<String> orderReading, boolean rowsLeftOut) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    history.events().forEach(entry -> entries.put(entry.id(), entry));
    history.lines().forEach(entry -> entries.put(entry.id(), entry));
    return JsonLine.of(
        json -> {
          JsonLine.field(json, "orderReading", orderReading);
          json.writeBooleanField("rowsLeftOut", rowsLeftOut);
          json.writeObjectFieldStart("overview");
          history(history, json);
          json.writeEndObject();
          json.writeObjectFieldStart("details");
          for (Entry entry : entries.values()) {
            // A file's events are answered each on its own, so they leave no trail.
            JsonLine.field(
                json,
                entry.id(),
                new Entry(entry.id(), entry.schedule(), entry.previous(), List.of()));
          }
          json.writeEndObject();
        });
  }

  private static Condition condition(LineReadings line) {
    return new Condition(
        line.plant(),
        line.line(),
        line.timestamp(),
        line.silentAt(Instant.now()) ? line.heardAt() : null,
        line.tags().stream().filter(tag -> tag.staleSince() != null).toList(),
        line.tags().stream().filter(TagStatus::modelOff).toList());
  }

  private static void history(Snapshot history, JsonGenerator json) throws IOException {
    summaries("lines", history.lines(), json);
    json.writeBooleanField("linesDropped", history.linesDropped());
    summaries("events", history.events(), json);
    json.writeNumberField("scheduleCount", history.scheduleCount());
    JsonLine.field(json, "deadLetters", history.deadLetters());
    json.writeNumberField("deadLetterCount", history.deadLetterCount());
  }

  private static void summaries(String field, List<Entry> entries, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Entry entry : entries) {
      Schedule schedule = entry.schedule();
      json.writeStartObject();
      json.writeStringField("id", entry.id());
      json.writeStringField("eventId", schedule.eventId());
      json.writeStringField("plant", schedule.plant());
      json.writeStringField("line", schedule.line());
      json.writeBooleanField("site", History.isSite(schedule));
      json.writeStringField("timestamp", schedule.timestamp().toString());
      json.writeStringField("status", schedule.status().name());
      JsonLine.field(json, "profit", schedule.profit());
      json.writeNumberField("micros", schedule.solve().micros());
      json.writeNumberField("initialCuts", schedule.solve().initialCuts());
      json.writeStringField("chosenBy", schedule.solve().chosenBy());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
