package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Transition;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a line's state in each format that a release has written. */
final class StateReader {
  @FunctionalInterface
  private interface Item<T> {
    T read() throws IOException;
  }

  private final DataInputStream in;
  private final int format;

  StateReader(byte[] bytes, int format) {
    this.format = format;
    in = new DataInputStream(new ByteArrayInputStream(bytes));
  }

  /** Reads a line of the paper's problem, which has no states and counts its sales from here on. */
  private LineState format1() throws IOException {
    long answered = in.readLong();
    Instant answeredAt = instant();
    in.readUTF(); // The plant's fingerprint.
    Instant timestamp = instant();
    Disturbance latest =
        Disturbance.builder("", "", "", timestamp)
            .elapsedHours(in.readDouble())
            .demand(amounts1())
            .inventory(amounts1())
            .build();
    List<Run> runs = list(in.readUnsignedShort(), this::run1);
    return new LineState(
        new Tally(answered, answeredAt, heard(timestamp, timestamp)),
        latest,
        latest.elapsedHours(),
        new Projection(runs, List.of()),
        "");
  }

  private Run run1() throws IOException {
    String product = in.readUTF();
    double start = in.readDouble();
    return new Run(
        SiteLines.ONLY,
        product,
        false,
        start,
        start,
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        amounts1(),
        null);
  }

  private Map<String, Double> amounts1() throws IOException {
    return map(in.readUnsignedShort(), in::readDouble);
  }

  private static Map<String, Instant> heard(Instant measured, Instant ordered) {
    return Map.of(Tally.MEASURED, measured, Tally.ORDERED, ordered);
  }

  /** Format 2 has no sites, cleanings, offsets or earlier inputs. */
  LineState line() throws IOException {
    if (format == 1) {
      return format1();
    }
    return new LineState(
        new Tally(
            in.readLong(),
            instant(),
            format == 2 ? heard(instant(), instant()) : map(in.readInt(), this::instant)),
        situation().toBuilder()
            .lines(map(format == 2 ? 0 : in.readInt(), () -> LineStatus.of(situation())))
            .build(),
        in.readDouble(),
        new Projection(
            list(this::run), list(() -> new Shipment(in.readUTF(), instant(), in.readDouble()))),
        in.readUTF());
  }

  private Disturbance situation() throws IOException {
    return Disturbance.builder("", "", "", instant())
        .elapsedHours(in.readDouble())
        .state(values())
        .inputs(values())
        .parameters(values())
        .uncertainty(values())
        .demand(values())
        .inventory(values())
        .sold(values())
        .product(optional(() -> in.readUTF()))
        .runHours(optional(in::readDouble))
        .orders(list(this::order))
        .downtime(list(() -> new Downtime(instant(), instant())))
        .pinned(list(() -> in.readUTF()))
        .offsets(format == 2 ? Map.of() : values())
        .earlierInputs(
            format == 2 ? List.of() : list(() -> new EarlierInputs(in.readDouble(), values())))
        .build();
  }

  private Order order() throws IOException {
    return new Order(
        in.readUTF(),
        in.readUTF(),
        in.readDouble(),
        instant(),
        optional(in::readDouble),
        optional(in::readDouble));
  }

  private Run run() throws IOException {
    return new Run(
        format == 2 ? SiteLines.ONLY : in.readUTF(),
        in.readUTF(),
        format > 2 && in.readBoolean(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        values(),
        optional(
            () ->
                new Transition(
                    in.readDouble(), in.readDouble(), in.readDouble(), series(), series())));
  }

  private Map<String, Double> values() throws IOException {
    return map(in.readInt(), in::readDouble);
  }

  private Map<String, List<Double>> series() throws IOException {
    return map(in.readInt(), this::numbers);
  }

  /** Control moves are most of a line's bytes, so they are read in bulk. */
  private List<Double> numbers() throws IOException {
    int size = in.readInt();
    if (size < 0 || size > in.available() / Double.BYTES) {
      throw new EOFException("a series of " + size + " numbers is cut short");
    }
    byte[] bytes = new byte[size * Double.BYTES];
    in.readFully(bytes);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    Double[] numbers = new Double[size];
    Arrays.setAll(numbers, i -> buffer.getDouble());
    return Arrays.asList(numbers);
  }

  private Instant instant() throws IOException {
    return Instant.ofEpochSecond(in.readLong(), in.readInt());
  }

  private <T> @Nullable T optional(Item<T> item) throws IOException {
    return in.readBoolean() ? item.read() : null;
  }

  private <T> List<T> list(Item<T> item) throws IOException {
    return list(in.readInt(), item);
  }

  private static <T> List<T> list(int size, Item<T> item) throws IOException {
    List<T> values = new ArrayList<>();
    while (values.size() < size) {
      values.add(item.read());
    }
    return values;
  }

  private <T> Map<String, T> map(int size, Item<T> item) throws IOException {
    Map<String, T> values = new LinkedHashMap<>();
    for (int left = size; left > 0; left--) {
      values.put(in.readUTF(), item.read());
    }
    return values;
  }
}
