package dev.precut.streams.readings;

import dev.precut.historian.MappedLine;
import dev.precut.historian.MessageIntake;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.registry.Registry;
import dev.precut.streams.ClientProperties;
import dev.precut.streams.Feeder;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import dev.precut.streams.intake.Reminder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.jspecify.annotations.Nullable;

/**
 * The path of a reading. Keys say nothing, so a line's readings meet in a repartition topic.
 *
 * <pre>
 * readings → parse ──→ by-line → track ──→ disturbances
 *              │                  ↕  └───→ tag-status
 *              ↓               trackers
 *         dead-letters
 * </pre>
 */
public final class ReadingFeeder implements Feeder {
  static final String STORE = "trackers";
  static final String BY_LINE = "by-line";

  private final List<MappedLine> lines;
  private final List<String> topics;
  private final ClusterSettings cluster;
  private final Function<Site, PartitionWatch> watches;
  private LineOutput.@Nullable Formats formats;

  /**
   * Makes the feeder of some lines.
   *
   * @param topics those that have their readings
   * @throws BadInputException if the lines' tag maps contradict each other
   */
  public ReadingFeeder(ClusterSettings cluster, List<MappedLine> lines, List<String> topics) {
    this(cluster, lines, topics, site -> new BrokerPartitions(cluster, topics, site.waiting()));
  }

  ReadingFeeder(
      ClusterSettings cluster,
      List<MappedLine> lines,
      List<String> topics,
      Function<Site, PartitionWatch> watches) {
    this.cluster = cluster;
    this.lines = List.copyOf(lines);
    this.topics = topics.stream().distinct().toList();
    this.watches = watches;
    // It refuses the maps now, and not on a stream thread.
    new MessageIntake(lines);
  }

  @Override
  public String name() {
    return "readings";
  }

  @Override
  public List<String> topics() {
    return topics;
  }

  @Override
  public List<Topic> outputs() {
    return List.of(Topic.TAG_STATUS);
  }

  @Override
  public void register(Registry registry) {
    formats = new LineOutput.Formats(cluster, registry);
  }

  @Override
  public KStream<Origin, Refused> build(KStream<Origin, byte[]> records, Site site) {
    var meters = new ReadingMeters(site.meters());
    Set<Integer> sources;
    try (PartitionWatch watch = watches.apply(site)) {
      sources = watch.sources();
    }
    var setup =
        new TrackLines.Setup(
            lines,
            sources,
            site.partitions(),
            () -> watches.apply(site),
            Objects.requireNonNull(formats),
            meters);
    site.addStore(STORE);

    KStream<Origin, ParseReadings.Parsed> parsed =
        records.process(
            () -> new ParseReadings(lines, site.registry(), site.settings().maxAhead(), meters),
            Named.as("parse"));
    KStream<String, byte[]> byLine =
        parsed
            .flatMap((origin, part) -> part.batches(), Named.as("key-by-line"))
            .repartition(
                Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                    .withName(BY_LINE)
                    .withNumberOfPartitions(site.partitions()));
    remind(byLine);
    KStream<String, LineOutput.Written> written =
        byLine.process(() -> new TrackLines(setup), Named.as("track"), STORE);
    for (Topic topic : List.of(Topic.DISTURBANCES, Topic.TAG_STATUS)) {
      written
          .flatMapValues(
              each -> each.topic() == topic ? List.of(each.value()) : List.<byte[]>of(),
              Named.as("for-" + topic.suffix()))
          .to(
              cluster.topic(topic),
              Produced.with(Serdes.String(), Serdes.ByteArray()).withName(topic.suffix()));
    }
    return parsed.flatMapValues(
        part -> part.refused() == null ? List.of() : List.of(part.refused()), Named.as("refused"));
  }

  /** Sends each tracking task a record as it starts. The key is its partition, and no line's. */
  @SuppressWarnings("removal") // Kafka 4.4 deprecates the one method that a partitioner must have.
  private void remind(KStream<String, byte[]> byLine) {
    String own = ClientProperties.ofFeeder(cluster, name()).repartition(BY_LINE);
    byLine
        .process(
            () -> new Reminder<String>(task -> Optional.of("" + task.taskId().partition())),
            Named.as("remind"))
        .to(
            (key, value, context) -> own,
            Produced.with(Serdes.String(), Serdes.ByteArray())
                .withName("send-reminder")
                .withStreamPartitioner(
                    (topic, key, value, count) -> Optional.of(Set.of(Integer.parseInt(key)))));
  }
}
