package dev.precut.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.PlantFile;
import dev.precut.streams.AppSettings;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The streams app inside the test's process. Closing it checks that it never failed. */
final class Instance implements AutoCloseable {
  final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  final List<Throwable> failures = new CopyOnWriteArrayList<>();
  final StreamsApp app;

  Instance(ClusterSettings cluster) throws IOException {
    this(cluster, AppSettings.SOLVE, example("cstr5"));
  }

  Instance(ClusterSettings cluster, SolveOptions solve, Scheduler... plants) {
    this(new AppSettings(cluster, solve, null, AppSettings.MAX_AHEAD, Duration.ZERO), plants);
  }

  Instance(AppSettings settings, Scheduler... plants) {
    app = StreamsApp.start(settings, List.of(plants), meters, failures::add);
  }

  static Instance serving(ClusterSettings cluster, String first, String second) throws IOException {
    return new Instance(cluster, AppSettings.SOLVE, example(first), example(second));
  }

  static Scheduler example(String name) throws IOException {
    return Plants.open(PlantFile.read(Path.of(Run.plant(name))), Progress.SILENT);
  }

  void awaitReady() {
    Traffic.await("a ready app", () -> app.ready() || !app.live());
    assertThat(failures).isEmpty();
  }

  double count(String counter) {
    return meters.find(counter).counters().stream().mapToDouble(Counter::count).sum();
  }

  double gauge(String name) {
    return meters.get(name).gauge().value();
  }

  @Override
  public void close() {
    app.close();
    assertThat(failures).isEmpty();
  }
}
