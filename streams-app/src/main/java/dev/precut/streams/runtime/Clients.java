package dev.precut.streams.runtime;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.streams.AppSettings;
import dev.precut.streams.ClientProperties;
import dev.precut.streams.DiskState;
import dev.precut.streams.Feeder;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.SchemaLookups;
import dev.precut.streams.topology.AppMetrics;
import dev.precut.streams.topology.Refuse;
import dev.precut.streams.topology.ScheduleTopology;
import dev.precut.streams.topology.Steps;
import dev.precut.streams.topology.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets up an instance's Kafka Streams clients. Each comes as the step that starts it. */
final class Clients {
  private static final String FEEDER_STORE = "intake";
  private static final Logger LOG = LoggerFactory.getLogger(Clients.class);

  private final AppSettings settings;
  private final ClusterSettings cluster;
  private final AppTopics topics;
  private final TopicLayout layout;
  private final SchemaLookups lookups;
  private final AppMetrics metrics;
  private final Consumer<Throwable> onFailure;

  Clients(
      AppSettings settings,
      AppTopics topics,
      TopicLayout layout,
      SchemaLookups lookups,
      AppMetrics metrics,
      Consumer<Throwable> onFailure) {
    this.settings = settings;
    this.cluster = settings.cluster();
    this.topics = topics;
    this.layout = layout;
    this.lookups = lookups;
    this.metrics = metrics;
    this.onFailure = onFailure;
  }

  Supplier<RunningTopology> ofSchedules(Steps steps)
      throws InterruptedException, ExecutionException {
    ClientProperties client = ClientProperties.ofSchedules(cluster);
    Inlet inlet =
        inlet(client, Lines.STORE, List.of(cluster.topic(Topic.DISTURBANCES), client.detour()));
    return starter(
        new ScheduleTopology(settings, layout, inlet, steps, metrics).build(),
        client,
        inlet,
        () -> {
          metrics.rebalanced();
          LOG.info("Taking events");
        });
  }

  Supplier<RunningTopology> of(Feeder feeder, MeterRegistry meters)
      throws InterruptedException, ExecutionException {
    ClientProperties client = ClientProperties.ofFeeder(cluster, feeder.name());
    Inlet inlet = inlet(client, FEEDER_STORE, feeder.topics());
    StreamsBuilder builder = new StreamsBuilder();
    Feeder.Site site =
        new Feeder.Site(
            builder, settings, lookups, layout.partitions(), meters, inlet.backpressure()::records);
    site.addStore(FEEDER_STORE);
    Refuse.all(
        feeder.build(inlet.stream(builder, "source", feeder.topics()), site),
        cluster,
        layout,
        metrics);
    Topology topology = builder.build();
    topics.createRepartitions(topology, client, layout.partitions());
    return starter(topology, client, inlet, () -> LOG.info("Taking {}", feeder.name()));
  }

  private Inlet inlet(ClientProperties client, String store, List<String> sources)
      throws InterruptedException, ExecutionException {
    return new Inlet(
        store,
        lookups,
        topics.history(client, sources),
        client.pollRecords(),
        cluster.waitingBytes());
  }

  private Supplier<RunningTopology> starter(
      Topology topology, ClientProperties client, Inlet inlet, Runnable onRunning)
      throws InterruptedException, ExecutionException {
    Map<String, Object> properties = client.map(inlet.polls());
    topics.addReplication(properties);
    Path folder = settings.stateDir();
    if (folder != null) {
      DiskState.configure(folder, layout.id(), properties);
    }
    return () ->
        RunningTopology.start(
            topology, properties, inlet.backpressure(), cluster, onRunning, onFailure);
  }
}
