package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.bound.Branching.Candidate;
import dev.precut.solver.orders.bound.Branching.Choice;
import dev.precut.solver.orders.bound.Branching.Limit;
import dev.precut.solver.orders.simplex.DualSimplex;
import dev.precut.solver.orders.simplex.DualSimplex.Result;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.WarmStart;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound on an order book's cost by branch and cut on its {@link Relaxation}, always at
 * the node with the lowest bound. It can be paused at any point, and its bound is then valid.
 */
public final class BranchAndCut implements Proof {

  private static final long SHARPENING_TICKS = 3_000;

  /** The most rows in the open branches' starts, which bounds their memory. */
  private static final int MOST_STORED = 10_000_000;

  private static final int MOST_SAMPLES = 64;
  private static final int MOST_DEAD_ENDS = 3;

  private final Relaxation relaxation;
  private final LinearProgram program;
  private final List<VisitCuts> cuts;
  private final DualSimplex simplex;
  private final Branching branching;
  private final Work work;
  private final int ownRows;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(
          Comparator.<Branch>comparingDouble(branch -> branch.bound)
              .thenComparingLong(branch -> -branch.number));
  private List<Limit> applied = List.of();
  private @Nullable Branch current;

  /** The lowest bound of the branches that were closed. */
  private double closed = Double.POSITIVE_INFINITY;

  private final Deque<Branch> dive = new ArrayDeque<>();
  private int deadEnds;

  /** The ticks that dives may still take. They earn half of what the tree takes after its root. */
  private long diveCredit;

  private final Deque<List<Placement>> samples = new ArrayDeque<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private int rowsAfterDrop;
  private long made;
  private long nodes;

  /** Sets up the programme of a problem that {@link #isWithinReach}. */
  public BranchAndCut(OrderProblem problem, List<Pins> pins, double typicalCost, Work work) {
    this(problem, pins, Relaxation.suitsExact(problem), typicalCost, work);
  }

  /** Sets it up on the exact network, which can close the gap, or on the smaller one. */
  public BranchAndCut(
      OrderProblem problem, List<Pins> pins, boolean exact, double typicalCost, Work work) {
    this.work = work;
    relaxation = new Relaxation(problem, pins, exact);
    program = relaxation.program;
    cuts = relaxation.lines.stream().map(line -> new VisitCuts(relaxation, line, work)).toList();
    ownRows = program.rows();
    rowsAfterDrop = ownRows;
    simplex = new DualSimplex(program, typicalCost, work);
    branching = new Branching(relaxation, cuts, simplex, work);
    current = new Branch(made++);
    work.add(200L * program.columns());
  }

  /** Returns whether a problem is small enough for this method. */
  public static boolean isWithinReach(OrderProblem problem, List<Pins> pins) {
    return Relaxation.isWithinReach(problem, pins);
  }

  @Override
  public Optional<List<Placement>> advance(double cutoff, long untilTicks) {
    Optional<List<Placement>> plan = Optional.empty();
    while (plan.isEmpty() && !isFinished() && !work.reached(untilTicks)) {
      long before = work.ticks();
      Branch branch =
          current != null ? current : enter(dive.isEmpty() ? open.remove() : dive.pop());
      plan = step(branch, cutoff - relaxation.constant, untilTicks);
      long ticks = work.ticks() - before;
      diveCredit += branch.diving ? -ticks : branch.isRoot() ? 0 : ticks / 2;
    }
    return plan;
  }

  /** Solves a branch, and then adds cuts to it, splits it, or closes it. */
  private Optional<List<Placement>> step(Branch branch, double cutoff, long untilTicks) {
    double before = branch.bound;
    Result result = before >= cutoff ? Result.CUT_OFF : simplex.solve(cutoff, untilTicks);
    if (before < cutoff) {
      branch.bound =
          result == Result.INFEASIBLE
              ? Double.POSITIVE_INFINITY
              : Math.max(before, simplex.bound());
    }
    if (result != Result.OPTIMAL || branch.bound >= cutoff) {
      if (result != Result.UNFINISHED || !work.reached(untilTicks)) {
        close(branch, cutoff);
      }
      return Optional.empty();
    }
    dropRows();
    cuts.forEach(line -> line.measure(simplex.values()));
    sample(branch.isRoot() ? 8 : 2);
    List<Candidate> candidates = branching.candidates();
    boolean cutsFirst =
        branch.isStillGaining(branch.bound - before, cutoff) || candidates.isEmpty();
    // Past the deadline the search for cuts and candidates is cut short, and says nothing.
    if ((cutsFirst && separate() > 0) || work.timedOut()) {
      return Optional.empty();
    }
    if (!candidates.isEmpty()) {
      split(branch, candidates, cutoff);
      return Optional.empty();
    }
    Optional<List<Placement>> plan =
        relaxation.exact
            ? Optional.of(
                relaxation.lines.stream().map(line -> line.placement(simplex.values())).toList())
            : Optional.empty();
    if (!branch.diving) {
      long until = work.ticks() + SHARPENING_TICKS * program.rows();
      branch.bound = Math.max(branch.bound, simplex.sharpBound(until));
    }
    close(branch, cutoff);
    return plan;
  }

