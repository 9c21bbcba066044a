package dev.precut.streams;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;

/** Internal, and public only for Kafka Streams to make. Sets RocksDB up for small values. */
public final class DiskState implements RocksDBConfigSetter {
  private static final long WRITE_BUFFER_BYTES = 2 << 20;

  /** Makes one. */
  public DiskState() {}

  /** Returns a store, on the heap or in RocksDB. Either way, its changelog is what counts. */
  public static StoreBuilder<KeyValueStore<String, byte[]>> store(
      String name, AppSettings settings) {
    return Stores.keyValueStoreBuilder(
        settings.stateDir() == null
            ? Stores.inMemoryKeyValueStore(name)
            : Stores.persistentKeyValueStore(name),
        Serdes.String(),
        Serdes.ByteArray());
  }

  /** Readies the folder, and adds the properties that put the lines' state there. */
  public static void configure(Path folder, String topicId, Map<String, Object> properties) {
    try {
      Files.createDirectories(folder);
      // By default each start unpacks another copy among the temporary files, and a kill leaves it.
      NativeLibraryLoader.getInstance().loadLibrary(folder.toAbsolutePath().toString());
    } catch (IOException | RuntimeException | UnsatisfiedLinkError e) {
      throw new IllegalArgumentException(
          "the state folder %s cannot be used (%s); choose another, or none to keep the state in memory"
              .formatted(folder, e),
          e);
    }
    // State that was left by another cluster, or by a deleted topic of this name, is never opened.
    properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.resolve("topic-" + topicId) + "");
    properties.putIfAbsent(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, DiskState.class);
  }

  @Override
  public void setConfig(String store, Options options, Map<String, Object> configs) {
    options.setWriteBufferSize(WRITE_BUFFER_BYTES);
  }

  @Override
  public void close(String store, Options options) {}
}
