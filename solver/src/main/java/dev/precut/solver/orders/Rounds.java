package dev.precut.solver.orders;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.orders.annealing.PlanSearch;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.book.Retiming;
import dev.precut.solver.orders.bound.BranchAndCut;
import dev.precut.solver.orders.bound.HourPrices;
import dev.precut.solver.orders.bound.LotPrices;
import dev.precut.solver.orders.bound.Proof;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares a master's work between finding plans and bounding them, until neither gains. */
final class Rounds {
  /** A plan counts as better if it gains this share of the gap that is asked for. */
  private static final double LEAST_GAIN = 0.05;

  /** The tree closes branches within this share of the gap, which leaves room for the gains. */
  private static final double PRUNING = 0.8;

  /** The share of the revenue that subtracting a cost from it may lose. */
  private static final double ROUNDING = 1e-13;

  /** A shorter turn of the tree is not worth the change of the processor's cache. */
  private static final long LEAST_TURN = 4_000_000;

  /** Once the search is over, the tree's turns grow by this share of its work so far. */
  private static final int TURN_GROWTH = 8;

  /** From so many ticks on, the tree must close a share of the gap whenever its work doubles. */
  private static final long FIRST_REVIEW = 150_000_000;

  private static final double LEAST_PROGRESS = 0.2;

  /** A tree goes on in any case once the gap is within so many times the one asked for. */
  private static final double NEARLY_CLOSED = 15;

  /** Beyond this share of the profit, the gap is more likely the bound's fault than the plan's. */
  private static final double WIDE_GAP = 0.01;

  /**
   * The tree's ticks for each of the search's: where it is likely to gain, where the search has
   * settled, and while the search gains.
   */
  private static final double URGENT = 1.5;

  private static final double EVEN = 1;
  private static final double WAITING = 0.3;

  /** A book with more dispatches than this is long. */
  private static final int LONG_BOOK = 50;

  /**
   * What a master is to do.
   *
   * @param untilTicks the count of work at which it stops
   * @param searches false to keep the start's times, but for what the tree finds
   * @param proves false where no bound is needed
   */
  record Task(OrderRoute route, double gap, long untilTicks, boolean searches, boolean proves) {
    Task until(long ticks) {
      return new Task(route, gap, ticks, searches, proves);
    }
  }

  private final List<Pins> pins;
  private final Task task;
  private final Work work;
  private final double[] hourPrices;
  private final SearchRounds rounds;
  private OrderProblem problem;
  private Crew crew;
  private @Nullable Proof tree;
  private OrderPlan best;

  /** The plans whose transitions have been solved. */
  private List<OrderPlan> earlier = new ArrayList<>();

  private final boolean hasEquations;
  private double bound;
  private boolean proving;
  private boolean treeIsStale;
  private long provingTicks;

  /** The ticks that the tree may have had by now. */
  private long allowance;

  private long nextReview = FIRST_REVIEW;
  private double reviewedGap = Double.POSITIVE_INFINITY;
  private long earlierNodes;
  private int statements;

  Rounds(OrderPlan start, List<Pins> pins, HourPrices prices, Task task, Work work) {
    this.pins = pins;
    this.task = task;
    this.work = work;
    problem = start.problem();
    best = start;
    hasEquations = problem.lines().stream().anyMatch(line -> line.opening().plant().hasEquations());
    bound = prices.bound();
    hourPrices = prices.meanPrices();
    rounds = new SearchRounds(task.route.search());
    crew = crew(problem, task.route.seed());
    proving = task.proves && method().isPresent();
  }

  /**
   * Returns the way to a bound that suits the book. The branch and cut can close the gap, but on a
   * long book it does not get through its root.
   */
  private Optional<Supplier<Proof>> method() {
    double[] grains = crew.leader.grains();
    boolean withinReach = BranchAndCut.isWithinReach(problem, pins);
    boolean onGrid = Arrays.stream(grains).allMatch(grain -> grain > 0);
    Optional<double[]> cells = LotPrices.cellHours(problem, grains);
    if (cells.isPresent() && (!withinReach || (onGrid && problem.periods() > LONG_BOOK))) {
      return Optional.of(
          () -> new LotPrices(problem, cells.get(), onGrid ? task.untilTicks : 0, work));
    }
    return withinReach
        ? Optional.of(() -> new BranchAndCut(problem, pins, crew.leader.typicalCost(), work))
        : Optional.empty();
  }

  private Crew crew(OrderProblem stated, long seed) {
    PlanSearch leader = PlanSearch.of(stated, pins, hourPrices, 0, seed, work);
    return new Crew(leader, task.route.threadsFor(stated.window().plant()), seed, work);
  }

  /** Takes one turn at the search or the tree, and returns false once there is none to take. */
  boolean next() {
    boolean searching = task.searches && !rounds.isExhausted();
    long left = task.untilTicks - work.ticks();
    if (work.reached(task.untilTicks)
        || best.cost() - bound <= (1 - 2 * LEAST_GAIN) * tolerance()
        || !(searching || proving)) {
      return false;
    }
    long owed = allowance - provingTicks;
    boolean due = proving && owed >= LEAST_TURN / 2 && rounds.hasHadHeadStart();
    if (!searching || (due && !crew.hasHelpers())) {
      prove(Math.min(left, Math.max(LEAST_TURN, searching ? owed : provingTicks / TURN_GROWTH)));
    } else {
      search(left, due);
    }
    return true;
  }

