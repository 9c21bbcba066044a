package dev.precut.streams;

import static org.apache.kafka.clients.consumer.ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_POLL_RECORDS_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.ACKS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.BATCH_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.LINGER_MS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION;
import static org.apache.kafka.clients.producer.ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.APPLICATION_ID_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.COMMIT_INTERVAL_MS_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.CONSUMER_PREFIX;
import static org.apache.kafka.streams.StreamsConfig.MAIN_CONSUMER_PREFIX;
import static org.apache.kafka.streams.StreamsConfig.PRODUCER_PREFIX;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.streams.intake.Polls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.StreamsConfig;

/** One Kafka Streams client's properties: the user's, over defaults for low latency. */
public final class ClientProperties {
  /** The name of the internal topic of the detour, between the app's id and "-repartition". */
  public static final String DETOUR = "detour";

  /** A thread commits and polls this soon after its slice, even with a pause of the collector. */
  private static final long SLACK_MILLIS = 1000;

  private static final Map<String, String> FIXED =
      Map.of(
          StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
          StreamsConfig.EXACTLY_ONCE_V2,
          // A task that held records back, to merge its inputs by time, would keep its polls open.
          StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
          "-1");

  private static final List<String> CONSUMER = List.of(MAIN_CONSUMER_PREFIX, CONSUMER_PREFIX, "");
  private static final List<String> PRODUCER = List.of(PRODUCER_PREFIX, "");
  private static final List<String> STREAMS = List.of("");

  private final ClusterSettings cluster;
  private final Map<String, Object> values;

