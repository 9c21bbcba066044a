package dev.precut.benchmarks.solver;

import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.demand.search.Timing;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.Features;
import dev.precut.surrogate.regression.Candidates;
import dev.precut.trainer.learning.Draws;
import dev.precut.trainer.learning.Oracle;
import dev.precut.trainer.study.Experiment;
import dev.precut.trainer.study.ResultTable;
import dev.precut.trainer.study.Study;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Precut beside the paper's method, on the same events and gap. Every solve of the peer must reach
 * Precut's profit.
 */
final class PeerRace implements Oracle<CompleteDisturbance> {
  private static final List<Integer> CUTS = List.of(2, 5, 10, 20, 35, 50);
  private static final int TRIAL_CUTS = 10;
  private static final int POOL = 200;

  private final Scheduler scheduler;
  private final PreparedPlant prepared;
  private final List<CompleteDisturbance> events;
  private final Peer peer;

  /** Picks the peer's solver by a trial on the first event. */
  PeerRace(Scheduler scheduler, int events) {
    this.scheduler = scheduler;
    this.events = Draws.feasible(scheduler, events, Main.SEED);
    prepared = new PreparedPlant(scheduler.library());
    Markdown.table(
        "The peer's solvers: one event, " + TRIAL_CUTS + " cuts", "Solver", "Masters, ms");
    Map<Peer, Double> micros = new HashMap<>();
    for (Peer candidate : Peer.CANDIDATES) {
      double taken = time(candidate, this.events.get(0), TRIAL_CUTS);
      micros.put(candidate, taken);
      Markdown.row(candidate.name(), taken / 1e3);
    }
    peer =
        Peer.CANDIDATES.stream()
            .min(Comparator.comparing(candidate -> micros.getOrDefault(candidate, 0.0)))
            .orElseThrow();
  }

  /**
   * Runs the paper's Table 1 on the peer, whose timings of every number of cuts then give the race
   * its best one.
   */
  boolean report(CutChooser chooser) {
    List<CompleteDisturbance> pool = Draws.feasible(scheduler, POOL, Main.SEED + 2);
    ResultTable table =
        new Experiment<>(
                this,
                pool,
                events,
                Candidates.of(CUTS),
                Study.INITIAL_LABELS,
                Study.QUERIES,
                1,
                Main.SEED)
            .table1(Progress.SILENT);
    System.out.printf(
        "%n## Table 1 on the peer (%s), %d unseen events%n%n%s",
        peer.name(), events.size(), table.toMarkdown());
    Markdown.table("The peer's time against its cuts", "Cuts", "Mean, ms");
    table.meanMicrosByCuts().forEach((cuts, micros) -> Markdown.row(cuts, micros / 1e3));
    double theirs =
        table.meanMicrosByCuts().values().stream().min(Comparator.naturalOrder()).orElseThrow();
    // The peer is not warmed up on the events that it is timed on, so neither is Precut.
    EventSample.of(scheduler, pool, chooser::choose, Duration.ofSeconds(4));
    double ours =
        EventSample.of(scheduler, events, chooser::choose, Duration.ZERO)
            .mean(EventSample.Solve::micros);
    System.out.printf(
        "%nOn those events the peer's masters take %s ms at its best number of cuts, and Precut %s µs in all.%n",
        Markdown.number(theirs / 1e3), Markdown.number(ours));
    return Markdown.target(
        "The peer's time over Precut's, at least 300", theirs / ours, theirs / ours >= 300);
  }

  @Override
  public double[] features(CompleteDisturbance event) {
    return Features.of(event);
  }

  @Override
  public Timing time(CompleteDisturbance event, int cuts) {
    return new Timing(time(peer, event, cuts), false);
  }

  private double time(Peer solver, CompleteDisturbance event, int cuts) {
    Peer.Timed timed = solver.solve(prepared, event, cuts);
    Schedule theirs = timed.schedule();
    Schedule ours = scheduler.solve(event.event());
    double allowed = SolveOptions.defaults().gap() * Math.abs(Objects.requireNonNull(ours.bound()));
    if (theirs.status() != Status.OPTIMAL
        || Math.abs(Objects.requireNonNull(theirs.profit()) - Objects.requireNonNull(ours.profit()))
            > allowed) {
      throw new IllegalStateException(
          "%s ends %s at %s on %s, and Precut at %s"
              .formatted(
                  solver.name(), theirs.status(), theirs.profit(), ours.eventId(), ours.profit()));
    }
    return timed.micros();
  }
}
