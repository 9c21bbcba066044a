package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Query;
import dev.precut.solver.benders.Subproblems;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.guess.SimpleMoves;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Transition;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The subproblems of one event: the transitions between products, and those from the measured
 * state. What it finds ends with the event.
 *
 * <p>An arc starts as a relaxation, at no cost and a lower bound on its hours, and is
 * <i>settled</i> once a master wants it. That is so whether or not the library has the pair by
 * then, and so an answer does not depend on what was built before. Only a small library is taken
 * whole at the start.
 */
public final class EventTransitions implements Subproblems, Arcs {
  private final CutLibrary library;
  private final LibraryWait wait;
  private final MoveFactory moves;
  private final Plant plant;
  private final int products;
  private final int initialCuts;
  private final double[] start;
  private final OwnArcs solver;
  private final Underestimate[] estimates;

  /** Whether the event's parameters differ from the library's, whose cuts are then only starts. */
  private final boolean drifted;

  private final boolean whole;

  /** The settled arcs, but for those of a whole library. */
  private final @Nullable Arc[] arcs;

  /** The arcs that are this event's own, and not the library's. */
  private final BitSet own = new BitSet();

  private final Map<Query, Trajectory> solved = new HashMap<>();
  private final Set<Transition> replayed = Collections.newSetFromMap(new IdentityHashMap<>(8));
  private final Set<String> failures = new LinkedHashSet<>();

  /** Whether the time for optimising is up, so that the event's own arcs are plain moves. */
  private boolean hurried;

  private int blocked;
  private int revision;
  private int contradictions;

  /**
   * Starts an event.
   *
   * @param moves those of the plant under the event's parameters
   * @param start the measured states, and then the current inputs
   * @param earlier the moves that led to those inputs, latest first
   * @param given what the rules say of the way to a product; null where they say nothing
   */
  public EventTransitions(
      CutLibrary library,
      LibraryWait wait,
      MoveFactory moves,
      int initialCuts,
      Guide guide,
      double[] start,
      List<EarlierInputs> earlier,
      IntFunction<Arc.@Nullable Without> given) {
    this.library = library;
    this.wait = wait;
    this.moves = moves;
    this.initialCuts = initialCuts;
    this.start = start;
    plant = moves.plant();
    products = plant.products().size();
    drifted = moves != library.moves();
    List<Underestimate> initial =
        !drifted && library.isSmall() ? wait.estimates(library, initialCuts) : null;
    whole = initial != null;
    estimates =
        (initial != null ? initial : moves.relaxedPairs())
            .toArray(new Underestimate[first(products)]);
    arcs = new Arc[estimates.length];
    MoveFactory measured = moves.after(earlier);
    solver = new OwnArcs(moves, measured, start, guide, library.borrow(wait.deadline()));
    for (int to = 0; to < products; to++) {
      Arc.Without obvious = given.apply(to);
      obvious = obvious != null ? obvious : measured.obvious(start, to);
      estimates[first(to)] = obvious != null ? moves.estimate(obvious, 0) : moves.relax(start, to);
      if (obvious == null && !estimates[first(to)].isUsable()) {
        obvious = Arc.Without.UNREACHABLE;
        solver.obstacles.put(to, moves.obstacle(start, to));
      }
      arcs[first(to)] = obvious;
    }
  }

  /**
   * Offers the guide what the event has solved for itself, and returns how its starts did. The
   * buffers go on to another event, so nothing may be solved after this.
   */
  public List<SolveSummary.Start> finish() {
    List<SolveSummary.Start> starts = solver.guidance.conclude();
    library.giveBack(solver.workspace);
    return starts;
  }

  @Override
  public int products() {
    return products;
  }

  @Override
  public Underestimate estimate(int arc) {
    return estimates[arc];
  }

  @Override
  public void update(int arc, Underestimate estimate) {
    revision += estimate.isSameAs(estimates[arc]) ? 0 : 1;
    contradictions += estimate.lowerings() > estimates[arc].lowerings() ? 1 : 0;
    estimates[arc] = estimate;
  }

  @Override
  public int contradictions() {
    return contradictions;
  }

  /** Returns a number that rises whenever a range or its cuts change. */
  public int revision() {
    return revision;
  }

  @Override
  public boolean isSettled(int product) {
    return arcs[first(product)] != null;
  }

