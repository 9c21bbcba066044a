package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.log.LazyLogger;
import dev.precut.solver.plant.Plant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The transitions between a plant's products, and their initial cuts. Thread-safe.
 *
 * <p>Each pair depends on the plant alone, so it does not matter who builds it or when: the thread
 * that first wants it, or a builder in the background, which takes wanted pairs first. The pair
 * (from, to) has the number {@code from · products + to}.
 */
public final class CutLibrary {
  /** The most initial cuts. */
  public static final int MOST_CUTS = 50;

  /**
   * Up to this many pairs × elements × inputs × states², the whole library takes a second or two.
   */
  private static final long SMALL = 20_000;

  private static final System.Logger LOG = new LazyLogger(CutLibrary.class);

  /** Hears of each pair from the first that had to be solved on. Calls come one at a time. */
  public interface Listener {
    /**
     * Reports that so many pairs are ready, the latest of which was solved just now if it is not
     * -1.
     */
    void ready(int pairs, int solved, Arc latest);
  }

  private final MoveFactory moves;
  private final @Nullable LibraryFolder folder;
  private final Listener listener;
  private final int products;
  private final AtomicReferenceArray<@Nullable Arc> arcs;
  private final Map<Integer, List<Underestimate>> estimates = new ConcurrentHashMap<>();
  private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();

  // Guarded by this library's lock.
  private final BitSet claimed = new BitSet();
  private final Set<Integer> wanted = new LinkedHashSet<>();
  private int builders;
  private int ready;
  private boolean solving;

  /** Makes a library in memory, with nothing worked out yet. */
  public CutLibrary(Plant plant) {
    this(plant, null, (pairs, solved, latest) -> {});
  }

  /** Makes a library that reads pairs from a folder of libraries, and keeps new ones there. */
  public CutLibrary(Plant plant, @Nullable Path libraries, Listener listener) {
    this.listener = listener;
    moves = new MoveFactory(plant, true);
    folder = libraries == null ? null : new LibraryFolder(moves, libraries);
    products = plant.products().size();
    arcs = new AtomicReferenceArray<>(plant.hasEquations() ? products * products : 0);
  }

  /** Returns what the plant's transitions have in common. */
  public MoveFactory moves() {
    return moves;
  }

  /**
   * Returns the number of ordered pairs of products, each with itself included; none in a table
   * plant.
   */
  public int pairs() {
    return arcs.length();
  }

  /** Returns whether all pairs are built so soon that an event may as well wait for them. */
  boolean isSmall() {
    Plant plant = moves.plant();
    long states = plant.states().size();
    return (products - 1L) * products * plant.elements() * plant.inputs().size() * states * states
        <= SMALL;
  }

  /** Starts building what is missing, on up to so many threads, which do not keep the JVM alive. */
  public synchronized void buildInBackground(int threads) {
    while (builders < Math.min(threads, pairs() - ready)) {
      Thread builder = new Thread(this::keepBuilding, "precut-library");
      builder.setDaemon(true);
      builder.start();
      builders++;
    }
  }

  /** Builds what is missing on up to so many threads, and waits for it. */
  public void complete(int threads) {
    buildInBackground(threads);
    for (int pair = 0; pair < pairs(); pair++) {
      arc(pair);
    }
  }

  private void keepBuilding() {
    try {
      Workspace workspace = new Workspace(Deadline.never());
      for (int pair = claimNext(); pair >= 0; pair = claimNext()) {
        build(pair, workspace);
      }
    } catch (RuntimeException e) {
      LOG.log(
          System.Logger.Level.WARNING,
          "building the cut library failed; events will try for themselves",
          e);
    } finally {
      synchronized (this) {
        builders--;
        notifyAll();
      }
    }
  }

  private synchronized int claimNext() {
    wanted.removeIf(claimed::get);
    int pair = wanted.isEmpty() ? claimed.nextClearBit(0) : wanted.iterator().next();
    if (pair >= pairs()) {
      return -1;
    }
    claimed.set(pair);
    return pair;
  }

  /** Returns what is known of a pair, however long that takes. */
  public Arc arc(int pair) {
    return arc(pair, Deadline.never());
  }

  /** Returns a pair if it is ready; otherwise null. */
  @Nullable Arc readyArc(int pair) {
    return arcs.get(pair);
  }