  private ClientProperties(ClusterSettings cluster, int pollRecords, int fetchBytes) {
    this.cluster = cluster;
    this.values = cluster.streamsProperties();
    FIXED.forEach(values::putIfAbsent);
    values.put(PRODUCER_PREFIX + ACKS_CONFIG, "all");
    offer(STREAMS, APPLICATION_ID_CONFIG, cluster.prefix() + "-app");
    // This paces a backlog only; see Polls.
    offer(STREAMS, COMMIT_INTERVAL_MS_CONFIG, 100);
    // Also how long a worker's answer may wait for an idle stream thread.
    offer(STREAMS, StreamsConfig.POLL_MS_CONFIG, 10);
    offer(STREAMS, StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
    // Nothing can be read before its commit, which sends all that is left in one request.
    offer(PRODUCER, LINGER_MS_CONFIG, 100);
    // Records are compressed on the stream thread.
    offer(PRODUCER, COMPRESSION_GZIP_LEVEL_CONFIG, 1);
    offer(PRODUCER, BATCH_SIZE_CONFIG, 64 << 10);
    // A transaction's first batch is turned away while the last one's markers are being written.
    // Any batch in flight behind it would then fail too, as out of sequence.
    offer(PRODUCER, MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
    offer(PRODUCER, MAX_REQUEST_SIZE_CONFIG, 8 << 20);
    // Readers of the schedules wait this long for the transaction of a killed instance.
    offer(PRODUCER, TRANSACTION_TIMEOUT_CONFIG, 10_000);
    offer(CONSUMER, MAX_POLL_INTERVAL_MS_CONFIG, 300_000);
    offer(CONSUMER, MAX_POLL_RECORDS_CONFIG, pollRecords);
    offer(CONSUMER, MAX_PARTITION_FETCH_BYTES_CONFIG, fetchBytes);
    offer(CONSUMER, FETCH_MAX_WAIT_MS_CONFIG, 100);
    // Under the other protocol, the brokers set these.
    if (!text(STREAMS, StreamsConfig.GROUP_PROTOCOL_CONFIG).equalsIgnoreCase("streams")) {
      offer(CONSUMER, SESSION_TIMEOUT_MS_CONFIG, 10_000);
      offer(CONSUMER, HEARTBEAT_INTERVAL_MS_CONFIG, 500);
    }
  }

  /** Partitions take turns by the fetch, so one line's backlog holds the others up for little. */
  public static ClientProperties ofSchedules(ClusterSettings cluster) {
    return new ClientProperties(cluster, 100, 32 << 10);
  }

  public static ClientProperties ofFeeder(ClusterSettings cluster, String name) {
    ClientProperties feeder = new ClientProperties(cluster, 1000, 1 << 20);
    for (String identity : List.of(APPLICATION_ID_CONFIG, StreamsConfig.CLIENT_ID_CONFIG)) {
      feeder.values.computeIfPresent(identity, (key, id) -> id.toString().strip() + "-" + name);
    }
    return feeder;
  }

  /** Throws IllegalArgumentException if the properties would break a guarantee or are not valid. */
  void check() {
    FIXED.forEach(
        (name, needed) -> {
          String value = String.valueOf(values.get(name)).strip();
          if (!value.equalsIgnoreCase(needed)) {
            throw new IllegalArgumentException(
                "%s is \"%s\", but the app's guarantees need %s; take it out of --config"
                    .formatted(name, value, needed));
          }
        });
    requireRoom(PRODUCER, TRANSACTION_TIMEOUT_CONFIG);
    requireRoom(CONSUMER, MAX_POLL_INTERVAL_MS_CONFIG);
    pollRecords();
    requestBytes();
    try {
      StreamsConfig.configDef().parse(values);
    } catch (ConfigException e) {
      throw new IllegalArgumentException(cluster.redact(String.valueOf(e.getMessage())), e);
    }
  }

  public Map<String, Object> map() {
    return new HashMap<>(values);
  }

  /** Returns the properties, with the main consumer reporting its polls. */
  public Map<String, Object> map(Polls polls) {
    Map<String, Object> map = map();
    String theirs = text(CONSUMER, INTERCEPTOR_CLASSES_CONFIG);
    map.put(
        MAIN_CONSUMER_PREFIX + INTERCEPTOR_CLASSES_CONFIG,
        (theirs.isEmpty() ? "" : theirs + ",") + Polls.Interceptor.class.getName());
    map.put(MAIN_CONSUMER_PREFIX + Polls.PROPERTY, polls);
    return map;
  }

  public String applicationId() {
    return text(STREAMS, APPLICATION_ID_CONFIG);
  }

  public String changelog() {
    return applicationId() + "-" + Lines.STORE + "-changelog";
  }

  public String detour() {
    return repartition(DETOUR);
  }

  /** Returns the full name of one of the client's repartition topics. */
  public String repartition(String name) {
    return applicationId() + "-" + name + "-repartition";
  }

  /** Returns the user's settings for internal topics. */
  public Map<String, String> topicSettings() {
    Map<String, String> settings = new HashMap<>();
    values.forEach(
        (name, value) -> {
          if (name.startsWith(StreamsConfig.TOPIC_PREFIX)) {
            settings.put(
                name.substring(StreamsConfig.TOPIC_PREFIX.length()), value.toString().strip());
          }
        });
    return settings;
  }

  public int threads() {
    String threads = text(STREAMS, StreamsConfig.NUM_STREAM_THREADS_CONFIG);
    return threads.isEmpty() ? 1 : Math.max(1, Integer.parseInt(threads));
  }

  public int pollRecords() {
    return number(CONSUMER, MAX_POLL_RECORDS_CONFIG);
  }

  public int requestBytes() {
    return number(PRODUCER, MAX_REQUEST_SIZE_CONFIG);
  }

  public boolean gzip() {
    return text(PRODUCER, COMPRESSION_TYPE_CONFIG).equals("gzip");
  }

  private void requireRoom(List<String> prefixes, String name) {
    long needed =
        Polls.SLICE.toMillis() + number(STREAMS, COMMIT_INTERVAL_MS_CONFIG) + SLACK_MILLIS;
    if (number(prefixes, name) < needed) {
      throw new IllegalArgumentException(
          "%s is %d, but %d ms can pass between two commits, and the app would repeat its work for ever; raise it in --config, or lower commit.interval.ms"
              .formatted(name, number(prefixes, name), needed));
    }
  }

  /**
   * Sets a property for one client, unless the user has set it under any prefix that reaches it.
   */
  private void offer(List<String> prefixes, String name, Object value) {
    if (prefixes.stream().noneMatch(prefix -> values.containsKey(prefix + name))) {
      values.put(prefixes.get(0) + name, value.toString());
    }
  }

  /** Returns a client's property; empty where it is not set. */
  private String text(List<String> prefixes, String name) {
    return prefixes.stream()
        .map(prefix -> values.get(prefix + name))
        .filter(Objects::nonNull)
        .map(value -> value.toString().strip())
        .findFirst()
        .orElse("");
  }

  private int number(List<String> prefixes, String name) {
    String text = text(prefixes, name);
    if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "%s is \"%s\"; use a whole number from 0 to %d".formatted(name, text, Integer.MAX_VALUE));
    }
    return Integer.parseInt(text);
  }
}
