package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Query;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Window;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is spelled out, but neither verified nor judged.
 *
 * @param queries the subproblem behind a slot's transition, by the slot's index
 * @param breakdown null where there is no plan
 * @param notes sentences for the schedule's reason, whatever its status
 */
record Draft(
    List<Slot> slots,
    Map<Integer, Query> queries,
    @Nullable ProfitBreakdown breakdown,
    Map<String, Double> shortfall,
    Basis basis,
    List<Shipment> shipments,
    List<OrderOutcome> orders,
    @Nullable Window window,
    @Nullable PlanChange change,
    List<String> notes) {

  static Draft empty(Basis basis, @Nullable Window window) {
    return new Draft(
        List.of(), Map.of(), null, Map.of(), basis, List.of(), List.of(), window, null, List.of());
  }

  Schedule toSchedule(Disturbance event, Verdict verdict, SolveSummary summary) {
    return new Schedule(
        event.eventId(),
        event.plant(),
        event.line(),
        event.timestamp(),
        verdict.status(),
        verdict.sentences().isEmpty() ? null : String.join(" ", verdict.sentences()),
        breakdown == null ? null : breakdown.profit(),
        Verdict.finiteOrNull(verdict.bound()),
        breakdown,
        shortfall,
        slots,
        basis,
        summary,
        shipments,
        orders,
        window,
        change);
  }
}
