package dev.precut.streams.topology;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.Topic;
import dev.precut.streams.AppSettings;
import dev.precut.streams.ClientProperties;
import dev.precut.streams.DiskState;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * The path of an event. It is one task and one transaction, unless the event takes the detour or
 * has to wait, for its schema or for a slow solve.
 *
 * <pre>
 * disturbances → intake → validate → solve ──→ publish → schedules, labels, dead-letters
 *                          ↓    ↑      ↑          │
 *                          detour      └─ lines ←─┘
 * </pre>
 */
public final class ScheduleTopology {
  private final AppSettings settings;
  private final TopicLayout layout;
  private final Inlet inlet;
  private final Steps steps;
  private final AppMetrics metrics;
  private final String source;
  private final String detour;

  public ScheduleTopology(
      AppSettings settings, TopicLayout layout, Inlet inlet, Steps steps, AppMetrics metrics) {
    this.settings = settings;
    this.layout = layout;
    this.inlet = inlet;
    this.steps = steps;
    this.metrics = metrics;
    this.source = settings.cluster().topic(Topic.DISTURBANCES);
    this.detour = ClientProperties.ofSchedules(settings.cluster()).detour();
  }

  public Topology build() {
    StreamsBuilder builder = new StreamsBuilder();
    // A cache is emptied task by task at a commit, each time with a request to the brokers.
    builder.addStateStore(DiskState.store(Lines.STORE, settings));

    KStream<Origin, Passage<Event.Answer>> answered =
        validAtHome(inlet.stream(builder, "disturbances", List.of(source)))
            .process(() -> new Solve(steps, layout, inlet, metrics), Named.as("solve"), Lines.STORE)
            .process(() -> new Publish(inlet, metrics), Named.as("publish"), Lines.STORE);
    KStream<byte[], Event.Answer> published =
        answered.flatMap((origin, passage) -> published(passage), Named.as("published"));
    write(published, Event.Answer::avro, Topic.SCHEDULES);
    write(published, answer -> List.of(answer.label()), Topic.LABELS);
    if (settings.jsonSchedules()) {
      write(published, Event.Answer::json, Topic.JSON_SCHEDULES);
    }
    Refuse.all(
        answered
            .flatMapValues(ScheduleTopology::refused, Named.as("refused"))
            .process(
                () -> new Stranded(steps.plants(), inlet, source),
                Named.as("stranded"),
                Lines.STORE),
        settings.cluster(),
        layout,
        metrics);
    return builder.build();
  }

  /**
   * Brings each line's events to one partition, whatever their keys and their producer's
   * partitioner. Only those that are not there already pay for a second transaction.
   */
  private KStream<Origin, Passage<Event.Valid>> validAtHome(KStream<Origin, byte[]> records) {
    KStream<Origin, Passage<Event.Valid>> all = validate(records, "validate");
    KStream<Detour, byte[]> reminders =
        inlet
            .reminders(records, task -> Stranded.anyIn(task, steps.plants()))
            .selectKey(
                (origin, value) -> new Detour(origin, origin.partition()),
                Named.as("send-reminder"));
    KStream<Origin, byte[]> broughtHome =
        all.filter((origin, event) -> home(origin, event) != origin.partition(), Named.as("away"))
            .peek((origin, event) -> metrics.rerouted(), Named.as("count-detours"))
            .map(
                (origin, event) ->
                    KeyValue.pair(new Detour(origin, home(origin, event)), event.received()),
                Named.as("send-home"))
            .merge(reminders, Named.as("with-reminders"))
            .repartition(detour())
            .selectKey((key, value) -> key.origin(), Named.as("arrive-home"));
    return all.filter(
            (origin, event) -> home(origin, event) == origin.partition(), Named.as("home"))
        .merge(
            validate(
                inlet.admit(broughtHome, ClientProperties.DETOUR, List.of(detour)),
                "validate-at-home"),
            Named.as("merge"));
  }

  private KStream<Origin, Passage<Event.Valid>> validate(
      KStream<Origin, byte[]> records, String name) {
    return records.process(() -> new Validate(steps, layout, layout.limit(detour)), Named.as(name));
  }

  /** A refused record has no line, and stays where it is. */
  private int home(Origin origin, Passage<Event.Valid> passage) {
    return passage instanceof Passage.Onward<Event.Valid> valid
        ? layout.home(valid.value().key())
        : origin.partition();
  }

  @SuppressWarnings("removal") // Kafka 4.4 deprecates the one method that a partitioner must have.
  private Repartitioned<Detour, byte[]> detour() {
    return Repartitioned.with(Detour.serde(source), Serdes.ByteArray())
        .withName(ClientProperties.DETOUR)
        .withNumberOfPartitions(layout.partitions())
        .withStreamPartitioner((topic, key, value, count) -> Optional.of(Set.of(key.home())));
  }

  private void write(
      KStream<byte[], Event.Answer> answers,
      Function<Event.Answer, List<byte[]>> part,
      Topic topic) {
    answers
        .flatMapValues(answer -> part.apply(answer), Named.as("for-" + topic.suffix()))
        .to(
            settings.cluster().topic(topic),
            Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(topic.suffix()));
  }

  private static List<KeyValue<byte[], Event.Answer>> published(Passage<Event.Answer> passage) {
    return passage instanceof Passage.Onward<Event.Answer> onward
        ? List.of(KeyValue.pair(onward.value().key(), onward.value()))
        : List.of();
  }

  private static List<Refused> refused(Passage<Event.Answer> passage) {
    return passage instanceof Passage.Stopped<Event.Answer> stopped
        ? List.of(stopped.refused())
        : List.of();
  }
}
