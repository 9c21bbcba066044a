package dev.precut.streams.runtime;

import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.registry.RegistryUnavailableException;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.streams.AppSettings;
import dev.precut.streams.ClientProperties;
import dev.precut.streams.Feeder;
import dev.precut.streams.intake.SchemaLookups;
import dev.precut.streams.topology.AppMetrics;
import dev.precut.streams.topology.ServedPlant;
import dev.precut.streams.topology.Steps;
import dev.precut.streams.topology.TopicLayout;
import dev.precut.streams.topology.WarmUp;
import dev.precut.surrogate.ModelCatalog;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of the app. It starts in the background: it sets up the topics, waits for the
 * registry, reads the models, warms up, and then takes events.
 */
public final class StreamsApp implements AutoCloseable {
  private static final Duration THREAD_STOP = Duration.ofSeconds(10);
  private static final Logger LOG = LoggerFactory.getLogger(StreamsApp.class);

  private final AppSettings settings;
  private final List<Scheduler> schedulers;
  private final List<Feeder> feeders;
  private final MeterRegistry meters;
  private final Consumer<Throwable> onFailure;
  private final AppMetrics metrics;
  private final SchemaLookups lookups;
  private final BrokerWatch brokers;
  private final ModelCatalog models = new ModelCatalog();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ExecutorService background =
      Executors.newCachedThreadPool(daemons("precut-background"));
  private final List<ExecutorService> pools = new CopyOnWriteArrayList<>();
  private final List<RunningTopology> running = new CopyOnWriteArrayList<>();
  private volatile boolean failed;
  private volatile boolean closing;

  private interface Task {
    void run() throws InterruptedException;
  }

