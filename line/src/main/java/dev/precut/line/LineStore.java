package dev.precut.line;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Internal. Where {@link Lines} keeps its bytes. Others may keep theirs under other keys. */
public interface LineStore {
  /** Returns a key's value; null if it has none. */
  byte @Nullable [] get(String key);

  /** Sets a key's value. */
  void put(String key, byte[] value);

  /** Removes a key, if it is there. */
  void delete(String key);

  /** Returns the keys that start with a prefix. */
  List<String> keys(String prefix);
}
