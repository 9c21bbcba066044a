package dev.precut.streams.readings;

import dev.precut.historian.MappedLine;
import dev.precut.historian.MessageIntake;
import dev.precut.historian.MessageIntake.Contents;
import dev.precut.historian.MessageIntake.Found;
import dev.precut.historian.tags.Limits;
import dev.precut.historian.tags.Tag;
import dev.precut.schemas.readings.Reading;
import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.text.Words;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads each record, drops the tags that no line has, and sorts the others by line. */
final class ParseReadings
    extends ContextualProcessor<Origin, byte[], Origin, ParseReadings.Parsed> {
  /** This many readings stay well within the size that any topic takes. */
  private static final int LARGEST_BATCH = 5000;

  private static final Logger LOG = LoggerFactory.getLogger(ParseReadings.class);

  /**
   * What came of a record. One that is refused may have had good readings too, and those count.
   *
   * @param batches by their lines' keys
   */
  record Parsed(List<KeyValue<String, byte[]>> batches, @Nullable Refused refused) {}

  private final List<String> keys;
  private final int[][] signatures;

  /** Why each tag's last reading was bad. An outage would otherwise flood the dead letters. */
  private final List<Map<Integer, String>> flaws = new ArrayList<>();

  private final MessageIntake intake;
  private final WireFormat<Reading> avro;
  private final Duration maxAhead;
  private final ReadingMeters meters;
  private @Nullable Refused refused;

  ParseReadings(
      List<MappedLine> lines, Registry registry, Duration maxAhead, ReadingMeters meters) {
    keys = lines.stream().map(MappedLine::key).toList();
    signatures =
        lines.stream()
            .map(line -> line.map().tags().stream().mapToInt(Tag::signature).toArray())
            .toArray(int[][]::new);
    lines.forEach(line -> flaws.add(new HashMap<>()));
    intake = new MessageIntake(lines);
    avro = new WireFormat<>(Codecs.READING, registry);
    this.maxAhead = maxAhead;
    this.meters = meters;
  }

  @Override
  public void process(Record<Origin, byte[]> record) {
    refused = null;
    Contents contents = read(record);
    meters.unmapped.increment(contents.unmapped());
    if (contents.refusal() != null) {
      refuse(record, "unreadable", contents.refusal());
    }
    if (!contents.found().isEmpty()) {
      List<KeyValue<String, byte[]>> batches = batches(record, contents.found());
      // A reading's headers and its producer's clock mean nothing further on.
      context()
          .forward(
              new Record<>(
                  record.key(), new Parsed(batches, null), context().currentSystemTimeMs()));
    }
    if (refused != null) {
      context().forward(record.withValue(new Parsed(List.of(), refused)));
    }
  }

  private Contents read(Record<Origin, byte[]> record) {
    byte[] value = record.value();
    try {
      if (value != null && !WireFormat.isAvro(record.headers(), value)) {
        return intake.read(value);
      }
      Reading reading = avro.read(record.key().topic(), record.headers(), value);
      return intake.read(
          reading.tag(), reading.timestamp(), reading.value(), reading.text(), reading.quality());
    } catch (BadRecordException e) {
      refuse(record, "unreadable", String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("A record of {} could not be read", record.key().topic(), e);
      refuse(record, "internal", "a fault in Precut: " + e);
    }
    return new Contents(List.of(), 0, null);
  }

  private List<KeyValue<String, byte[]>> batches(Record<Origin, byte[]> record, List<Found> found) {
    Instant latest = Instant.ofEpochMilli(context().currentSystemTimeMs()).plus(maxAhead);
    Map<Integer, List<ReadingBatch.Entry>> byLine = new TreeMap<>();
    for (Found reading : found) {
      Instant time = Instant.ofEpochSecond(0, reading.epochNanos());
      if (time.isAfter(latest)) {
        meters.bad.increment();
        refuse(
            record,
            "invalid",
            "%s has the time %s, in the future, which would make its line's next readings late. Check the sender's clock and time zone."
                .formatted(Words.quote(reading.tag().name()), time));
      } else {
        byLine
            .computeIfAbsent(reading.line(), line -> new ArrayList<>())
            .add(
                new ReadingBatch.Entry(
                    signatures[reading.line()][reading.tag().index()],
                    reading.epochNanos(),
                    checked(record, reading)));
      }
    }
    int source = PartitionWatch.source(record.key().topic(), record.key().partition());
    List<KeyValue<String, byte[]>> batches = new ArrayList<>();
    byLine.forEach(
        (line, entries) -> {
          entries.sort(Comparator.comparingLong(ReadingBatch.Entry::epochNanos));
          for (int from = 0; from < entries.size(); from += LARGEST_BATCH) {
            var part = entries.subList(from, Math.min(entries.size(), from + LARGEST_BATCH));
            batches.add(KeyValue.pair(keys.get(line), new ReadingBatch(source, part).write()));
          }
        });
    return batches;
  }

  /** Returns a reading's value. A bad one goes on as NaN, since it shows that time has passed. */
  private double checked(Record<Origin, byte[]> record, Found reading) {
    Tag tag = reading.tag();
    String flaw = reading.flaw();
    if (flaw == null && tag.limits().fit(reading.value()) == Limits.Fit.FAR_OUTSIDE) {
      flaw = tag.whyFarOutside();
    }
    if (flaw == null) {
      meters.good.increment();
      flaws.get(reading.line()).remove(tag.index());
      return reading.value();
    }
    meters.bad.increment();
    if (!flaw.equals(flaws.get(reading.line()).put(tag.index(), flaw))) {
      refuse(
          record,
          "invalid",
          "%s is skipped: %s. While it stays so, its further readings are only counted."
              .formatted(Words.quote(tag.name()), flaw));
    }
    return Double.NaN;
  }

  private void refuse(Record<Origin, byte[]> record, String kind, String cause) {
    refused = refused != null ? refused : new Refused(record.value(), kind, cause);
  }
}
