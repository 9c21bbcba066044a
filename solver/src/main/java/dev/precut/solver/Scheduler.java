package dev.precut.solver;

import dev.precut.solver.TransitionReport.Reach;
import dev.precut.solver.benders.driver.Driver;
import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.benders.driver.Settings;
import dev.precut.solver.demand.MasterChoice;
import dev.precut.solver.demand.milp.OjAlgoSolver;
import dev.precut.solver.dynamics.transition.Arc;
import dev.precut.solver.dynamics.transition.CostCurve;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.simulate.BookSimulator;
import dev.precut.solver.simulate.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers one plant's disturbances with verified schedules. Thread-safe; an answer does not depend
 * on earlier events.
 */
public final class Scheduler {
  private final Plant plant;
  private final PreparedPlant prepared;

  /** For events that were completed with another plant file; the last such is kept. */
  private volatile @Nullable PreparedPlant foreign;

  private Scheduler(Plant plant, PreparedPlant prepared) {
    this.plant = plant;
    this.prepared = prepared;
  }

  private Scheduler(Plant plant, @Nullable Path libraryFolder, Progress progress) {
    this(plant, PreparedPlant.of(plant, line -> library(line, libraryFolder, progress)));
  }

  private static CutLibrary library(Plant line, @Nullable Path folder, Progress progress) {
    String task = "Building the cut library of " + line.name();
    int products = line.products().size();
    return new CutLibrary(
        line,
        folder,
        (ready, solved, arc) -> {
          if (solved >= 0) {
            progress.solved(report(line, solved / products, solved % products, arc));
          }
          progress.report(task, ready, (long) products * products);
        });
  }

  /**
   * Makes a scheduler that keeps its cut library in memory, and builds each pair when first needed.
   */
  public static Scheduler of(Plant plant) {
    return new Scheduler(plant, null, Progress.SILENT);
  }

  /**
   * Reads the plant's whole cut library from a folder, and builds what is missing on all cores and
   * keeps it there. A folder that cannot be written costs only that time.
   */
  public static Scheduler of(Plant plant, Path libraryFolder, Progress progress) {
    Scheduler scheduler = new Scheduler(plant, libraryFolder, progress);
    for (PreparedPlant line : scheduler.prepared.lines()) {
      line.library().complete(Runtime.getRuntime().availableProcessors());
    }
    return scheduler;
  }

