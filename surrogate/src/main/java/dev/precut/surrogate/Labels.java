package dev.precut.surrogate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.SolveOptions;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Label;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import dev.precut.surrogate.starts.PackedStarts;
import dev.precut.surrogate.starts.StartTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Turns solves into labels. */
public final class Labels {
  private static final String MACHINE =
      System.getProperty("os.name")
          + " "
          + System.getProperty("os.arch")
          + ", "
          + Runtime.getRuntime().availableProcessors()
          + " cores, Java "
          + System.getProperty("java.version");

  private static final int MOST_ID_BYTES = 64 << 10;

  private static final int MOST_START_BYTES = 64 << 10;

  private Labels() {}

  /**
   * Returns the label of a solve that has just ended.
   *
   * @param cold whether this process has yet to warm up on the event's plant
   */
  public static Label of(
      CompleteDisturbance event,
      SolveOptions options,
      Solution solution,
      Label.Source source,
      boolean cold) {
    return of(event, options, solution, source, cold, "");
  }

  /**
   * Returns the trainer's label of a solve from the plain start, with the transitions that it
   * solved.
   */
  public static Label withStarts(
      CompleteDisturbance event,
      SolveOptions options,
      Solution solution,
      List<TransitionStart> solved) {
    return of(
        event,
        options,
        solution,
        Label.Source.TRAINER,
        false,
        PackedStarts.pack(StartTable.thinned(solved, MOST_START_BYTES)));
  }

  private static Label of(
      CompleteDisturbance event,
      SolveOptions options,
      Solution solution,
      Label.Source source,
      boolean cold,
      String starts) {
    Schedule schedule = solution.schedule();
    Effort effort = solution.effort();
    return new Label(
        bounded(event.event(), source),
        event.plant().fingerprint(),
        options.master().id(),
        options.gap(),
        Features.byName(event),
        schedule.solve().initialCuts(),
        schedule.solve().chosenBy(),
        schedule.status(),
        schedule.profit(),
        effort.work(),
        new Label.Measurement(
            effort.cpuNanos(),
            effort.wallNanos(),
            effort.timedOut(),
            cold,
            source,
            MACHINE,
            Instant.ofEpochMilli(System.currentTimeMillis())),
        event.plant().nominal().transitionFingerprint(),
        Math.max(1, options.timeLimit().toMillis()),
        schedule.solve().search(),
        starts);
  }

  /**
   * The live label keeps the book, for replay and for the trainer to solve again. A plan depends on
   * the order of the ids alone, so their ranks may stand in for them.
   */
  private static Disturbance bounded(Disturbance event, Label.Source source) {
    if (event.orders().isEmpty()) {
      return event;
    }
    if (source == Label.Source.TRAINER) {
      return event.toBuilder().orders(List.of()).build();
    }
    List<String> ids = event.orders().stream().map(Order::id).sorted().toList();
    if (ids.stream().mapToInt(id -> id.getBytes(UTF_8).length).sum() <= MOST_ID_BYTES) {
      return event;
    }
    List<Order> ranked = new ArrayList<>();
    for (Order order : event.orders()) {
      String rank = String.format(Locale.ROOT, "%05d", Collections.binarySearch(ids, order.id()));
      ranked.add(
          new Order(
              rank, order.product(), order.amount(), order.due(), order.price(), order.lateCost()));
    }
    return event.toBuilder().orders(ranked).build();
  }

  /** Returns the kind of machine and JVM that this process measures on. */
  public static String machine() {
    return MACHINE;
  }
}
