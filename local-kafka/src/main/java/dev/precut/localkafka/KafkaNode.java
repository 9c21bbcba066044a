package dev.precut.localkafka;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** One KRaft server in this process: a broker, a controller or both. */
final class KafkaNode implements AutoCloseable {
  private static final String CONTROLLER = "CONTROLLER";

  /** Sized for a few clients on a small machine, and quick to start and to recover. */
  static final Map<String, String> SMALL =
      Map.ofEntries(
          Map.entry("controller.listener.names", CONTROLLER),
          Map.entry("num.partitions", "4"),
          Map.entry("num.network.threads", "2"),
          Map.entry("num.io.threads", "2"),
          Map.entry("background.threads", "2"),
          Map.entry("log.cleaner.dedupe.buffer.size", "8388608"),
          Map.entry("offsets.topic.num.partitions", "1"),
          Map.entry("offsets.topic.replication.factor", "1"),
          Map.entry("transaction.state.log.num.partitions", "1"),
          Map.entry("transaction.state.log.replication.factor", "1"),
          Map.entry("transaction.state.log.min.isr", "1"),
          Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
          Map.entry("share.coordinator.state.topic.replication.factor", "1"),
          Map.entry("share.coordinator.state.topic.min.isr", "1"),
          Map.entry("group.initial.rebalance.delay.ms", "0"),
          Map.entry("group.min.session.timeout.ms", "1000"),
          Map.entry("group.coordinator.append.linger.ms", "0"),
          // A transaction that follows another at once waits this long, for markers that take 1 ms.
          Map.entry("add.partitions.to.txn.retry.backoff.ms", "1"),
          Map.entry("broker.heartbeat.interval.ms", "500"),
          // A start after a kill waits this long for the old session to end.
          Map.entry("broker.session.timeout.ms", "5000"));

  private final KafkaRaftServer server;

  private KafkaNode(KafkaRaftServer server) {
    this.server = server;
  }

  /** Returns the settings of a node that is a whole cluster, with a plain-text listener. */
  static Map<String, String> alone(int port) throws IOException {
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    var config = new HashMap<String, String>();
    config.put("process.roles", "broker,controller");
    config.put("node.id", "1");
    config.put("controller.quorum.voters", "1@" + controller);
    config.put(
        "listeners",
        "PLAINTEXT://%s:%d,%s://%s".formatted(Ports.LOOPBACK, port, CONTROLLER, controller));
    return config;
  }

  /** Starts a node on its folder. The cluster id is for formatting a new folder. */
  static KafkaNode start(Path folder, Uuid clusterId, Map<String, String> settings)
      throws IOException {
    // Kafka splits log.dirs at commas.
    String path = folder.toAbsolutePath().toString();
    if (path.contains(",")) {
      throw new IOException(path + ": Kafka cannot keep its data under a name with a comma");
    }
    var properties = new HashMap<>(SMALL);
    properties.putAll(settings);
    properties.put("log.dirs", path);
    var config = new KafkaConfig(properties, false);
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        new Formatter()
            .setPrintStream(
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
            .setNodeId(config.nodeId())
            .setClusterId(clusterId.toString())
            .addDirectory(path)
            .setMetadataLogDirectory(path)
            .setControllerListenerName(CONTROLLER)
            .run();
      }
      var server = new KafkaRaftServer(config, Time.SYSTEM);
      try {
        server.startup();
      } catch (RuntimeException e) {
        server.shutdown();
        throw e;
      }
      return new KafkaNode(server);
    } catch (Exception e) {
      throw new IOException("Kafka cannot start on " + path + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
