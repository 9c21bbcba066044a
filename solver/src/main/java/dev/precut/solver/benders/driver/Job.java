package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.dynamics.transition.LibraryWait;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event under way: what it is solved with, and its clocks, which start when this is made. */
final class Job {
  final PreparedPlant prepared;
  final CompleteDisturbance event;
  final Settings settings;
  final Deadline deadline;
  final LibraryWait library;
  final SiteTransitions transitions;

  private final long startNanos = System.nanoTime();
  private final long startCpuNanos = LibraryWait.threadNanos();

  Job(PreparedPlant prepared, CompleteDisturbance event, Settings settings) {
    this.prepared = prepared;
    this.event = event;
    this.settings = settings;
    deadline = new Deadline(startNanos + settings.timeLimit().toNanos());
    library = new LibraryWait(deadline, settings.timeLimit(), settings.libraryLimit());
    List<@Nullable EventTransitions> lines = new ArrayList<>();
    for (CompleteDisturbance line : event.lines()) {
      // A model's starts are for one plant, and not for each line of a site.
      Guide guide = event.plant().lines().isEmpty() ? settings.guide() : Guide.NONE;
      lines.add(
          line.plant().hasEquations()
              ? prepared
                  .lines()
                  .get(lines.size())
                  .transitions(line, settings.initialCuts(), guide, library)
              : null);
    }
    transitions = new SiteTransitions(lines, List.copyOf(event.plant().lines().keySet()));
  }

  /** Returns what the event has cost so far. What no other phase took counts as the master's. */
  Effort effort(boolean timedOut, int iterations, long nodes, long verificationNanos) {
    long wallNanos = System.nanoTime() - startNanos - library.nanos();
    long minimumTime = transitions.sum(line -> line.minimumTime().nanos());
    long fixedTime = transitions.sum(line -> line.fixedTime().nanos());
    return new Effort(
        LibraryWait.threadNanos() - startCpuNanos - library.cpuNanos(),
        wallNanos,
        timedOut,
        new Effort.Work(
            iterations,
            (int) transitions.sum(line -> line.minimumTime().count()),
            (int) transitions.sum(line -> line.fixedTime().count()),
            (int) transitions.sum(EventTransitions::newtonSteps),
            nodes),
        new Effort.Split(
            minimumTime,
            fixedTime,
            wallNanos - minimumTime - fixedTime - verificationNanos,
            verificationNanos));
  }
}
