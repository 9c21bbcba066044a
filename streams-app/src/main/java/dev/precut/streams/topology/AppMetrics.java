package dev.precut.streams.topology;

import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * The app's meters. They count work done, so an event that is redone after a failed transaction
 * counts twice. All exist from the start, so that an alert sees the step from zero to one.
 */
public final class AppMetrics {
  private static final List<String> DEAD_LETTER_KINDS =
      List.of("unreadable", "invalid", "late", "duplicate", "oversized", "stranded", "internal");

  private final MeterRegistry registry;
  private final Map<String, PlantMeters> plants = new ConcurrentHashMap<>();
  private final Counter repeated;
  private final Counter rerouted;
  private final Counter rebalances;

  private record PlantMeters(
      Timer time,
      Map<Status, Counter> statuses,
      Counter fallbacks,
      DistributionSummary cuts,
      DistributionSummary gap) {}

  public AppMetrics(MeterRegistry registry) {
    this.registry = registry;
    this.repeated =
        Counter.builder("precut.repeats")
            .description("Events that had their schedule already")
            .register(registry);
    this.rerouted =
        Counter.builder("precut.detours")
            .description("Events that came on another partition than their line's")
            .register(registry);
    this.rebalances =
        Counter.builder("precut.rebalances")
            .description("Times that this instance has been given its partitions")
            .register(registry);
    DEAD_LETTER_KINDS.forEach(this::deadLetters);
  }

  public void addPlant(String plant, Supplier<Number> modelVersion) {
    Gauge.builder("precut.model.version", modelVersion)
        .description("The model that chooses the cuts; -1 for the fallback")
        .tag("plant", plant)
        .register(registry);
    Map<Status, Counter> statuses = new EnumMap<>(Status.class);
    for (Status status : Status.values()) {
      statuses.put(
          status,
          Counter.builder("precut.schedules")
              .description("Schedules by status")
              .tags("plant", plant, "status", status.name().toLowerCase(Locale.ROOT))
              .register(registry));
    }
    Duration[] times =
        LongStream.of(
                250,
                500,
                1_000,
                2_500,
                5_000,
                10_000,
                25_000,
                100_000,
                500_000,
                2_000_000,
                10_000_000)
            .mapToObj(micros -> Duration.ofNanos(1000 * micros))
            .toArray(Duration[]::new);
    plants.put(
        plant,
        new PlantMeters(
            Timer.builder("precut.solve")
                .description(
                    "An event's time from its bytes to its schedule's, once it is its line's turn")
                .tag("plant", plant)
                .serviceLevelObjectives(times)
                .register(registry),
            statuses,
            Counter.builder("precut.fallbacks")
                .description("Schedules whose cuts no model chose")
                .tag("plant", plant)
                .register(registry),
            DistributionSummary.builder("precut.initial.cuts")
                .description("The number of initial cuts")
                .tag("plant", plant)
                .serviceLevelObjectives(2, 5, 10, 20, 35, 50)
                .register(registry),
            DistributionSummary.builder("precut.gap")
                .description("The relative gap between bound and profit")
                .tag("plant", plant)
                .serviceLevelObjectives(1e-5, 1e-4, 1e-3, 1e-2, 1e-1)
                .register(registry)));
  }

  public void addGauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  void answered(Schedule schedule, long nanos) {
    PlantMeters meters = Objects.requireNonNull(plants.get(schedule.plant()));
    meters.time().record(nanos, TimeUnit.NANOSECONDS);
    Objects.requireNonNull(meters.statuses().get(schedule.status())).increment();
    meters.cuts().record(schedule.solve().initialCuts());
    if (schedule.solve().chosenBy().equals("fallback")) {
      meters.fallbacks().increment();
    }
    Double profit = schedule.profit();
    Double bound = schedule.bound();
    if (profit != null && bound != null) {
      meters.gap().record(Math.max(0, bound - profit) / Math.max(1, Math.abs(bound)));
    }
  }

  void repeated() {
    repeated.increment();
  }

  void rerouted() {
    rerouted.increment();
  }

  public void rebalanced() {
    rebalances.increment();
  }

  void deadLetter(String kind) {
    deadLetters(kind).increment();
  }

  private Counter deadLetters(String kind) {
    return Counter.builder("precut.dead.letters")
        .description("Records that got no schedule")
        .tag("kind", kind)
        .register(registry);
  }
}
