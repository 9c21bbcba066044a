package dev.precut.benchmarks.solver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.guess.SimpleMoves;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.PlantFile;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Precut beside Ipopt on the same collocation problems, from the same points: each plant's minimum
 * time from its second product to its first and back, and its least cost at 1.2 times that.
 */
final class IpoptRace {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final double LONGER = 1.2;
  private static final double AGREES = 1e-4;

  /**
   * Ipopt is timed with each, and the fastest that converges counts. The last suits a start near
   * the solution.
   */
  private static final List<Map<String, Object>> OPTIONS =
      List.of(
          Map.of("mu_strategy", "adaptive"),
          Map.of("mu_init", 1e-3, "bound_push", 1e-4, "bound_frac", 1e-4));

  private static final Map<String, Object> AT_SOLUTION =
      Map.of("mu_init", 1e-7, "bound_push", 1e-7, "bound_frac", 1e-7);

  private final Duration patience;
  private final List<Supplier<Trajectory>> ours = new ArrayList<>();
  private double theirMillis;
  private double costsApart;
  private double disagreement;
  private double timesApart;
  private int unsolved;

  private IpoptRace(Duration patience) {
    this.patience = patience;
  }

  static boolean report(List<String> names, Duration patience) {
    if (!Ipopt.isInstalled()) {
      System.out.printf(
          "%nIpopt was not found. On Debian or Ubuntu: apt-get install coinor-libipopt-dev. Elsewhere, name the folder of libipopt in JAVA_OPTS=-Djna.library.path=FOLDER.%n");
      return false;
    }
    Markdown.table(
        "Transitions beside Ipopt, CPU ms",
        "Plant",
        "Problems",
        "Precut",
        "Ipopt",
        "Times slower",
        "Ipopt's cost higher, ppm",
        "Ipopt's minimum time longer, ppm");
    List<Double> ratios = new ArrayList<>();
    double apart = 0;
    for (String name : names) {
      IpoptRace race = new IpoptRace(patience);
      ControlSystem system = ControlSystem.of(PlantFile.read(Published.file(name)));
      race.add(system, 0, 1);
      race.add(system, 1, 0);
      if (!race.ours.isEmpty()) {
        double millis = race.time();
        ratios.add(race.theirMillis / millis);
        apart = Math.max(apart, race.disagreement);
        Markdown.row(
            "`" + name + "`",
            race.ours.size() + (race.unsolved > 0 ? " (+" + race.unsolved + ")" : ""),
            millis / race.ours.size(),
            race.theirMillis / race.ours.size(),
            race.theirMillis / millis,
            Math.round(1e6 * race.costsApart),
            Math.round(1e6 * race.timesApart));
      }
    }
    double ratio = Markdown.geometricMean(ratios);
    boolean agrees =
        Markdown.target(
            "The costs' largest difference at the same local minimum, in ppm, at most 100",
            1e6 * apart,
            apart <= AGREES);
    return Markdown.target(
            "Ipopt's time over Precut's, geometric mean, at least 20", ratio, ratio >= 20)
        && agrees;
  }

  private void add(ControlSystem system, int from, int to) {
    Move move = new Move(system, system.grades().point(from), system.goal(to), Fineness.of(system));
    Workspace workspace = new Workspace(Deadline.never());
    if (!(MinimumTime.first(workspace, move, null) instanceof MinimumTime.Found found)) {
      return;
    }
    Trajectory fastest = found.fastest();
    double hours =
        race(
            new Transcription(system, SimpleMoves.coldStart(move), Double.NaN),
            () -> ((MinimumTime.Found) MinimumTime.first(workspace, move, null)).fastest());
    double longer = hours / fastest.hours() - 1;
    timesApart = Math.abs(longer) > Math.abs(timesApart) ? longer : timesApart;
    Supplier<Trajectory> cheapest =
        () ->
            new FixedTime(workspace, fastest, LONGER * fastest.hours())
                .solve(List.of())
                .orElseThrow();
    Trajectory solution = cheapest.get();
    double apart =
        race(new Transcription(system, fastest, solution.hours()), cheapest) / solution.cost() - 1;
    costsApart = Math.abs(apart) > Math.abs(costsApart) ? apart : costsApart;
    if (!(Math.abs(apart) <= AGREES)) {
      // The problem may have several local minima, so Ipopt is asked whether Precut's is one.
      apart =
          Ipopt.solve(new Transcription(system, solution, solution.hours()), AT_SOLUTION)
                      .objective()
                  / solution.cost()
              - 1;
    }
    disagreement = Math.max(disagreement, Math.abs(apart));
  }

  /** Returns Ipopt's objective. A problem on which it does not converge is timed for neither. */
  private double race(Transcription problem, Supplier<Trajectory> ourSolve) {
    Optional<Ipopt.Run> best =
        OPTIONS.stream()
            .map(options -> Ipopt.solve(problem, options))
            .filter(run -> !Double.isNaN(run.objective()))
            .min(Comparator.comparingDouble(Ipopt.Run::millis));
    if (best.isEmpty()) {
      unsolved++;
      return Double.NaN;
    }
    theirMillis += best.get().millis();
    ours.add(ourSolve);
    return best.get().objective();
  }

  private double time() {
    double least = Double.POSITIVE_INFINITY;
    for (long end = System.nanoTime() + patience.toNanos(); System.nanoTime() - end < 0; ) {
      long start = THREADS.getCurrentThreadCpuTime();
      for (Supplier<Trajectory> solve : ours) {
        Objects.requireNonNull(solve.get());
      }
      least = Math.min(least, (THREADS.getCurrentThreadCpuTime() - start) / 1e6);
    }
    return least;
  }
}
