package dev.precut.solver.demand;

import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.SolveSummary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a solve concluded.
 *
 * @param verified null where there is no schedule
 * @param bound infinite where none is known
 */
record Answer(Verdict verdict, @Nullable Draft verified, double bound) {
  static Answer empty(Verdict verdict) {
    return new Answer(verdict, null, Double.POSITIVE_INFINITY);
  }

  Schedule toSchedule(Disturbance event, Basis basis, SolveSummary summary) {
    Draft draft = verified;
    return new Schedule(
        event.eventId(),
        event.plant(),
        event.line(),
        event.timestamp(),
        verdict.status(),
        verdict.reason(),
        draft == null ? null : draft.breakdown.profit(),
        draft == null ? null : finiteOrNull(Math.max(bound, draft.breakdown.profit())),
        draft == null ? null : draft.breakdown,
        draft == null ? Map.of() : draft.shortfall,
        draft == null ? List.of() : draft.slots,
        basis,
        summary);
  }

  static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
