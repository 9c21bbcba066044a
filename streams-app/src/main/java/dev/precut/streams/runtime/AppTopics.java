package dev.precut.streams.runtime;

import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicRequest;
import dev.precut.schemas.cluster.Topics;
import dev.precut.streams.AppSettings;
import dev.precut.streams.ClientProperties;
import dev.precut.streams.Feeder;
import dev.precut.streams.intake.ReadHistory;
import dev.precut.streams.topology.SizeLimit;
import dev.precut.streams.topology.TopicLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Readies the app's topics on the brokers, and finds out how they are laid out. */
final class AppTopics {
  private static final int USUAL_LIMIT = 1_000_000;
  private static final int NEW_TOPIC_TRIES = 100;
  private static final String IN_SYNC = TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
  private static final Logger LOG = LoggerFactory.getLogger(AppTopics.class);

  private final Admin admin;
  private final AppSettings settings;
  private final ClusterSettings cluster;
  private final ClientProperties properties;

  AppTopics(Admin admin, AppSettings settings) {
    this.admin = admin;
    this.settings = settings;
    this.cluster = settings.cluster();
    this.properties = ClientProperties.ofSchedules(cluster);
  }

  /** Creates what is missing, and checks that the lines' state still fits the partitions. */
  TopicLayout prepare(List<Feeder> feeders) throws InterruptedException, ExecutionException {
    Map<String, Topic> more = new LinkedHashMap<>();
    List<String> written = new ArrayList<>(List.of(properties.detour()));
    Stream.of(Topic.SCHEDULES, Topic.LABELS, Topic.DEAD_LETTERS)
        .map(cluster::topic)
        .forEach(written::add);
    if (settings.jsonSchedules()) {
      more.put(cluster.topic(Topic.JSON_SCHEDULES), Topic.JSON_SCHEDULES);
      written.add(cluster.topic(Topic.JSON_SCHEDULES));
    }
    for (Feeder feeder : feeders) {
      feeder.topics().forEach(name -> more.put(name, Topic.READINGS));
      feeder.outputs().forEach(topic -> more.put(cluster.topic(topic), topic));
    }
    Topics.ensure(cluster, more);
    TopicDescription source = source();
    int partitions = source.partitions().size();
    String changelog = properties.changelog();
    if (admin.listTopics().names().get().contains(changelog)) {
      int before = describe(changelog).partitions().size();
      if (before != partitions) {
        throw new ClusterException(
            "topic %s has %d partitions, but the lines' state is laid out for %d. Delete topics %s and %s to go on; each line then starts without its demand, stock and orders"
                .formatted(source.name(), partitions, before, changelog, properties.detour()));
      }
    }
    createRepartitions(List.of(properties.detour()), partitions);
    Map<String, SizeLimit> limits = new HashMap<>();
    for (String topic : written) {
      limits.put(topic, limit(topic));
    }
    return new TopicLayout(
        source.topicId().toString(),
        partitions,
        topic -> Objects.requireNonNull(limits.get(topic)));
  }

  /** Creates a topology's repartition topics, which it must have given that many partitions. */
  void createRepartitions(Topology topology, ClientProperties client, int partitions)
      throws InterruptedException, ExecutionException {
    createRepartitions(
        topology.describe().subtopologies().stream()
            .flatMap(part -> part.nodes().stream())
            .map(node -> node instanceof TopologyDescription.Sink sink ? sink.topic() : null)
            .filter(topic -> topic != null && topic.endsWith("-repartition"))
            .map(topic -> client.applicationId() + "-" + topic)
            .toList(),
        partitions);
  }

  /** Kafka Streams would create them with a {@code segment.bytes}, which some services refuse. */
  private void createRepartitions(List<String> names, int partitions)
      throws InterruptedException, ExecutionException {
    int replicas = replicas();
    Map<String, String> wishes =
        Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG,
            "-1",
            IN_SYNC,
            replicas >= 3 ? "2" : "1");
    Set<String> existing = admin.listTopics().names().get();
    TopicRequest.create(
        admin,
        names.stream()
            .filter(name -> !existing.contains(name))
            .map(
                name ->
                    new TopicRequest(
                        name, partitions, replicas, wishes, properties.topicSettings()))
            .toList());
  }

  /** Makes the changelogs as safe as the detour's topic, by settings that the cluster has taken. */
  void addReplication(Map<String, Object> streams) throws InterruptedException, ExecutionException {
    streams.putIfAbsent(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicas());
    ConfigEntry inSync = config(properties.detour()).get(IN_SYNC);
    if (inSync != null && inSync.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
      streams.putIfAbsent(StreamsConfig.topicPrefix(IN_SYNC), inSync.value());
    }
  }

  /** Returns the ids of a client's input topics, and its group's offsets. */
  ReadHistory history(ClientProperties client, List<String> topics)
      throws InterruptedException, ExecutionException {
    Map<String, String> ids = new HashMap<>();
    for (String topic : topics) {
      ids.put(topic, String.valueOf(describe(topic).topicId()));
    }
    Map<TopicPartition, Long> committed = new HashMap<>();
    try {
      var offsets = admin.listConsumerGroupOffsets(client.applicationId());
      offsets
          .partitionsToOffsetAndMetadata()
          .get()
          .forEach(
              (partition, next) -> {
                if (next != null) {
                  committed.put(partition, next.offset());
                }
              });
    } catch (ExecutionException e) {
      LOG.debug(
          "The group's offsets are not known, so each read mark starts with its next record", e);
    }
    return new ReadHistory(ids, committed);
  }

  /** The brokers' default is often one replica, which would make the state the weakest link. */
  private int replicas() throws InterruptedException, ExecutionException {
    Object chosen = properties.map().get(StreamsConfig.REPLICATION_FACTOR_CONFIG);
    return chosen == null
        ? source().partitions().get(0).replicas().size()
        : Integer.parseInt(chosen.toString().strip());
  }

  private TopicDescription source() throws InterruptedException, ExecutionException {
    return describe(cluster.topic(Topic.DISTURBANCES));
  }

  private SizeLimit limit(String topic) throws InterruptedException, ExecutionException {
    Config config = config(topic);
    ConfigEntry bytes = config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
    ConfigEntry codec = config.get(TopicConfig.COMPRESSION_TYPE_CONFIG);
    return new SizeLimit(
        properties.requestBytes(),
        bytes == null || bytes.value() == null ? USUAL_LIMIT : Integer.parseInt(bytes.value()),
        properties.gzip()
            && (codec == null || String.valueOf(codec.value()).matches("producer|gzip")));
  }

  /** A topic that was created a moment ago may not have reached the broker that is asked. */
  private TopicDescription describe(String topic) throws InterruptedException, ExecutionException {
    for (int tries = 1; ; tries++) {
      try {
        return Objects.requireNonNull(
            admin.describeTopics(Set.of(topic)).allTopicNames().get().get(topic));
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || tries == NEW_TOPIC_TRIES) {
          throw e;
        }
        Thread.sleep(100);
      }
    }
  }

  private Config config(String topic) throws InterruptedException, ExecutionException {
    describe(topic);
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      return Objects.requireNonNull(
          admin.describeConfigs(Set.of(resource)).all().get().get(resource));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof AuthorizationException
          || e.getCause() instanceof UnknownTopicOrPartitionException) {
        return new Config(List.of());
      }
      throw e;
    }
  }
}