  @Override
  public void settle(int product) {
    if (!isSettled(product)) {
      int source = library.moves().similarSource(start, product);
      solveOwn(
          first(product), source < 0 || hurried ? null : wait.arc(library, pair(source, product)));
    }
  }

  /** Returns whether the event started from all pairs of the library as they are. */
  public boolean isWhole() {
    return whole;
  }

  /**
   * Settles the arcs that a master wants, also those that were not optimised. Returns whether that
   * changed a range, so that the master must be solved again.
   */
  public boolean settle(List<Query> wanted) {
    boolean changed = false;
    for (Query query : whole ? List.<Query>of() : wanted) {
      if (!isFirst(query.subproblem())) {
        library.want(query.subproblem());
      }
    }
    for (Query query : wanted) {
      changed |= settlePair(query.subproblem());
    }
    for (Query query : changed ? List.<Query>of() : wanted) {
      if (arc(query.subproblem()) instanceof CostCurve curve && OwnArcs.isRough(curve)) {
        setOwn(query.subproblem(), solver.polish(query.subproblem(), curve));
        changed = true;
      } else {
        changed |= giveUpOptimum(query.subproblem());
      }
    }
    return changed;
  }

  /** Settles every pair. */
  public void settlePairs() {
    for (int pair = 0; pair < first(0); pair++) {
      settlePair(pair);
    }
  }

  private boolean settlePair(int pair) {
    if (arc(pair) != null || !estimates[pair].isUsable() || estimates[pair].max() == 0) {
      return false;
    }
    Arc known = wait.arc(library, pair);
    if (drifted || known == null) {
      solveOwn(pair, known);
    } else {
      arcs[pair] = known;
      update(pair, library.estimate(pair, known, initialCuts));
    }
    return true;
  }

  /**
   * Puts what the line can really do in the place of the relaxation of an arc that was not
   * optimised, and records the failure. Returns whether that changed its range.
   */
  private boolean giveUpOptimum(int arc) {
    if (arc(arc) == Arc.Without.BLOCKED) {
      String obstacle = isFirst(arc) ? solver.obstacles.get(arc % products) : null;
      failures.add(
          "no way was found for " + describe(arc) + (obstacle == null ? "" : ", as " + obstacle));
      update(arc, Underestimate.UNUSABLE);
      blocked++;
      return true;
    }
    if (arc(arc) == Arc.Without.FAILED) {
      failures.add(describe(arc) + " did not converge");
      update(arc, Underestimate.UNUSABLE);
      return true;
    }
    Underestimate range = estimates[arc];
    if (arc(arc) instanceof Arc.Simple simple
        && range.min() < Math.max(range.max(), simple.move().hours())) {
      notePlain(arc);
      update(arc, Underestimate.of(simple.move().hours(), simple.move().hours()));
      return true;
    }
    return false;
  }

  private void notePlain(int arc) {
    failures.add(
        describe(arc)
            + " is a plain step or ramp, since "
            + (hurried && own.get(arc)
                ? "the cut library is still being built"
                : "its optimisation did not converge"));
  }

  private void solveOwn(int arc, @Nullable Arc like) {
    if (hurried) {
      setOwn(arc, plain(arc));
      return;
    }
    double firstDent =
        like instanceof CostCurve curve ? curve.firstDent() : Double.POSITIVE_INFINITY;
    for (int from = 0; from < products && whole; from++) {
      if (wait.arc(library, pair(from, arc % products)) instanceof CostCurve curve) {
        firstDent = Math.min(firstDent, curve.firstDent());
      }
    }
    setOwn(arc, solver.find(arc / products, arc % products, like, firstDent));
  }

  private void setOwn(int arc, Arc found) {
    arcs[arc] = found;
    own.set(arc);
    update(arc, solver.estimate(arc, found, estimates[arc].min()));
  }

  private Arc plain(int arc) {
    wait.deadline().check();
    return solver.plain(arc / products, arc % products);
  }

  /** Gives up optimising: from now on, what the library does not have is a plain step or ramp. */
  public void hurry() {
    hurried = true;
    for (int arc : own.stream().toArray()) {
      if (arcs[arc] instanceof CostCurve && plain(arc) instanceof Arc.Simple simple) {
        forget(arc);
        setOwn(arc, simple);
      }
    }
  }

