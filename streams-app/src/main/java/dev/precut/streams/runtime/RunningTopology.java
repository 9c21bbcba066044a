package dev.precut.streams.runtime;

import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;

import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.streams.intake.Backpressure;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka Streams at work on a topology. */
final class RunningTopology {
  private static final Duration LEAVING = Duration.ofSeconds(15);
  private static final Logger LOG = LoggerFactory.getLogger(RunningTopology.class);

  private final KafkaStreams streams;
  private final Backpressure backpressure;

  private RunningTopology(KafkaStreams streams, Backpressure backpressure) {
    this.streams = streams;
    this.backpressure = backpressure;
  }

  /**
   * Starts a client.
   *
   * @param onRunning hears each time that the client has been given its partitions
   */
  static RunningTopology start(
      Topology topology,
      Map<String, Object> properties,
      Backpressure backpressure,
      ClusterSettings cluster,
      Runnable onRunning,
      Consumer<Throwable> onFailure) {
    KafkaStreams streams;
    try {
      streams = new KafkaStreams(topology, new StreamsConfig(properties));
    } catch (KafkaException e) {
      throw explained("cannot start", e, cluster);
    }
    streams.setUncaughtExceptionHandler(
        failure -> {
          onFailure.accept(
              failure instanceof Error ? failure : explained("cannot go on", failure, cluster));
          return SHUTDOWN_CLIENT;
        });
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.RUNNING) {
            onRunning.run();
          } else if (now == KafkaStreams.State.ERROR) {
            onFailure.accept(new ClusterException("Kafka Streams has shut down after an error"));
          }
        });
    backpressure.control(streams::pause, streams::resume);
    streams.start();
    return new RunningTopology(streams, backpressure);
  }

  boolean running() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /** Returns the records that wait: in the store, and in Kafka as of the last fetches. */
  double lag() {
    Map<String, Double> lags = new HashMap<>();
    for (var metric : streams.metrics().values()) {
      Map<String, String> tags = metric.metricName().tags();
      if (metric.metricName().name().equals("records-lag")
          && !tags.getOrDefault("client-id", "").contains("restore-consumer")
          && metric.metricValue() instanceof Double records
          && !records.isNaN()) {
        // Kafka reports a topic with a dot in its name twice, once with an underscore instead.
        lags.put((tags.get("topic") + "-" + tags.get("partition")).replace('.', '_'), records);
      }
    }
    return backpressure.records() + lags.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Stops. Without brokers nothing can be committed, so that is not waited for. */
  void close(boolean brokersAnswer) {
    Duration limit = brokersAnswer ? LEAVING : Duration.ofSeconds(1);
    // By default the partitions would stay with this instance until its session timed out.
    CloseOptions options =
        CloseOptions.timeout(limit)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP);
    if (!streams.close(options)) {
      LOG.warn("Stopping without a last commit; those events will be answered after a restart");
    }
  }

  /** Kafka Streams wraps a failure in layers that name tasks and threads; the cause is inmost. */
  private static ClusterException explained(
      String what, Throwable failure, ClusterSettings cluster) {
    LOG.debug("Kafka Streams failed", failure);
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = new ClusterException("the app " + what, cause).getMessage();
    return new ClusterException(cluster.redact(String.valueOf(message)));
  }
}
