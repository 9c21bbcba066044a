package dev.precut.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A line's latest answered events, as a 64-bit digest of each id and a checksum of its content.
 * They fill a ring of small blocks, so an event rewrites one block and a line never exceeds 14 kB.
 */
final class RecentEvents {
  /** What an event is to those that were answered. */
  enum Match {
    NONE,
    SAME_EVENT,
    SAME_ID
  }

  /** A line remembers at least this many events. */
  static final int WINDOW = 1000;

  private static final int PER_BLOCK = 100;
  private static final int BLOCKS = WINDOW / PER_BLOCK + 1;
  private static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final LineStore store;
  private final String line;
  private final long answered;

  RecentEvents(LineStore store, String line, long answered) {
    this.store = store;
    this.line = line;
    this.answered = answered;
  }

  Match find(Disturbance sent) {
    long id = id(sent);
    for (int block = 0; block < blocksInUse(); block++) {
      for (ByteBuffer entries = read(block); entries.hasRemaining(); ) {
        long knownId = entries.getLong();
        int knownContent = entries.getInt();
        if (knownId == id) {
          return knownContent == content(sent) ? Match.SAME_EVENT : Match.SAME_ID;
        }
      }
    }
    return Match.NONE;
  }

  void add(Disturbance sent) {
    int block = (int) (answered / PER_BLOCK % BLOCKS);
    ByteBuffer kept = answered % PER_BLOCK == 0 ? ByteBuffer.allocate(0) : read(block);
    ByteBuffer value = ByteBuffer.allocate(1 + kept.remaining() + ENTRY_BYTES);
    value.put(StoreFormat.VERSION).put(kept).putLong(id(sent)).putInt(content(sent));
    store.put(key(block), value.array());
  }

  void forget() {
    for (int block = 0; block < blocksInUse(); block++) {
      store.delete(key(block));
    }
  }

  private long blocksInUse() {
    return Math.min(BLOCKS, (answered + PER_BLOCK - 1) / PER_BLOCK);
  }

  private ByteBuffer read(int block) {
    byte[] value = store.get(key(block));
    return value == null ? ByteBuffer.allocate(0) : StoreFormat.body(value);
  }

  private String key(int block) {
    return "ids:" + block + ":" + line;
  }

  private static long id(Disturbance sent) {
    UUID digest = UUID.nameUUIDFromBytes(sent.eventId().getBytes(UTF_8));
    return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
  }

  /** The checksum is of values, so the writer's schema and its order of entries do not matter. */
  private static int content(Disturbance sent) {
    CRC32 sum = new CRC32();
    sum.update((sent.timestamp() + " " + sent.mode()).getBytes(UTF_8));
    add(sum, sent.elapsedHours());
    for (Map<String, Double> field :
        List.of(sent.state(), sent.inputs(), sent.demand(), sent.inventory(), sent.parameters())) {
      sum.update(field.size());
      new TreeMap<>(field)
          .forEach(
              (name, value) -> {
                sum.update(name.getBytes(UTF_8));
                add(sum, value);
              });
    }
    addBook(sum, sent);
    for (Map.Entry<String, LineStatus> status : new TreeMap<>(sent.lines()).entrySet()) {
      Disturbance.Builder line = Disturbance.builder("", "", "", Instant.EPOCH);
      add(sum, status.getKey() + " " + content(status.getValue().copyTo(line).build()));
    }
    return (int) sum.getValue();
  }

  /**
   * A field that is left out adds nothing, so an event keeps the checksum that format 1 gave it.
   */
  private static void addBook(CRC32 sum, Disturbance sent) {
    new TreeMap<>(sent.sold()).forEach((product, amount) -> add(sum, "sold " + product, amount));
    new TreeMap<>(sent.uncertainty()).forEach((name, value) -> add(sum, "unsure " + name, value));
    new TreeMap<>(sent.offsets()).forEach((name, value) -> add(sum, "offset " + name, value));
    for (EarlierInputs move : sent.earlierInputs()) {
      add(sum, "earlier " + new TreeMap<>(move.inputs()), move.hoursAgo());
    }
    if (sent.product() != null) {
      add(sum, "product " + sent.product());
    }
    add(sum, "runHours", sent.runHours());
    for (Order order : sent.orders()) {
      add(sum, "order " + order.id() + " " + order.product() + " " + order.due(), order.amount());
      add(sum, "price", order.price());
      add(sum, "lateCost", order.lateCost());
    }
    if (sent.downtime() != null) {
      add(sum, "downtime");
      sent.downtime().forEach(stop -> add(sum, stop.from() + " " + stop.to()));
    }
    if (sent.pinned() != null) {
      add(sum, "pinned " + sent.pinned());
    }
    if (sent.unchanged()) {
      add(sum, "unchanged");
    }
    sent.previous().forEach(was -> add(sum, was.product() + " " + was.start() + " " + was.end()));
  }

  private static void add(CRC32 sum, String name, @Nullable Double value) {
    if (value != null) {
      add(sum, name);
      add(sum, value);
    }
  }

  private static void add(CRC32 sum, String text) {
    sum.update(text.getBytes(UTF_8));
  }

  private static void add(CRC32 sum, double value) {
    sum.update(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
  }
}
