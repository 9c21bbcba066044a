package dev.precut.streams.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.MasterKind;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.streams.AppSettings;
import dev.precut.streams.intake.SchemaLookups;
import dev.precut.surrogate.ModelCatalog;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a catalog up with the model topic. It runs beside the topology rather than as a global
 * store, so that decoding a model never holds up an event, and a restart reads the topic through
 * the same checks.
 */
final class ModelFeed implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Logger LOG = LoggerFactory.getLogger(ModelFeed.class);

  private final ModelCatalog catalog;
  private final List<Plant> plants;
  private final MasterKind master;
  private final SchemaLookups lookups;
  private final WireFormat<StoredModel> format;
  private final TopicReader reader;
  private final Map<String, Long> announced = new HashMap<>();

  ModelFeed(AppSettings settings, List<Plant> plants, ModelCatalog catalog, SchemaLookups lookups) {
    ClusterSettings cluster = settings.cluster();
    this.catalog = catalog;
    this.plants = plants;
    this.master = settings.solve().master();
    this.lookups = lookups;
    this.format = new WireFormat<>(Codecs.MODEL, cluster.registry());
    this.reader = TopicReader.open(cluster, Topic.MODELS);
  }

  /** Returns the version that chooses a plant's cuts; -1 where the fallback does. */
  static long version(ModelCatalog catalog, Plant plant, MasterKind master) {
    return catalog.current(plant, master).map(chooser -> chooser.model().version()).orElse(-1L);
  }

  /** Reads all that the topic holds now. */
  void catchUp() throws InterruptedException {
    while (!reader.caughtUp()) {
      read();
    }
    announce();
  }

  /** Reads what comes, until the thread is interrupted. */
  void follow() throws InterruptedException {
    while (true) {
      read();
      announce();
    }
  }

  @Override
  public void close() {
    reader.close();
  }

  private void read() throws InterruptedException {
    try {
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        accept(record);
      }
    } catch (TimeoutException e) {
      LOG.debug("The brokers are away, so the models stay as they are", e);
    }
  }

  private void accept(ConsumerRecord<byte[], byte[]> record) throws InterruptedException {
    String key = record.key() == null ? null : new String(record.key(), UTF_8);
    byte[] value = record.value();
    String problem;
    try {
      StoredModel model = value == null ? null : lookups.patiently(() -> format.read(record));
      problem = catalog.accept(key, model).orElse(null);
    } catch (RuntimeException e) {
      catalog.acceptUnreadable(key);
      problem = String.valueOf(e.getMessage());
    }
    if (problem != null) {
      LOG.warn("Ignoring the model at offset {}: {}", record.offset(), problem);
    }
  }

  private void announce() {
    for (Plant plant : plants) {
      Long version = version(catalog, plant, master);
      if (version.equals(announced.put(plant.name(), version))) {
        continue;
      }
      if (version < 0) {
        LOG.info("No model fits plant {} yet, so its cuts are the fallback's", plant.name());
      } else {
        LOG.info("Model {} chooses the cuts of plant {}", version, plant.name());
      }
    }
  }
}