  private int separate() {
    int added = relaxation.separate(simplex.values(), work);
    for (VisitCuts line : cuts) {
      added += line.separate(simplex);
    }
    return added;
  }

  private Branch enter(Branch branch) {
    for (Limit limit : applied) {
      simplex.setBounds(limit.column(), 0, program.upper(limit.column()));
    }
    applied = branch.limits;
    for (Limit limit : applied) {
      simplex.setBounds(limit.column(), limit.least(), limit.most());
    }
    if (branch.start != null) {
      simplex.restart(branch.start);
    }
    current = branch;

    return branch;
  }

  /** Drops the cuts that do not bind, once there are enough new ones to make that worthwhile. */
  private void dropRows() {
    if (program.rows() > rowsAfterDrop + Math.max(30, rowsAfterDrop / 4)) {
      simplex.dropSlackRows(ownRows);
      rowsAfterDrop = program.rows();
    }
  }

  private void leave(Branch branch, double cutoff) {
    if (branch.candidate != null) {
      branching.observe(
          branch.candidate, branch.up, Math.min(cutoff, branch.bound) - branch.parentBound);
    }
    current = null;
    nodes++;
  }

  private void close(Branch branch, double cutoff) {
    if (!branch.diving) {
      closed = Math.min(closed, branch.bound);
    } else if (++deadEnds > MOST_DEAD_ENDS) {
      dive.clear();
    }
    leave(branch, cutoff);
  }

  private void split(Branch branch, List<Candidate> candidates, double cutoff) {
    leave(branch, cutoff);
    if (relaxation.exact && (branch.diving || diveCredit >= 0)) {
      descend(branch, Branching.nearestBelowWhole(candidates));
    }
    if (branch.diving) {
      return;
    }
    Choice choice = branching.choose(candidates, branch.bound, cutoff);
    WarmStart start = simplex.start();
    for (boolean up : new boolean[] {false, true}) {
      Branch side = branch.side(branching.limits(choice.candidate(), up), made++);
      side.candidate = choice.candidate();
      side.up = up;
      side.bound = up ? choice.up() : choice.down();
      side.start = start;
      if (side.bound >= cutoff) {
        closed = Math.min(closed, side.bound);
      } else {
        open.add(side);
      }
    }
  }

  /** Goes one step deeper in search of a plan, on the upper side first. */
  private void descend(Branch branch, Candidate candidate) {
    deadEnds = branch.diving ? deadEnds : 0;
    for (boolean up : new boolean[] {false, true}) {
      Branch side = branch.side(branching.limits(candidate, up), made++);
      side.diving = true;
      side.start = up ? null : simplex.start();
      dive.push(side);
    }
  }

  private void sample(int count) {
    for (int k = 0; k < count; k++) {
      samples.addLast(
          relaxation.lines.stream()
              .map(line -> line.network.sample(simplex.values(), random))
              .toList());
      if (samples.size() > MOST_SAMPLES) {
        samples.removeFirst();
      }
      samples.getLast().forEach(way -> work.add(150L * way.size));
    }
  }

  @Override
  public List<List<Placement>> samples() {
    return List.copyOf(samples);
  }

  @Override
  public boolean isAtRoot() {
    return nodes == 0;
  }

  @Override
  public boolean isFinished() {
    return (current == null || current.diving)
        && (open.isEmpty() || (long) open.size() * program.rows() > MOST_STORED);
  }

  @Override
  public double bound() {
    double least = Math.min(closed, current == null || current.diving ? closed : current.bound);
    return relaxation.constant + (open.isEmpty() ? least : Math.min(least, open.element().bound));
  }

  @Override
  public long nodes() {
    return nodes;
  }
}
