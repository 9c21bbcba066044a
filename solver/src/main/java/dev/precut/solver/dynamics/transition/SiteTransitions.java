package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Query;
import dev.precut.solver.benders.Subproblems;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The subproblems of all lines of one event, under one numbering. A line that is planned from a
 * table has none. With one line, a subproblem's number is that of its arc.
 */
public final class SiteTransitions implements Subproblems {
  private final List<@Nullable EventTransitions> lines;
  private final List<String> names;
  private final List<EventTransitions> solvers = new ArrayList<>();

  /**
   * Joins the lines' transitions, which are null for a line without equations.
   *
   * @param names of the lines; none for a plant that is no site
   */
  public SiteTransitions(List<@Nullable EventTransitions> lines, List<String> names) {
    this.names = names;
    this.lines = lines;
    for (EventTransitions line : lines) {
      if (line != null) {
        solvers.add(line);
      }
    }
  }

  /** Returns a line's transitions; null if it has no equations. */
  public @Nullable EventTransitions line(int line) {
    return lines.get(line);
  }

  /** Returns whether no line has equations. */
  public boolean isEmpty() {
    return solvers.isEmpty();
  }

  /** Returns the query for an arc of a line. */
  public Query query(int line, int arc, double hours) {
    return new Query(arc * lines.size() + line, hours);
  }

  private EventTransitions owner(int subproblem) {
    return Objects.requireNonNull(lines.get(subproblem % lines.size()));
  }

  private Query local(Query query) {
    return new Query(query.subproblem() / lines.size(), query.at());
  }

  @Override
  public Optional<Cut> solve(Query query) {
    return owner(query.subproblem()).solve(local(query));
  }

  @Override
  public Underestimate estimate(int subproblem) {
    return owner(subproblem).estimate(subproblem / lines.size());
  }

  @Override
  public void update(int subproblem, Underestimate estimate) {
    owner(subproblem).update(subproblem / lines.size(), estimate);
  }

  @Override
  public int contradictions() {
    return (int) sum(EventTransitions::contradictions);
  }

  /** Returns a number that rises whenever a range or its cuts change. */
  public int revision() {
    return (int) sum(EventTransitions::revision);
  }

  /** As {@link EventTransitions#settle(List)}, on each line. */
  public boolean settle(List<Query> wanted) {
    boolean changed = false;
    for (Query query : wanted) {
      changed |= owner(query.subproblem()).settle(List.of(local(query)));
    }
    return changed;
  }

  /** Returns the control moves of a query that was solved. */
  public Transition publish(Query query, double startHour) {
    return owner(query.subproblem()).publish(local(query), startHour);
  }

  /** Starts an arc afresh on a finer mesh, because a solution of it failed the replay. */
  public void refine(Query failed) {
    owner(failed.subproblem()).refine(local(failed));
  }

  /** Gives up optimising what the libraries do not have. */
  public void hurry() {
    solvers.forEach(EventTransitions::hurry);
  }

  /** Returns a phrase for each transition that a master wanted and could not have. */
  public List<String> failures() {
    List<String> failures = new ArrayList<>(0);
    for (int l = 0; l < lines.size(); l++) {
      EventTransitions line = lines.get(l);
      for (String failure : line == null ? List.<String>of() : line.failures()) {
        failures.add(names.isEmpty() ? failure : "on " + names.get(l) + ", " + failure);
      }
    }
    return failures;
  }

  /** Adds up a count over the lines with equations. */
  public long sum(ToLongFunction<EventTransitions> count) {
    long sum = 0;
    for (EventTransitions line : solvers) {
      sum += count.applyAsLong(line);
    }
    return sum;
  }

  /** Hands the buffers on to another event, and returns how the guide's starts did. */
  public List<SolveSummary.Start> finish() {
    List<SolveSummary.Start> starts = new ArrayList<>(0);
    solvers.forEach(line -> starts.addAll(line.finish()));
    return starts;
  }
}
