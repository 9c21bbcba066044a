package dev.precut.line;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A store on the heap. */
final class MapStore implements LineStore {
  final Map<String, byte[]> entries = new TreeMap<>();

  @Override
  public byte[] get(String key) {
    return entries.get(key);
  }

  @Override
  public void put(String key, byte[] value) {
    entries.put(key, value);
  }

  @Override
  public void delete(String key) {
    entries.remove(key);
  }

  @Override
  public List<String> keys(String prefix) {
    return entries.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
  }
}