  private void forget(int arc) {
    solved.keySet().removeIf(query -> query.subproblem() == arc);
  }

  private @Nullable Arc arc(int arc) {
    return arcs[arc] == null && whole && !isFirst(arc) ? wait.arc(library, arc) : arcs[arc];
  }

  @Override
  public Optional<Cut> solve(Query query) {
    Optional<Trajectory> solution =
        Optional.ofNullable(solved.get(query)).or(() -> solveAnew(query));
    if (solution.isEmpty()) {
      failures.add(describe(query.subproblem()) + " did not converge");
    }
    solution.ifPresent(found -> solved.put(query, found));
    return solution.map(Trajectory::cut);
  }

  private Optional<Trajectory> solveAnew(Query query) {
    int arc = query.subproblem();
    if (arc(arc) instanceof Arc.Simple simple) {
      Optional<Trajectory> move =
          query.at() == simple.move().hours()
              ? Optional.of(simple.move())
              : SimpleMoves.lasting(simple.move().move(), query.at());
      if (move.isPresent() && move.get().cost() > 0) {
        notePlain(arc);
      }
      return move;
    }
    if (!(arc(arc) instanceof CostCurve curve)) {
      return Optional.empty();
    }
    Trajectory anchor = curve.anchorAt(query.at());
    if (anchor != null) {
      return Optional.of(anchor);
    }
    Optional<Trajectory> solution = solver.solve(arc, curve, query.at());
    if (solution.isPresent() && own.get(arc)) {
      arcs[arc] = curve.with(solution.get());
      for (double hours : solver.probes(arc, curve, query.at())) {
        solveAnew(new Query(arc, hours))
            .ifPresent(point -> update(arc, estimates[arc].with(point.cut())));
      }
    }
    return solution.or(
        () ->
            SimpleMoves.lasting(curve.fastest().move(), query.at())
                .filter(plain -> plain.cost() == 0));
  }

  /** Returns the control moves of a query that was solved. */
  public Transition publish(Query query, double startHour) {
    Trajectory solution = Objects.requireNonNull(solved.get(query));
    Transition transition = solution.publish(startHour);
    if (solution.hasPassed()) {
      replayed.add(transition);
    }
    return transition;
  }

  /** Returns a transition that only takes its time, along an arc that starts on its product. */
  public Transition hold(int arc, double startHour, double hours) {
    Move move = solver.move(arc / products, arc % products, moves.coarsest());
    return SimpleMoves.holding(move, hours).publish(startHour);
  }

  /**
   * Returns whether a published transition is one that passed its replay when the library was
   * built.
   */
  public boolean wasReplayed(Transition published) {
    return replayed.contains(published);
  }

  /**
   * Starts an arc afresh on a finer mesh, because a solution of it failed the replay, or gives it
   * up.
   */
  public void refine(Query failed) {
    int arc = failed.subproblem();
    Arc found =
        !(arc(arc) instanceof CostCurve curve)
            ? Arc.Without.FAILED
            : hurried
                ? plain(arc)
                : solver.refine(arc, curve, Objects.requireNonNull(solved.get(failed)));
    forget(arc);
    setOwn(arc, found);
    if (found == Arc.Without.FAILED) {
      failures.add(describe(arc) + " could not be verified");
      update(arc, Underestimate.UNUSABLE);
    }
  }

  private String describe(int arc) {
    String from = isFirst(arc) ? "the measured state" : plant.products().get(arc / products).name();
    return "the transition from " + from + " to " + plant.products().get(arc % products).name();
  }

  /** Returns a phrase for each transition that the master wanted and could not have. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** Returns how many of the failures are ways that the optimiser found barred. */
  public int blocked() {
    return blocked;
  }

  /** Returns, by product, the bound or limit that keeps the measured state from it, as a clause. */
  public Map<Integer, String> obstacles() {
    return Collections.unmodifiableMap(solver.obstacles);
  }

  /** Returns the count and time of the minimum-time solves. */
  public Stopwatch minimumTime() {
    return solver.minimumTime;
  }

  /** Returns the count and time of the fixed-time solves. */
  public Stopwatch fixedTime() {
    return solver.fixedTime;
  }

  /** Returns the Newton steps of all solves. */
  public int newtonSteps() {
    return solver.workspace.newtonSteps();
  }
}
