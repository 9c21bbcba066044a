package dev.precut.benchmarks.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.Logs;
import dev.precut.cli.plants.Plants;
import dev.precut.historian.MappedLine;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.localkafka.LocalCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.streams.AppSettings;
import dev.precut.streams.Feeder;
import dev.precut.streams.readings.ReadingFeeder;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The broker and the app share this process. Readings of cstr5's seven tags, one a second each, go
 * in as a JSON record apiece. Each round is written first, and is timed from the commit that makes
 * it visible to the event of its last instant.
 */
@Command(
    name = "benchmarks/run readings",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Times readings through Kafka and the estimator, exactly once, on one stream thread. Exits with 1 if a target is missed.")
public final class Main implements Callable<Integer> {
  private static final double TARGET_RATE = 20_000;
  private static final double MOST_GROWTH_MEGABYTES = 10;
  private static final Instant START = Instant.parse("2025-01-15T06:00:00Z");
  private static final int EVERY_SECONDS = 900;
  private static final String TAGS =
      """
      line: line-1
      source: plain
      horizonStart: 2025-01-15T06:00:00Z
      every: 15m
      estimate: {c0: {spread: 0.05, drift: 0.01}}
      tags:
        R1.CONC.PV: {state: c, noise: 0.002, staleAfter: 30m}
        R1.FLOW.SP: {input: Q}
        TK1.AMOUNT: {inventory: P1}
        TK2.AMOUNT: {inventory: P2}
        TK3.AMOUNT: {inventory: P3}
        TK4.AMOUNT: {inventory: P4}
        TK5.AMOUNT: {inventory: P5}
      """;

  @Option(names = "--readings", description = "In all, at least.")
  private long readings = 10_000_000;

  @Option(names = "--rounds", description = "The live heap is measured after each.")
  private int rounds = 10;

  @Option(names = "--partitions", description = "Of the readings topic. The key is the tag.")
  private int partitions = 1;

  private final Random random = new Random(1);
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Logs.use(LogLevel.WARN);
    Plant plant = PlantFile.read(Plants.example("cstr5"));
    Path data = Files.createTempDirectory("precut-readings-");
    try (LocalCluster cluster = LocalCluster.start(data, 0, 0)) {
      return measure(
              cluster.settings("precut"),
              new MappedLine(plant, TagMapFile.parse("tags", TAGS, plant)))
          ? 0
          : 1;
    } finally {
      Utils.delete(data.toFile());
    }
  }

  private boolean measure(ClusterSettings cluster, MappedLine line) throws Exception {
    String topic = cluster.topic(Topic.READINGS);
    try (Admin admin = cluster.newAdmin()) {
      admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all().get();
    }
    Topics.ensure(cluster);
    Map<String, Object> properties = cluster.producerProperties();
    properties.putAll(
        Map.of(
            "transactional.id",
            "gateway",
            "transaction.timeout.ms",
            600_000,
            "linger.ms",
            50,
            "batch.size",
            1 << 18,
            "buffer.memory",
            2 << 20));
    var settings =
        new AppSettings(cluster, AppSettings.SOLVE, null, AppSettings.MAX_AHEAD, Duration.ZERO);
    List<Feeder> feeders = List.of(new ReadingFeeder(cluster, List.of(line), List.of(topic)));
    List<Tag> tags = line.map().tags();
    long seconds = EVERY_SECONDS * (readings / rounds / tags.size() / EVERY_SECONDS + 1);
    try (StreamsApp app =
            StreamsApp.start(
                settings,
                List.of(Plants.open(line.plant(), Progress.SILENT)),
                feeders,
                meters,
                Throwable::printStackTrace);
        var producer = new KafkaProducer<byte[], byte[]>(properties);
        TopicReader events = TopicReader.open(cluster, Topic.DISTURBANCES)) {
      producer.initTransactions();
      while (app.live() && !app.ready()) {
        Thread.sleep(50);
      }
      System.out.println(
          "| Readings | A second | A second of the thread's CPU | Live heap, MB |\n|---:|---:|---:|---:|");
      double[] heap = new double[rounds];
      long nanos = 0;
      for (int round = 0; round < rounds; round++) {
        producer.beginTransaction();
        // A round ends one second after an event's instant, which closes that.
        for (long second = round == 0 ? 0 : round * seconds + 2;
            second < (round + 1) * seconds + 2;
            second++) {
          send(producer, topic, tags, second);
        }
        producer.flush();
        long cpu = threadNanos();
        long start = System.nanoTime();
        producer.commitTransaction();
        for (long left = seconds / EVERY_SECONDS + (round == 0 ? 1 : 0); left > 0 && app.live(); ) {
          left -= events.poll(Duration.ofMillis(100)).count();
        }
        long took = System.nanoTime() - start;
        nanos += took;
        double count = 1e9 * seconds * tags.size();
        double perCpu = count / (threadNanos() - cpu);
        heap[round] = liveMegabytes();
        System.out.printf(
            Locale.ROOT,
            "| %,d | %,.0f | %,.0f | %.1f |%n",
            (round + 1) * seconds * tags.size(),
            count / took,
            perCpu,
            heap[round]);
      }
      double rate = 1e9 * rounds * seconds * tags.size() / nanos;
      double growth = heap[rounds - 1] - heap[0];
      double late = meters.get("precut.readings.late").counter().count();
      System.out.printf(
          Locale.ROOT,
          "%,.0f readings a second (target: %,.0f), %.0f late; the heap grew by %.1f MB (target: under %.0f)%n",
          rate,
          TARGET_RATE,
          late,
          growth,
          MOST_GROWTH_MEGABYTES);
      return app.live() && rate >= TARGET_RATE && late == 0 && growth < MOST_GROWTH_MEGABYTES;
    }
  }

  private void send(Producer<byte[], byte[]> producer, String topic, List<Tag> tags, long second) {
    String time = START.plusSeconds(second).toString();
    for (Tag tag : tags) {
      double value =
          switch (tag.role()) {
            case STATE -> Math.rint(5e4 + 200 * random.nextGaussian()) / 1e5;
            case INPUT -> 2500;
            default -> 2000;
          };
      String json =
          "{\"tag\": \""
              + tag.name()
              + "\", \"timestamp\": \""
              + time
              + "\", \"value\": "
              + value
              + ", \"quality\": \"Good\"}";
      var unused =
          producer.send(
              new ProducerRecord<>(topic, tag.name().getBytes(UTF_8), json.getBytes(UTF_8)));
    }
  }

  private static long threadNanos() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches(".*-readings-.*StreamThread-[0-9]+"))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }

  private static double liveMegabytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }
}
