package dev.precut.line;

import dev.precut.solver.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The line store's values. Each starts with the format's version. They need no registry, so state
 * can be restored while the registry is down.
 *
 * <p>A line's state is split into parts that any changelog topic takes, however large its book is.
 * The first part, under the line's own key, says how many follow.
 */
final class StoreFormat {
  static final byte VERSION = 3;

  /** The start of the key of each line's first part. */
  static final String STATE = "line:";

  private static final int PART_BYTES = 256 * 1024;

  private StoreFormat() {}

  /** Returns what follows the version. A newer one stops the app: no event is at fault. */
  static ByteBuffer body(byte[] value) {
    if (value[0] < 1 || value[0] > VERSION) {
      throw new UnreadableStateException(
          "a line's state is stored in format %d, and this release reads formats up to %d; run the newer release that wrote it"
              .formatted(value[0], VERSION));
    }
    return ByteBuffer.wrap(value, 1, value.length - 1);
  }

  static @Nullable LineState read(LineStore store, String line) {
    byte[] first = store.get(STATE + line);
    if (first == null) {
      return null;
    }
    ByteBuffer body = body(first);
    try {
      int more = laterParts(first);
      int start = body.position() + (first[0] == 1 ? 0 : Integer.BYTES);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(first.length);
      bytes.write(first, start, first.length - start);
      for (int part = 1; part <= more; part++) {
        byte[] value = store.get(key(part, line));
        if (value == null) {
          throw new IOException("part " + part + " is missing");
        }
        bytes.write(value, 1, body(value).remaining());
      }
      return new StateReader(bytes.toByteArray(), first[0]).line();
    } catch (IOException | IndexOutOfBoundsException e) {
      throw new UnreadableStateException(
          "the stored state of line " + Words.quote(line) + " is damaged: " + e);
    }
  }

  static void write(LineStore store, String line, LineState state) {
    byte[] bytes = StateWriter.bytes(state);
    int more = (bytes.length - 1) / PART_BYTES;
    deletePartsAfter(store, line, more);
    for (int part = 0; part <= more; part++) {
      int length = Math.min(PART_BYTES, bytes.length - part * PART_BYTES);
      ByteBuffer value = ByteBuffer.allocate(1 + (part == 0 ? Integer.BYTES : 0) + length);
      value.put(VERSION);
      if (part == 0) {
        value.putInt(more);
      }
      store.put(key(part, line), value.put(bytes, part * PART_BYTES, length).array());
    }
  }

  static void delete(LineStore store, String line) {
    deletePartsAfter(store, line, 0);
    store.delete(STATE + line);
  }

  private static void deletePartsAfter(LineStore store, String line, int kept) {
    byte[] first = store.get(STATE + line);
    for (int part = first == null ? 0 : laterParts(first); part > kept; part--) {
      store.delete(key(part, line));
    }
  }

  private static int laterParts(byte[] first) {
    return first[0] == 1 ? 0 : ByteBuffer.wrap(first).getInt(1);
  }

  private static String key(int part, String line) {
    return part == 0 ? STATE + line : "part:" + part + ":" + line;
  }
}
