package dev.precut.benchmarks.stream;

import dev.precut.benchmarks.stream.Probe.Trip;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.Logs;
import dev.precut.cli.plants.Plants;
import dev.precut.localkafka.LocalCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.Topics;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.PlantFile;
import dev.precut.streams.AppSettings;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The broker, the app, the copy and the clients all share this process and its cores. */
@Command(
    name = "benchmarks/run stream",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Times cstr5 through Kafka, exactly once. Exits with 1 if a target is missed.")
public final class Main implements Callable<Integer> {
  private static final double TARGET_RATE = 2500;
  private static final int BACKLOGS = 3;
  private static final double STEADY_RATE = 200;
  private static final double TARGET_STEADY_RATIO = 3;
  private static final double TARGET_RATIO = 1.5;

  @Option(names = "--backlog", description = "Events that are sent at once.")
  private int backlog = 40_000;

  @Option(names = "--seconds", description = "The time at 200 events a second.")
  private int seconds = 10;

  @Option(names = "--warm-up", description = "Seconds of that before, for the JIT compiler.")
  private int warmUp = 20;

  @Option(names = "-B", description = "A property of the broker.")
  private Map<String, String> broker = new HashMap<>();

  @Option(names = "--samples", description = "Events of each kind at light load.")
  private int samples = 100;

  @Option(names = "-P", description = "A Kafka Streams property, for the app and the copy alike.")
  private Map<String, String> properties = new HashMap<>();

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Logs.use(LogLevel.WARN);
    Scheduler scheduler = Plants.open(PlantFile.read(Plants.example("cstr5")), Progress.SILENT);
    Path data = Files.createTempDirectory("precut-stream-");
    try (LocalCluster cluster = LocalCluster.start(data, 0, 0, broker)) {
      return measure(cluster, scheduler) ? 0 : 1;
    } finally {
      Utils.delete(data.toFile());
    }
  }

  private boolean measure(LocalCluster cluster, Scheduler scheduler) throws InterruptedException {
    ClusterSettings solving = cluster.settings("precut");
    ClusterSettings copying = cluster.settings("copy");
    Topics.ensure(solving);
    Topics.ensure(copying);
    try (StreamsApp app =
            StreamsApp.start(
                AppSettings.defaults(solving.withDefaults(properties)),
                List.of(scheduler),
                new SimpleMeterRegistry(),
                Throwable::printStackTrace);
        KafkaStreams copy = copy(copying.withDefaults(properties));
        Probe precut = new Probe(solving, scheduler.simulate(1).iterator());
        Probe copied = new Probe(copying, scheduler.simulate(1).iterator())) {
      copy.start();
      while (app.live() && !(app.ready() && copy.state() == KafkaStreams.State.RUNNING)) {
        Thread.sleep(50);
      }
      boolean fast = throughput(precut);
      boolean steady = steady(precut, copied);
      return latency(precut, copied) && fast && steady;
    }
  }

  /**
   * Returns a topology that only copies, under the app's own properties. It has no commit interval,
   * since the app too commits a lone event at once.
   */
  private static KafkaStreams copy(ClusterSettings cluster) {
    StreamsBuilder builder = new StreamsBuilder();
    var bytes = Serdes.ByteArray();
    builder.stream(cluster.topic(Topic.DISTURBANCES), Consumed.with(bytes, bytes))
        .to(cluster.topic(Topic.SCHEDULES), Produced.with(bytes, bytes));
    Map<String, Object> config = AppSettings.defaults(cluster).streamsProperties();
    config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 0);
    return new KafkaStreams(builder.build(), new StreamsConfig(config));
  }

  /** The earlier backlogs have the code compiled, which takes one of two cores for a while. */
  private boolean throughput(Probe precut) {
    System.out.printf(
        "Backlogs of %d events, one stream thread (target: %.0f)%n", backlog, TARGET_RATE);
    double rate = 0;
    for (int round = 0; round < BACKLOGS; round++) {
      long cpuNanos = streamThreadCpuNanos();
      rate = rate(precut.steady(backlog, Double.POSITIVE_INFINITY));
      double micros = (streamThreadCpuNanos() - cpuNanos) / 1e3 / backlog;
      System.out.printf(
          "  Precut  %.0f events/s, at %.0f us of that thread's CPU each%n", rate, micros);
    }
    return rate >= TARGET_RATE;
  }

  private static long streamThreadCpuNanos() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("precut-app-.*-StreamThread-1"))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }

  /** The two take turns of two seconds, so that both meet the same machine. */
  private boolean steady(Probe precut, Probe copied) {
    List<Trip> solved = new ArrayList<>();
    List<Trip> copies = new ArrayList<>();
    for (int second = -warmUp; second < seconds; second += 2) {
      if (second <= 0) {
        solved.clear();
        copies.clear();
      }
      solved.addAll(precut.steady((int) (2 * STEADY_RATE), STEADY_RATE));
      copies.addAll(copied.steady((int) (2 * STEADY_RATE), STEADY_RATE));
    }
    System.out.printf("%.0f events/s for %d s%n", STEADY_RATE, seconds);
    print("Precut", solved);
    print("copy", copies);
    double ratio = millis(solved, 0.5) / millis(copies, 0.5);
    System.out.printf("  p50 against the copy: %.2f (target: %.1f)%n", ratio, TARGET_STEADY_RATIO);
    return ratio <= TARGET_STEADY_RATIO;
  }

  /** The kinds take turns, so that all meet the same machine. */
  private boolean latency(Probe precut, Probe copied) throws InterruptedException {
    List<Trip> direct = new ArrayList<>();
    List<Trip> copies = new ArrayList<>();
    List<Trip> detours = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < 3 * samples; i++) {
      Thread.sleep(20 + random.nextInt(40));
      switch (i % 3) {
        case 0 -> direct.add(precut.one(false));
        case 1 -> copies.add(copied.one(false));
        default -> detours.add(precut.one(true));
      }
    }
    System.out.printf("One event at a time, %d of each kind%n", samples);
    print("Precut", direct);
    print("copy", copies);
    print("detour", detours);
    double ratio = millis(direct, 0.5) / millis(copies, 0.5);
    System.out.printf("  p50 against the copy: %.2f (target: %.1f)", ratio, TARGET_RATIO);
    System.out.printf("; with a detour: %.2f%n", millis(detours, 0.5) / millis(copies, 0.5));
    return ratio <= TARGET_RATIO;
  }

  private static double rate(List<Trip> trips) {
    long first = trips.stream().mapToLong(Trip::sentNanos).min().orElseThrow();
    return trips.size() * 1e9 / (trips.get(trips.size() - 1).readNanos() - first);
  }

  private static void print(String name, List<Trip> trips) {
    System.out.printf(
        "  %-7s p50 %6.1f ms   p99 %6.1f ms%n", name, millis(trips, 0.5), millis(trips, 0.99));
  }

  private static double millis(List<Trip> trips, double quantile) {
    double[] sorted = trips.stream().mapToDouble(Trip::millis).sorted().toArray();
    return sorted[(int) Math.ceil(quantile * sorted.length) - 1];
  }
}
