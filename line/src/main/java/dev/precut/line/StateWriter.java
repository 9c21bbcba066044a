package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Transition;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a line's state in the current format. {@link StateReader} is its mirror. */
final class StateWriter {
  @FunctionalInterface
  private interface Item<T> {
    void write(T value) throws IOException;
  }

  private final DataOutputStream out;

  private StateWriter(OutputStream bytes) {
    out = new DataOutputStream(bytes);
  }

  static byte[] bytes(LineState line) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(4096);
    try {
      new StateWriter(bytes).line(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void line(LineState line) throws IOException {
    out.writeLong(line.tally().answered());
    instant(line.tally().answeredAt());
    map(line.tally().heardAt(), this::instant);
    situation(line.latest());
    map(
        line.latest().lines(),
        status -> situation(status.copyTo(Disturbance.builder("", "", "", Instant.EPOCH)).build()));
    out.writeDouble(line.hour());
    list(line.plan().runs(), this::run);
    list(line.plan().shipments(), this::shipment);
    out.writeUTF(line.solvedUnder());
  }

  private void situation(Disturbance event) throws IOException {
    instant(event.timestamp());
    out.writeDouble(event.elapsedHours());
    for (Map<String, Double> values :
        List.of(
            event.state(),
            event.inputs(),
            event.parameters(),
            event.uncertainty(),
            event.demand(),
            event.inventory(),
            event.sold())) {
      map(values, out::writeDouble);
    }
    optional(event.product(), out::writeUTF);
    optional(event.runHours(), out::writeDouble);
    list(event.orders(), this::order);
    list(
        Objects.requireNonNullElse(event.downtime(), List.<Downtime>of()),
        stop -> {
          instant(stop.from());
          instant(stop.to());
        });
    list(Position.of(event).pinned(), out::writeUTF);
    map(event.offsets(), out::writeDouble);
    list(
        event.earlierInputs(),
        move -> {
          out.writeDouble(move.hoursAgo());
          map(move.inputs(), out::writeDouble);
        });
  }

  private void order(Order order) throws IOException {
    out.writeUTF(order.id());
    out.writeUTF(order.product());
    out.writeDouble(order.amount());
    instant(order.due());
    optional(order.price(), out::writeDouble);
    optional(order.lateCost(), out::writeDouble);
  }

  private void run(Run run) throws IOException {
    out.writeUTF(run.line());
    out.writeUTF(run.product());
    out.writeBoolean(run.cleans());
    out.writeDouble(run.changeHour());
    out.writeDouble(run.startHour());
    out.writeDouble(run.makingHours());
    out.writeDouble(run.endHour());
    out.writeDouble(run.amount());
    map(run.sold(), out::writeDouble);
    optional(run.transition(), this::transition);
  }

  private void transition(Transition moves) throws IOException {
    out.writeDouble(moves.startHour());
    out.writeDouble(moves.hours());
    out.writeDouble(moves.cost());
    map(moves.inputs(), this::numbers);
    map(moves.states(), this::numbers);
  }

  private void numbers(List<Double> series) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + series.size() * Double.BYTES);
    bytes.putInt(series.size());
    series.forEach(bytes::putDouble);
    out.write(bytes.array());
  }

  private void shipment(Shipment shipment) throws IOException {
    out.writeUTF(shipment.order());
    instant(shipment.at());
    out.writeDouble(shipment.amount());
  }

  private void instant(Instant instant) throws IOException {
    out.writeLong(instant.getEpochSecond());
    out.writeInt(instant.getNano());
  }

  private <T> void optional(@Nullable T value, Item<T> item) throws IOException {
    out.writeBoolean(value != null);
    if (value != null) {
      item.write(value);
    }
  }

  private <T> void list(Collection<T> values, Item<T> item) throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      item.write(value);
    }
  }

  private <T> void map(Map<String, T> values, Item<T> item) throws IOException {
    list(
        new TreeMap<>(values).entrySet(),
        entry -> {
          out.writeUTF(entry.getKey());
          item.write(entry.getValue());
        });
  }
}