  /**
   * The tree's root gives the search good parts. After that, and once the gap is narrow, the tree
   * waits while the search gains.
   */
  private void search(long ticksLeft, boolean provesMeanwhile) {
    long before = work.ticks();
    Round round =
        rounds.next(crew.leader, best, tree == null ? List.of() : tree.samples(), ticksLeft);
    List<OrderPlan> plans =
        provesMeanwhile
            ? crew.run(
                round,
                () -> {
                  proveUntil(before + round.ticks());
                  return Optional.empty();
                })
            : crew.run(round);
    work.add(provesMeanwhile ? Math.max(0, before + round.ticks() - work.ticks()) : 0);
    long ticks = work.ticks() - before;
    rounds.note(plans, ticks);
    for (OrderPlan plan : plans) {
      if (offer(plan)) {
        rounds.gained();
      }
    }
    boolean wide = best.cost() - bound > WIDE_GAP * Math.abs(best.profit());
    boolean urgent =
        (SearchRounds.isCoarse(best) || tree instanceof LotPrices)
            && (wide || tree == null || tree.isAtRoot());
    allowance +=
        (long) (ticks * plans.size() * (urgent ? URGENT : rounds.hasSettled() ? EVEN : WAITING));
  }

  private void proveUntil(long ticks) {
    while (proving && !work.reached(ticks)) {
      prove(ticks - work.ticks());
    }
  }

  private void prove(long ticks) {
    long before = work.ticks();
    Proof proof = tree != null ? tree : method().orElseThrow().get();
    treeIsStale &= tree != null;
    tree = proof;
    proof
        .advance(best.cost() - PRUNING * tolerance(), before + ticks)
        .filter(this::keepsPins)
        .flatMap(visits -> Retiming.of(problem, visits, work, FIRST_REVIEW))
        .ifPresent(this::offer);
    bound = Math.max(bound, proof.bound());
    provingTicks += work.ticks() - before;
    proving = !proof.isFinished();
    if (provingTicks >= nextReview) {
      double gap = best.cost() - bound;
      boolean near = gap <= NEARLY_CLOSED * tolerance();
      proving &= proof.isAtRoot() || near || gap <= (1 - LEAST_PROGRESS) * reviewedGap;
      reviewedGap = gap;
      nextReview = 2 * provingTicks;
    }
    if (!proving && treeIsStale) {
      discardTree();
    }
  }

  private boolean keepsPins(List<Placement> visits) {
    return IntStream.range(0, pins.size())
        .allMatch(l -> pins.get(l).areKeptBy(visits.get(l).campaigns()));
  }

  private boolean offer(OrderPlan plan) {
    boolean better = plan.cost() < best.cost() - LEAST_GAIN * tolerance();
    // A table plant takes any gain, since it has no subproblems to solve for it.
    if (better || (plan.cost() < best.cost() && !hasEquations)) {
      best = plan;
    }
    return better;
  }

  private double tolerance() {
    return Math.max(Benders.LEAST_GAP, task.gap) * Math.max(1, Math.abs(best.profit()));
  }

  /**
   * Goes on under newer cuts, and returns false if they leave no plan.
   *
   * @param boundHolds false if an earlier cut was wrong
   */
  boolean restate(OrderProblem newer, boolean boundHolds) {
    problem = newer;
    crew = crew(problem, task.route.seed() + ++statements);
    Optional<OrderPlan> same = best.under(problem);
    treeIsStale = true;
    if (!proving
        || !boundHolds
        || same.isEmpty()
        || same.get().cost() - best.cost() > tolerance()) {
      discardTree();
    }
    if (!boundHolds) {
      bound = new HourPrices(problem, work, LEAST_TURN).bound();
    }
    Optional<OrderPlan> retimed =
        task.searches || task.proves
            ? Retiming.of(problem, best.placements(), work, FIRST_REVIEW)
            : Retiming.keepingTimes(problem, best.placements(), work, FIRST_REVIEW);
    Optional<OrderPlan> plan =
        same.or(() -> retimed)
            .or(() -> new Starts(problem, pins).earliest().map(run -> OrderPlan.of(problem, run)));
    plan.ifPresent(found -> best = found);
    // The best plan may have looked good only for want of cuts, and an earlier one be better now.
    earlier =
        earlier.stream()
            .flatMap(known -> known.under(problem).stream())
            .collect(Collectors.toCollection(ArrayList::new));
    earlier.forEach(this::offer);
    same.ifPresent(earlier::add);
    retimed.ifPresent(this::offer);
    return plan.isPresent();
  }

  /** A tree on older cuts is still valid, but may be unable to close the gap. */
  private void discardTree() {
    earlierNodes = nodes();
    tree = null;
    proving = task.proves && method().isPresent();
    reviewedGap = Double.POSITIVE_INFINITY;
  }

  OrderPlan best() {
    return best;
  }

  /** Returns a profit that no plan exceeds. */
  double bound() {
    return problem.revenue() - bound + ROUNDING * Math.abs(problem.revenue());
  }

  long nodes() {
    return earlierNodes + (tree == null ? 0 : tree.nodes());
  }
}
