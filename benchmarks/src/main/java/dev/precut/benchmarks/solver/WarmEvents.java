package dev.precut.benchmarks.solver;

import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Upsets;
import dev.precut.solver.schedule.Disturbance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulated events of every plant: beside the released build, and with a parameter that drifts. */
record WarmEvents(ReleasedBuild released, Path cache, Repeats repeats) {
  /** Each event's parameter is drawn from this share of its range under {@code upsets}. */
  private static final double DRIFT = 0.25;

  /** The draws move by this share from pass to pass, so that nothing cached for a value is hit. */
  private static final double NUDGE = 1e-12;

  /** The means of one pass over the events, and each event's profit. */
  private record Pass(double millis, double steps, List<Double> profits) {}

  boolean report(List<String> names, Set<String> notReleased) throws ReflectiveOperationException {
    Markdown.table(
        "Warm events, CPU ms",
        "Plant",
        "States",
        "Inputs",
        "Events",
        "Mean",
        "Newton steps",
        "Released",
        "Times faster",
        "With drift",
        "Times the plain");
    List<Double> tuned = new ArrayList<>();
    List<Double> untuned = new ArrayList<>();
    List<Double> severalStates = new ArrayList<>();
    List<Double> drifts = new ArrayList<>();
    double lost = 0;
    for (String name : names) {
      Path file = Published.file(name);
      Plant plant = PlantFile.read(file);
      int states = plant.states().size();
      List<Disturbance> events =
          Scheduler.of(plant, cache.resolve("current"), Progress.SILENT)
              .simulate(Main.SEED)
              .limit(states == 1 ? 500 : name.equals("ignite-slow") || states > 10 ? 5 : 40)
              .toList();
      EventTimer timer = new EventTimer(file, cache.resolve("current"));
      Repeats own = repeats.of(name, names);
      Pass plain = median(own, timer, events, null);
      Pass drifting =
          plant.upsets().parameters().isEmpty() ? null : median(own, timer, events, plant);
      // The released build cannot read a specification.
      Pass before =
          plant.spec(0).isEmpty() && !notReleased.contains(name)
              ? median(own, released.timer(file, cache.resolve("released")), events, null)
              : null;
      if (before != null) {
        (Published.isTuned(name) ? tuned : untuned).add(before.millis() / plain.millis());
        if (Published.isTuned(name) && states > 1) {
          severalStates.add(before.millis() / plain.millis());
        }
        lost = Math.max(lost, lost(before, plain));
      }
      if (drifting != null) {
        drifts.add(drifting.millis() / plain.millis());
      }
      Markdown.row(
          "`" + name + "`",
          states,
          plant.inputs().size(),
          events.size(),
          plain.millis(),
          plain.steps(),
          before == null ? "" : before.millis(),
          before == null ? "" : before.millis() / plain.millis(),
          drifting == null ? "" : drifting.millis(),
          drifting == null ? "" : drifting.millis() / plain.millis());
    }
    Markdown.range("Times faster, on plants that the solver was tuned on", tuned);
    Markdown.range("Times faster, on the others", untuned);
    Markdown.range("A drifting event over a plain one", drifts);
    double gain = Markdown.geometricMean(severalStates);
    double least = Stream.concat(tuned.stream(), untuned.stream()).reduce(Math::min).orElse(1.0);
    double drift = drifts.stream().reduce(0.0, Math::max);
    boolean met =
        Markdown.target("The worst profit lost, at most 100 ppm", 1e6 * lost, lost <= 1e-4);
    met &= Markdown.target("Times faster on the worst plant, at least 1", least, least >= 1);
    met &=
        severalStates.isEmpty()
            || Markdown.target(
                "On tuned plants of several states, geometric mean, at least 5", gain, gain >= 5);
    return Markdown.target("Drift on the worst plant, at most 10", drift, drift <= 10) && met;
  }

  private static double lost(Pass before, Pass now) {
    return IntStream.range(0, now.profits().size())
        .mapToDouble(
            k ->
                (before.profits().get(k) - now.profits().get(k))
                    / Math.max(1, Math.abs(before.profits().get(k))))
        .reduce(0, Math::max);
  }

  private static Map<String, Double> drift(Plant plant, double draw) {
    Upsets.Range range = plant.upsets().parameters().get(0);
    return Map.of(
        range.parameter(),
        plant.parameters().getOrDefault(range.parameter(), 0.0)
            + DRIFT * (range.max() - range.min()) * (draw - 0.5));
  }

  /** Times the events, with a plant's first parameter drifting by the same draws in every pass. */
  private static Pass median(
      Repeats repeats,
      Function<Map<String, Map<String, Double>>, double[]> timer,
      List<Disturbance> events,
      @Nullable Plant drifting) {
    var passes = new AtomicInteger();
    return repeats.median(
        () -> {
          var draws = new Random(Main.SEED);
          double nudge = NUDGE * passes.incrementAndGet();
          List<double[]> solves = new ArrayList<>();
          for (Disturbance event : events) {
            solves.add(
                timer.apply(
                    fields(
                        event,
                        drifting == null
                            ? Map.of()
                            : drift(drifting, draws.nextDouble() + nudge))));
          }
          return new Pass(
              solves.stream().mapToDouble(solve -> solve[0]).average().orElseThrow(),
              solves.stream().mapToDouble(solve -> solve[1]).average().orElseThrow(),
              solves.stream().map(solve -> solve[2]).toList());
        },
        Pass::millis);
  }

  private static Map<String, Map<String, Double>> fields(
      Disturbance event, Map<String, Double> parameters) {
    return Map.ofEntries(
        Map.entry("time", Map.of("elapsedHours", event.elapsedHours())),
        Map.entry("state", event.state()),
        Map.entry("inputs", event.inputs()),
        Map.entry("demand", event.demand()),
        Map.entry("inventory", event.inventory()),
        Map.entry("parameters", parameters));
  }
}
