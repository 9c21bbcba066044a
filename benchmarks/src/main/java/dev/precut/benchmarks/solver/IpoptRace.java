package dev.precut.benchmarks.solver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.guess.FullThrottle;
import dev.precut.solver.dynamics.collocation.guess.SimpleMoves;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.PlantFile;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Precut beside Ipopt on the same collocation problems, from the same points: each plant's minimum
 * time from its second product to its first and back, and its least cost at 1.2 times that.
 */
final class IpoptRace {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final double LONGER = 1.2;
  private static final double AGREES = 1e-4;

  /** The faster that converges is timed. The last suits a start near the solution. */
  private static final List<Map<String, Object>> OPTIONS =
      List.of(
          Map.of("mu_strategy", "adaptive"),
          Map.of("mu_init", 1e-3, "bound_push", 1e-4, "bound_frac", 1e-4));

  private final List<DoubleSupplier> ours = new ArrayList<>();
  private final List<DoubleSupplier> theirs = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private int agreed;
  private int worse;

  static boolean report(List<String> names, Repeats repeats) {
    if (!Ipopt.isInstalled()) {
      System.out.printf(
          "%nIpopt was not found. On Debian or Ubuntu: apt-get install coinor-libipopt-dev. Elsewhere, name the folder of libipopt in JAVA_OPTS=-Djna.library.path=FOLDER.%n");
      return false;
    }
    Markdown.table(
        "Transitions beside Ipopt, CPU ms",
        "Plant",
        "Precut",
        "Ipopt",
        "Times slower",
        "Same minimum",
        "Otherwise");
    List<Double> ratios = new ArrayList<>();
    int worse = 0;
    for (String name : names) {
      IpoptRace race = new IpoptRace();
      ControlSystem system = ControlSystem.of(PlantFile.read(Published.file(name)));
      race.add(system, 0, 1);
      race.add(system, 1, 0);
      double ours = millis(race.ours, repeats.of(name, names));
      double theirs = millis(race.theirs, repeats.of(name, names));
      if (!race.ours.isEmpty()) {
        ratios.add(theirs / ours);
      }
      worse += race.worse;
      Markdown.row(
          "`" + name + "`",
          ours,
          theirs,
          theirs / ours,
          race.agreed,
          String.join("; ", race.differences));
    }
    Markdown.range("Ipopt's time over Precut's", ratios);
    double ratio = Markdown.geometricMean(ratios);
    boolean met = Markdown.target("Its geometric mean, at least 20", ratio, ratio >= 20);
    return Markdown.target("Problems with a better answer from Ipopt, none", worse, worse == 0)
        && met;
  }

  /** Neither side keeps anything from one solve to the next. */
  private static Workspace fresh() {
    return new Workspace(Deadline.never());
  }

  private void add(ControlSystem system, int from, int to) {
    Move move = new Move(system, system.grades().point(from), system.goal(to), Fineness.of(system));
    Trajectory start =
        FullThrottle.of(move)
            .map(throttle -> new Trajectory(move, throttle.guess(), throttle.hours(), 0))
            .orElseGet(() -> SimpleMoves.coldStart(move));
    race(
        "time",
        new Transcription(system, start, Double.NaN),
        () -> fastest(move).map(Trajectory::hours).orElse(Double.NaN));
    Trajectory fastest = fastest(move).map(IpoptRace::withoutMultipliers).orElse(null);
    if (fastest != null) {
      double hours = LONGER * fastest.hours();
      race(
          "cost",
          new Transcription(system, fastest, hours),
          () ->
              new FixedTime(fresh(), fastest, hours)
                  .solve(List.of())
                  .map(Trajectory::cost)
                  .orElse(Double.NaN));
    }
  }

  private static Optional<Trajectory> fastest(Move move) {
    return MinimumTime.first(fresh(), move, null) instanceof MinimumTime.Found found
        ? Optional.of(found.fastest())
        : Optional.empty();
  }

  /** Ipopt is not told which limits were active, so neither is Precut. */
  private static Trajectory withoutMultipliers(Trajectory solution) {
    var point = new Iterate(solution.move().mesh);
    System.arraycopy(solution.variables, 0, point.variables, 0, solution.variables.length);
    return new Trajectory(solution.move(), point, solution.hours(), 0);
  }

  /** Compares the two objectives. A problem that either side fails on is timed for neither. */
  private void race(String what, Transcription problem, DoubleSupplier ourSolve) {
    double our = ourSolve.getAsDouble();
    var runs =
        OPTIONS.stream()
            .map(options -> Map.entry(options, Ipopt.solve(problem, options)))
            .filter(run -> !Double.isNaN(run.getValue().objective()))
            .sorted(Comparator.comparingDouble(run -> run.getValue().millis()))
            .toList();
    if (runs.isEmpty() || Double.isNaN(our)) {
      worse += runs.isEmpty() ? 0 : 1;
      differences.add(
          what
              + ": no answer from "
              + (!runs.isEmpty() ? "Precut" : Double.isNaN(our) ? "either" : "Ipopt"));
      return;
    }
    double apart =
        runs.stream().mapToDouble(run -> run.getValue().objective()).min().orElseThrow() / our - 1;
    if (Math.abs(apart) <= AGREES) {
      agreed++;
    } else {
      worse += apart < 0 ? 1 : 0;
      differences.add(
          String.format(
              Locale.ROOT, "%s: another local minimum, Ipopt's %+.2f%%", what, 100 * apart));
    }
    theirs.add(() -> Ipopt.solve(problem, runs.get(0).getKey()).millis());
    ours.add(
        () -> {
          long start = THREADS.getCurrentThreadCpuTime();
          double unused = ourSolve.getAsDouble();
          return (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
        });
  }

  private static double millis(List<DoubleSupplier> solves, Repeats repeats) {
    return solves.isEmpty()
        ? Double.NaN
        : repeats.median(
            () -> solves.stream().mapToDouble(DoubleSupplier::getAsDouble).average().orElseThrow(),
            Double::doubleValue);
  }
}