  private StreamsApp(
      AppSettings settings,
      List<Scheduler> schedulers,
      List<Feeder> feeders,
      MeterRegistry meters,
      Consumer<Throwable> onFailure) {
    // A large book's records fit a usual topic only when compressed. Every client can read gzip.
    boolean books = schedulers.stream().anyMatch(each -> each.plant().planning().isPresent());
    this.settings =
        books ? settings.withDefault(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip") : settings;
    this.feeders = List.copyOf(feeders);
    this.meters = meters;
    this.schedulers = List.copyOf(schedulers);
    this.onFailure = onFailure;
    this.metrics = new AppMetrics(meters);
    pools.add(background);
    this.lookups = new SchemaLookups(settings.cluster().registry(), background);
    this.brokers = new BrokerWatch(settings.cluster().bootstrap());
  }

  /**
   * Starts an instance, and returns at once.
   *
   * @param schedulers one for each plant to serve
   * @param onFailure hears, on any thread, of what the instance cannot go on after; close it then
   */
  public static StreamsApp start(
      AppSettings settings,
      List<Scheduler> schedulers,
      MeterRegistry meters,
      Consumer<Throwable> onFailure) {
    return start(settings, schedulers, List.of(), meters, onFailure);
  }

  /** Starts an instance that also runs feeders. */
  public static StreamsApp start(
      AppSettings settings,
      List<Scheduler> schedulers,
      List<Feeder> feeders,
      MeterRegistry meters,
      Consumer<Throwable> onFailure) {
    StreamsApp app = new StreamsApp(settings, schedulers, feeders, meters, onFailure);
    app.addMeters();
    app.spawn("precut-app", app::run);
    return app;
  }

  /** Returns false once the instance has failed for good. Waiting for a server is no failure. */
  public boolean live() {
    return !failed;
  }

  /** Returns whether the instance is warm, has its partitions, and waits for no server. */
  public boolean ready() {
    return running.size() > feeders.size()
        && running.stream().allMatch(RunningTopology::running)
        && brokers.reachable()
        && !lookups.waiting();
  }

  /** Returns whether a model chooses the plant's cuts now, rather than the fallback. */
  public boolean hasModel(Plant plant) {
    return models.current(plant, settings.solve().master()).isPresent();
  }

  /** Commits, and hands the partitions to the other instances, which redo any unfinished solve. */
  @Override
  public void close() {
    synchronized (this) {
      closing = true;
    }
    running.forEach(topology -> topology.close(brokers.reachable()));
    pools.forEach(ExecutorService::shutdownNow);
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(THREAD_STOP.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() throws InterruptedException {
    Admin admin = settings.cluster().newAdmin();
    try {
      AppTopics topics = new AppTopics(admin, settings);
      TopicLayout layout = topics.prepare(feeders);
      Map<ServedPlant, Scheduler> plants = new LinkedHashMap<>();
      schedulers.forEach(scheduler -> plants.put(serve(scheduler), scheduler));
      Steps steps = new Steps(settings, layout, List.copyOf(plants.keySet()), models, lookups);
      lookups.patiently(() -> register(steps));
      try (ModelFeed feed = new ModelFeed(settings, plants(), models, lookups)) {
        feed.catchUp();
        WarmUp warmUp = new WarmUp(plants, steps, settings.warmUp());
        background.execute(warmUp);
        warmUp.await();
        Clients clients = new Clients(settings, topics, layout, lookups, metrics, this::fail);
        List<Supplier<RunningTopology>> ready =
            new ArrayList<>(List.of(clients.ofSchedules(steps)));
        for (Feeder feeder : feeders) {
          ready.add(clients.of(feeder, meters));
        }
        if (takeEvents(ready, admin)) {
          feed.follow();
        }
      }
    } catch (ExecutionException e) {
      throw new ClusterException(
          "cannot describe the topics of Kafka at " + settings.cluster().bootstrap(), e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** A plant has a worker to spare, so that one slow line leaves room for its others. */
  private ServedPlant serve(Scheduler scheduler) {
    Plant plant = scheduler.plant();
    int threads = ClientProperties.ofSchedules(settings.cluster()).threads();
    ExecutorService workers = Executors.newFixedThreadPool(threads + 1, daemons("precut-solve"));
    pools.add(workers);
    return new ServedPlant(plant, scheduler::solve, workers);
  }

  private static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** An absent registry may come up later, but wrong credentials need somebody to act. */
  private Steps register(Steps steps) {
    try {
      steps.register();
      feeders.forEach(feeder -> feeder.register(lookups));
      return steps;
    } catch (RegistryUnavailableException e) {
      throw e.refused() ? new ClusterException(String.valueOf(e.getMessage())) : e;
    }
  }

  private synchronized boolean takeEvents(List<Supplier<RunningTopology>> clients, Admin admin) {
    if (closing) {
      return false;
    }
    clients.forEach(client -> running.add(client.get()));
    spawn("precut-brokers", () -> brokers.watch(admin));
    LOG.info("Serving {} on {}", plants().stream().map(Plant::name).toList(), settings.cluster());
    return true;
  }

  private List<Plant> plants() {
    return schedulers.stream().map(Scheduler::plant).toList();
  }

  private void addMeters() {
    for (Plant plant : plants()) {
      metrics.addPlant(
          plant.name(), () -> ModelFeed.version(models, plant, settings.solve().master()));
    }
    metrics.addGauge(
        "precut.lag",
        "Records that wait in this instance's partitions",
        () -> running.stream().mapToDouble(RunningTopology::lag).sum());
    metrics.addGauge(
        "precut.registry.waiting",
        "1 while something waits for the schema registry",
        () -> lookups.waiting() ? 1 : 0);
  }

  private void spawn(String name, Task task) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (InterruptedException | RuntimeException | Error e) {
            fail(e);
          }
        };
    Thread thread = new Thread(guarded, name);
    threads.add(thread);
    thread.start();
  }

  private void fail(Throwable failure) {
    if (!closing) {
      failed = true;
      onFailure.accept(failure);
    }
  }
}