  /**
   * Returns a scheduler at once, while daemon threads read its cut library from a folder and build
   * what is missing. Each pair is kept there as it is finished. An event waits only for the pairs
   * that it wants, which are built first, and for no more than half of its time limit.
   *
   * @param threads the most threads that build, at least 1
   */
  public static Scheduler start(Plant plant, Path libraryFolder, Progress progress, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; use at least 1");
    }
    Scheduler scheduler = new Scheduler(plant, libraryFolder, progress);
    scheduler.prepared.lines().forEach(line -> line.library().buildInBackground(threads));
    return scheduler;
  }

  /** Returns the plant. */
  public Plant plant() {
    return plant;
  }

  /**
   * Answers a disturbance with the standard cuts and the default options.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if it does not fit the plant
   */
  public Schedule solve(Disturbance event) {
    return solve(
            CompleteDisturbance.of(event, plant),
            InitialCuts.standard(plant),
            SolveOptions.defaults())
        .schedule();
  }

  /** Answers a disturbance that was completed with this scheduler's plant. */
  public Solution solve(CompleteDisturbance event, InitialCuts cuts, SolveOptions options) {
    long start = System.nanoTime();
    PreparedPlant ready = preparedFor(event.plant()).under(event);
    MasterChoice master =
        options.master() == MasterKind.SEARCH
            ? MasterChoice.SEARCH
            : MasterChoice.milp(new OjAlgoSolver());
    Settings settings =
        new Settings(
            master,
            cuts.count(),
            cuts.chosenBy(),
            cuts.choiceNanos() + event.variantNanos() + System.nanoTime() - start,
            options.gap(),
            options.timeLimit(),
            options.libraryLimit(),
            cuts.advice().guide(),
            cuts.advice().route().on(options.threads()));
    return Driver.solve(ready, event, settings);
  }

  private PreparedPlant preparedFor(Plant variant) {
    String file = variant.nominal().fingerprint();
    PreparedPlant found = file.equals(plant.nominal().fingerprint()) ? prepared : foreign;
    if (found == null || !file.equals(found.system().plant().nominal().fingerprint())) {
      found = PreparedPlant.of(variant.nominal(), CutLibrary::new);
      foreign = found;
    }
    return found;
  }

  /**
   * Returns the schedule from hour 0 on the first product, with nominal demand, or a typical order
   * book, and no inventory.
   */
  public Schedule nominal() {
    if (plant.planning().isPresent()) {
      return solve(new BookSimulator(plant).nominalEvent());
    }
    // Simulated events rest on it, so it must not depend on how soon the library is built.
    return solve(
            CompleteDisturbance.of(Simulator.nominalEvent(plant), plant),
            InitialCuts.standard(plant),
            SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(10)))
        .schedule();
  }

  /**
   * Returns an endless, reproducible series of disturbances (Algorithm 5) on line {@code line-1},
   * with rising timestamps.
   */
  public Stream<Disturbance> simulate(long seed) {
    return plant.planning().isPresent()
        ? new BookSimulator(plant).draws(seed)
        : new Simulator(plant, nominal()).draws(seed);
  }

  /**
   * Returns a scheduler for each line of a site, as if it stood alone, with this one's cut
   * libraries. A site's transitions are those of its lines.
   */
  public Map<String, Scheduler> lines() {
    Map<String, Scheduler> lines = new LinkedHashMap<>();
    plant
        .lines()
        .forEach(
            (name, line) ->
                lines.put(name, new Scheduler(line, prepared.lines().get(lines.size()))));
    return lines;
  }

  /** Returns a report for each ordered pair of different products. */
  public List<TransitionReport> transitions() {
    List<TransitionReport> reports = new ArrayList<>();
    for (int from = 0; from < plant.products().size(); from++) {
      for (int to = 0; to < plant.products().size(); to++) {
        if (from != to) {
          reports.add(transition(from, to));
        }
      }
    }
    return List.copyOf(reports);
  }

  /** Returns the report for two products, by their indices, as soon as that pair is built. */
  public TransitionReport transition(int from, int to) {
    int pair = pair(from, to);
    Arc arc =
        plant.forbids(from, to)
            ? Arc.Without.FORBIDDEN
            : plant.hasEquations() ? prepared.library().arc(pair) : Arc.Without.ARRIVED;
    return report(plant, from, to, arc);
  }

  private static TransitionReport report(Plant plant, int from, int to, Arc arc) {
    double hours =
        arc instanceof CostCurve curve
            ? curve.fastest().hours()
            : arc instanceof Arc.Simple simple ? simple.move().hours() : 0;
    Reach reach =
        !(arc instanceof Arc.Without without)
            ? Reach.POSSIBLE
            : switch (without) {
              case ARRIVED -> Reach.POSSIBLE;
              case FORBIDDEN -> Reach.FORBIDDEN;
              case UNREACHABLE, BLOCKED -> Reach.UNREACHABLE;
              case FAILED -> Reach.FAILED;
            };
    return new TransitionReport(
        plant.products().get(from).name(),
        plant.products().get(to).name(),
        reach,
        reach == Reach.POSSIBLE
            ? Math.max(
                hours, plant.planning().map(rules -> rules.transitionHours(from, to)).orElse(0.0))
            : Double.NaN,
        !(arc instanceof CostCurve curve) || curve.isConvex());
  }

  /** Internal. Returns the cut library. */
  public CutLibrary library() {
    return prepared.library();
  }

  /**
   * Returns so many points of the cost at evenly spaced durations, for two products by their
   * indices; none where the transition is not possible or takes no time.
   */
  public List<CostPoint> cuts(int from, int to, int count) {
    if (!plant.hasEquations()) {
      return List.of();
    }
    return prepared.library().points(pair(from, to), InitialCuts.fixed(count).count()).stream()
        .map(cut -> new CostPoint(cut.at(), cut.cost(), cut.slope()))
        .toList();
  }

  private int pair(int from, int to) {
    int products = plant.products().size();
    return Objects.checkIndex(from, products) * products + Objects.checkIndex(to, products);
  }
}
