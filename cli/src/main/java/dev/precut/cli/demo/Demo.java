package dev.precut.cli.demo;

import dev.precut.cli.console.Console;
import dev.precut.cli.output.Format;
import dev.precut.cli.output.ScheduleWriter;
import dev.precut.cli.plants.Plants;
import dev.precut.cli.service.Lifetime;
import dev.precut.dashboard.Dashboard;
import dev.precut.historian.MappedLine;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.localkafka.LocalCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Schedule;
import dev.precut.streams.AppSettings;
import dev.precut.streams.readings.ReadingFeeder;
import dev.precut.streams.runtime.StreamsApp;
import dev.precut.trainer.app.Trainer;
import dev.precut.trainer.app.TrainerSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Starts the parts, lets a simulated reactor and a simulated site take turns, and prints every
 * schedule.
 */
final class Demo {
  private static final Duration POLL = Duration.ofMillis(20);
  private static final Duration READING_PAUSE = Duration.ofSeconds(1);
  private static final Duration MODEL_WAIT = Duration.ofMinutes(3);

  /** One turn in so many is the site's, whose turns are longer. */
  private static final int TURNS_A_ROUND = 5;

  /** Short, since the broker and the trainer are starting on the same cores. */
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  /** The lines' clocks soon run ahead of this machine's. */
  private static final Duration MAX_AHEAD = Duration.ofDays(100L * 365);

  private final Console console;
  private final Format format;
  private final Ports ports;
  private final Plant reactor = PlantFile.read(Plants.example("cstr5-live"));
  private final Plant site = PlantFile.read(Plants.example("site"));
  private final List<MappedLine> mapped =
      List.of(mapped(reactor, "cstr5-live"), mapped(site, "site-L1"), mapped(site, "site-L2"));

  /** The paper's own plant has no simulated line, and answers the page's form and other senders. */
  private final Plant papers = PlantFile.read(Plants.example("cstr5"));

  /** Zero stands for any free port. */
  record Ports(int kafka, int registry, int dashboard) {}

  Demo(Console console, Format format, Ports ports) {
    this.console = console;
    this.format = format;
    this.ports = ports;
  }

  /** Runs until that many schedules are printed, or without a number until a signal. */
  void run(@Nullable Path data, @Nullable Long events, long seed) throws IOException {
    Trainer.preload();
    try (Lifetime life = Lifetime.begin()) {
      console.tell("Starting Kafka, the streams app and the trainer. Ctrl-C stops them.");
      Path folder = data == null ? temporaryFolder(life) : data;
      ClusterSettings cluster =
          life.own(LocalCluster.start(folder, ports.kafka(), ports.registry())).settings("precut");
      Topics.ensure(cluster);
      if (life.running()) {
        Story story = new Story(cluster, seed);
        Producer<byte[], byte[]> producer = cluster.newProducer();
        life.own(() -> producer.close(Duration.ZERO));
        List<SimulatedLine> lines =
            Stream.of(reactor, site)
                .map(
                    plant ->
                        new SimulatedLine(
                            plant,
                            maps(plant),
                            story.of(plant, maps(plant)),
                            seed,
                            cluster,
                            producer))
                .toList();
        TopicReader reader = life.own(TopicReader.open(cluster, Topic.SCHEDULES));
        reader.seekToEnd();
        StreamsApp app = startApps(life, cluster);
        Dashboard dashboard =
            life.own(
                Dashboard.withForm(
                    cluster, ports.dashboard(), papers, Mishaps.of(lines.get(0), lines.get(1))));
        console.tell("Dashboard: " + dashboard.url());
        console.tell(
            "Other precut commands reach the demo with: --bootstrap %s --registry %s"
                .formatted(cluster.bootstrap(), cluster.registryUrl()));
        WireFormat<Schedule> schedules = new WireFormat<>(Codecs.SCHEDULE, cluster.registry());
        play(life, app, lines, () -> read(reader, schedules), events);
      }
      life.stop();
      life.await();
    }
  }

  private StreamsApp startApps(Lifetime life, ClusterSettings cluster) {
    MeterRegistry meters = new SimpleMeterRegistry();
    List<Scheduler> plants =
        Stream.of(reactor, site, papers)
            .map(plant -> Plants.open(plant, console.progress()))
            .toList();
    life.own(
        Trainer.start(
            cluster, plants.subList(0, 1), TrainerSettings.defaults(), meters, life::fail));
    var settings = new AppSettings(cluster, AppSettings.SOLVE, null, MAX_AHEAD, WARM_UP);
    var readings = new ReadingFeeder(cluster, mapped, List.of(cluster.topic(Topic.READINGS)));
    return life.own(StreamsApp.start(settings, plants, List.of(readings), meters, life::fail));
  }

  private void play(
      Lifetime life,
      StreamsApp app,
      List<SimulatedLine> lines,
      Supplier<List<Schedule>> schedules,
      @Nullable Long events) {
    ScheduleWriter writer = new ScheduleWriter(format, console.out());
    long limit = events == null ? Long.MAX_VALUE : events;
    long beforeModel = Math.max(1, limit / 4);
    Duration pause = events == null ? READING_PAUSE : Duration.ZERO;
    Instant patienceEnds = Instant.now().plus(MODEL_WAIT);
    Instant nextTurn = Instant.MIN;
    SimulatedLine moving = lines.get(0);
    MovedWork moved = new MovedWork();
    boolean told = false;
    for (long printed = 0, turns = 0; printed < limit && life.running(); ) {
      boolean sitesTurn = turns % TURNS_A_ROUND == 1;
      // Only the reactor's cuts are chosen by a model.
      boolean waiting =
          printed >= beforeModel
              && !sitesTurn
              && moving.isResting()
              && !app.hasModel(reactor)
              && Instant.now().isBefore(patienceEnds);
      if (waiting && !told) {
        console.tell("Waiting for the trainer's first model.");
        told = true;
      }
      if (app.ready() && !waiting) {
        if (!moving.isResting()) {
          moving.advance();
        } else if (!Instant.now().isBefore(nextTurn)) {
          moving = lines.get(sitesTurn ? 1 : 0);
          turns++;
          moving.advance();
          nextTurn = Instant.now().plus(pause);
        }
      }
      for (Schedule schedule : schedules.get()) {
        lines.forEach(line -> line.receive(schedule));
        if (printed++ < limit) {
          writer.write(schedule);
          moved.by(schedule).ifPresent(console::tell);
        }
      }
    }
  }

  private static List<Schedule> read(TopicReader reader, WireFormat<Schedule> format) {
    List<Schedule> come = new ArrayList<>();
    reader.poll(POLL).forEach(record -> come.add(format.read(record)));
    return come;
  }

  private static MappedLine mapped(Plant plant, String tags) {
    return new MappedLine(
        plant, TagMapFile.read(Plants.example("tags/" + tags + ".tags"), plant, null));
  }

  private List<TagMap> maps(Plant plant) {
    return mapped.stream()
        .filter(line -> line.plant().name().equals(plant.name()))
        .map(MappedLine::map)
        .toList();
  }

  private static Path temporaryFolder(Lifetime life) throws IOException {
    Path folder = Files.createTempDirectory("precut-demo-");
    life.own(() -> Utils.delete(folder.toFile()));
    return folder;
  }
}
