package dev.precut.streams.topology;

import dev.precut.line.LineStore;
import dev.precut.line.Lines;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps the lines of a task in its state store. */
record TaskStore(KeyValueStore<String, byte[]> store) implements LineStore {
  static Lines lines(ProcessingContext task) {
    return new Lines(new TaskStore(task.getStateStore(Lines.STORE)));
  }

  @Override
  public byte @Nullable [] get(String key) {
    return store.get(key);
  }

  @Override
  public void put(String key, byte[] value) {
    store.put(key, value);
  }

  @Override
  public void delete(String key) {
    store.delete(key);
  }

  @Override
  public List<String> keys(String prefix) {
    List<String> keys = new ArrayList<>();
    try (var found = store.prefixScan(prefix, Serdes.String().serializer())) {
      found.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }
}
