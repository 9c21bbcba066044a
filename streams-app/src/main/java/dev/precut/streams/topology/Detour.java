package dev.precut.streams.topology;

import dev.precut.streams.intake.Formats;
import dev.precut.streams.intake.Origin;
import java.nio.ByteBuffer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** The key of a record on its way to its line's partition; value and headers stay as they are. */
record Detour(Origin origin, int home) {
  private static final byte VERSION = 1;

  /** Returns the serde for the records of a topic. */
  static Serde<Detour> serde(String source) {
    return Serdes.serdeFrom(
        (topic, detour) -> detour.write(), (topic, bytes) -> read(source, bytes));
  }

  private byte[] write() {
    byte[] key = origin.key();
    ByteBuffer bytes = ByteBuffer.allocate(18 + (key == null ? 0 : key.length));
    bytes.put(VERSION).putInt(home).putInt(origin.partition()).putLong(origin.offset());
    return (key == null ? bytes.put((byte) 0) : bytes.put((byte) 1).put(key)).array();
  }

  private static Detour read(String source, byte[] written) {
    ByteBuffer bytes = ByteBuffer.wrap(written);
    Formats.require("a rerouted event", bytes.get(), VERSION);
    int home = bytes.getInt();
    int partition = bytes.getInt();
    long offset = bytes.getLong();
    byte[] key = bytes.get() == 0 ? null : new byte[bytes.remaining()];
    if (key != null) {
      bytes.get(key);
    }
    return new Detour(new Origin(key, source, partition, offset), home);
  }
}