  /**
   * Returns what is known of a pair.
   *
   * @throws Deadline.Passed if it is not ready in time
   */
  Arc arc(int pair, Deadline deadline) {
    Arc arc = arcs.get(pair);
    if (arc == null && awaitOrClaim(pair, deadline)) {
      Workspace workspace = borrow(deadline);
      build(pair, workspace);
      giveBack(workspace);
    }
    return arc != null ? arc : Objects.requireNonNull(arcs.get(pair));
  }

  /** Asks the builders to take a pair before the others. */
  synchronized void want(int pair) {
    if (builders > 0 && !claimed.get(pair)) {
      wanted.add(pair);
    }
  }

  /** Returns false once a pair is ready, or true if the caller is to build it. */
  private synchronized boolean awaitOrClaim(int pair, Deadline deadline) {
    boolean interrupted = false;
    try {
      while (arcs.get(pair) == null) {
        if (!claimed.get(pair) && (builders == 0 || isQuick(pair))) {
          claimed.set(pair);
          return true;
        }
        want(pair);
        deadline.check();
        try {
          TimeUnit.NANOSECONDS.timedWait(this, deadline.nanosLeft());
        } catch (InterruptedException e) {
          // The wait is as uninterruptible as the build would be, but the caller learns of it.
          interrupted = true;
        }
      }
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean isQuick(int pair) {
    return pair / products == pair % products
        || (folder != null && folder.has(pair / products, pair % products));
  }

  private void build(int pair, Workspace workspace) {
    int from = pair / products;
    int to = pair % products;
    Arc arc = null;
    boolean solved = false;
    try {
      arc = moves.obvious(from, to);
      if (arc == null && folder != null) {
        arc = folder.read(from, to).orElse(null);
      }
      if (arc == null) {
        beginSolving();
        arc = ArcSurvey.of(moves, workspace, from, to);
        solved = true;
        if (folder != null) {
          folder.write(from, to, arc);
        }
      }
    } finally {
      finish(pair, arc, solved);
    }
  }

  private synchronized void beginSolving() {
    if (!solving) {
      solving = true;
      listener.ready(ready, -1, Arc.Without.FAILED);
    }
  }

  private synchronized void finish(int pair, @Nullable Arc arc, boolean solved) {
    arcs.set(pair, arc);
    claimed.set(pair, arc != null);
    ready += arc != null ? 1 : 0;
    notifyAll();
    if (solving && arc != null) {
      listener.ready(ready, solved ? pair : -1, arc);
    }
  }

  /**
   * Returns each pair's range with a number of initial cuts, if all that is worked out; otherwise
   * null.
   */
  @Nullable List<Underestimate> readyEstimates(int count) {
    return estimates.get(count);
  }

  /**
   * Returns each pair's range with a number of initial cuts.
   *
   * @throws Deadline.Passed if they could not be worked out in time
   */
  List<Underestimate> estimates(int count, Deadline deadline) {
    List<Underestimate> all =
        IntStream.range(0, pairs())
            .mapToObj(pair -> estimate(pair, arc(pair, deadline), count))
            .toList();
    return estimates.computeIfAbsent(count, key -> all);
  }

  Underestimate estimate(int pair, Arc arc, int count) {
    return arc instanceof CostCurve curve
        ? curve.estimate(count)
        : moves.estimate(arc, moves.relaxedPairs().get(pair).min());
  }

  /**
   * Returns a pair's points at evenly spaced durations, with their own slopes even where those make
   * no valid cut.
   */
  public List<Cut> points(int pair, int count) {
    List<Cut> points = new ArrayList<>();
    if (arc(pair) instanceof CostCurve curve) {
      Workspace workspace = borrow(Deadline.never());
      for (int k = 0; k < count; k++) {
        double hours = curve.hoursAt(k / (count - 1.0));
        Optional.ofNullable(curve.anchorAt(hours))
            .or(() -> curve.solve(workspace, hours, null))
            .ifPresent(point -> points.add(point.cut()));
      }
      giveBack(workspace);
    }
    return points;
  }

  /** Returns a workspace that no other thread is using, with the buffers of earlier solves. */
  Workspace borrow(Deadline deadline) {
    Workspace workspace = idle.pollFirst();
    return workspace == null ? new Workspace(deadline) : workspace.until(deadline);
  }

  void giveBack(Workspace workspace) {
    idle.addFirst(workspace);
  }
}
