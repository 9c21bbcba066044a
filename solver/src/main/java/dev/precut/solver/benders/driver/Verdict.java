package dev.precut.solver.benders.driver;

import dev.precut.solver.schedule.Status;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an answer claims: its status, its bound, and the reason in an engineer's words.
 *
 * @param bound infinite where none is known
 */
record Verdict(Status status, double bound, List<String> sentences) {
  /** Stands in while a schedule is verified. */
  static final Verdict PENDING = new Verdict(Status.UNSOLVED, Double.POSITIVE_INFINITY, List.of());

  static Verdict withoutPlan(Status status, String reason) {
    return new Verdict(status, Double.POSITIVE_INFINITY, List.of(reason));
  }

  /** Returns the verdict with more sentences. */
  Verdict and(List<String> more) {
    return more.isEmpty()
        ? this
        : new Verdict(status, bound, Stream.concat(sentences.stream(), more.stream()).toList());
  }

  static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
