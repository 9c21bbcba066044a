package dev.precut.streams.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.historian.MappedLine;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.records.Codec;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.streams.AppSettings;
import dev.precut.streams.Feeder;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/** The readings' topology in a test driver. A record's key gives the partition that it came on. */
final class ReadingRig implements AutoCloseable {
  static final Instant START = Instant.parse("2026-01-15T06:00:00Z");
  static final Plant CSTR5 =
      PlantFile.read(Path.of(System.getProperty("precut.root"), "plants/cstr5.yaml"));
  private static final ClusterSettings CLUSTER =
      ClusterSettings.of("localhost:9092", "http://localhost:8081", "test", Map.of());
  private static final String TOPIC = "test.readings";

  final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  final Registry registry = Registry.inMemory();
  final List<Refused> refused = new ArrayList<>();
  final TopologyTestDriver driver;

  /** The partitions that the brokers will call read to their ends. */
  final Set<Integer> readToEnd = new HashSet<>();

  private final List<Disturbance> events = new ArrayList<>();
  private final TestInputTopic<String, byte[]> input;

  ReadingRig(int partitions, MappedLine... lines) {
    this(partitions, Map.of(), lines);
  }

  /** Starts on the entries of an earlier store. */
  ReadingRig(int partitions, Map<String, byte[]> stored, MappedLine... lines) {
    Set<Integer> all = sources(IntStream.range(0, partitions).boxed().toList());
    PartitionWatch watch =
        new PartitionWatch() {
          @Override
          public Set<Integer> sources() {
            return all;
          }

          @Override
          public Future<Progress> ask(String group, int task) {
            return CompletableFuture.completedFuture(
                new Progress(all, ReadingRig.sources(readToEnd)));
          }

          @Override
          public void close() {}
        };
    var feeder = new ReadingFeeder(CLUSTER, List.of(lines), List.of(TOPIC), site -> watch);
    var builder =
        new StreamsBuilder() {
          private boolean hasStore;

          /** The step that restores the store needs it before the feeder adds it. */
          @Override
          public synchronized StreamsBuilder addStateStore(StoreBuilder<?> store) {
            boolean first = !hasStore;
            hasStore = true;
            return first ? super.addStateStore(store) : this;
          }
        };
    var site =
        new Feeder.Site(builder, AppSettings.defaults(CLUSTER), registry, 1, meters, () -> 0);
    site.addStore(ReadingFeeder.STORE);
    feeder.register(registry);
    KStream<Origin, byte[]> records =
        builder.stream(TOPIC, Consumed.with(Serdes.String(), Serdes.ByteArray()))
            .selectKey((key, value) -> new Origin(null, TOPIC, Integer.parseInt(key), 0))
            .process(() -> new Restore(stored), ReadingFeeder.STORE);
    feeder.build(records, site).foreach((origin, letter) -> refused.add(letter));
    var properties = new Properties();
    properties.put("application.id", "test-app-readings");
    driver = new TopologyTestDriver(builder.build(), properties);
    input =
        driver.createInputTopic(
            TOPIC, Serdes.String().serializer(), Serdes.ByteArray().serializer());
  }

  /** Fills the store before the steps after it start, as its changelog would. */
  private record Restore(Map<String, byte[]> stored, List<ProcessorContext<Origin, byte[]>> context)
      implements Processor<Origin, byte[], Origin, byte[]> {
    Restore(Map<String, byte[]> stored) {
      this(stored, new ArrayList<>());
    }

    @Override
    public void init(ProcessorContext<Origin, byte[]> given) {
      context.add(given);
      KeyValueStore<String, byte[]> store = given.getStateStore(ReadingFeeder.STORE);
      stored.forEach(store::put);
    }

    @Override
    public void process(Record<Origin, byte[]> record) {
      context.get(0).forward(record);
    }
  }

  private static Set<Integer> sources(Collection<Integer> partitions) {
    return partitions.stream()
        .map(each -> PartitionWatch.source(TOPIC, each))
        .collect(Collectors.toSet());
  }

  static MappedLine line(String name, String keys) {
    return new MappedLine(
        CSTR5,
        TagMapFile.parse(
            "tags",
            "line: %s\nsource: plain\nhorizonStart: %s\n%s".formatted(name, START, keys),
            CSTR5));
  }

  static String json(String tag, int minute, Object value) {
    return "{\"tag\": \"%s\", \"timestamp\": \"%s\", \"value\": %s}"
        .formatted(tag, START.plusSeconds(60L * minute), value);
  }

  ReadingRig send(int partition, String... texts) {
    Stream.of(texts).forEach(text -> send(partition, text.getBytes(UTF_8)));
    return this;
  }

  void send(int partition, byte[] value) {
    input.pipeInput("" + partition, value);
  }

  /** Lets the timers fire until the brokers have been asked twice. */
  ReadingRig settle() {
    for (int i = 0; i < 4; i++) {
      driver.advanceWallClockTime(Duration.ofMillis(300));
    }
    return this;
  }

  List<Disturbance> events() {
    events.addAll(read(Topic.DISTURBANCES, Codecs.DISTURBANCE));
    return events;
  }

  <T> List<T> read(Topic topic, Codec<T> codec) {
    var format = new WireFormat<>(codec, registry);
    return driver
        .createOutputTopic(
            CLUSTER.topic(topic), Serdes.String().deserializer(), Serdes.ByteArray().deserializer())
        .readValuesToList()
        .stream()
        .map(format::read)
        .toList();
  }

  Map<String, byte[]> stored() {
    Map<String, byte[]> entries = new TreeMap<>();
    try (var all = driver.<String, byte[]>getKeyValueStore(ReadingFeeder.STORE).all()) {
      all.forEachRemaining(entry -> entries.put(entry.key, entry.value));
    }
    return entries;
  }

  double count(String name, String... tags) {
    return meters.get(name).tags(tags).counter().count();
  }

  @Override
  public void close() {
    driver.close();
  }
}
