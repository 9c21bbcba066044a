package dev.precut.solver.orders;

import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a solve concluded: a schedule but for the summary of the solve.
 *
 * @param accounts null where there is no plan
 */
record BookAnswer(
    Disturbance event,
    Status status,
    @Nullable String reason,
    @Nullable Double bound,
    List<Slot> slots,
    @Nullable Accounts accounts,
    Basis basis,
    Window window,
    @Nullable PlanChange change) {
  /** Rounding keeps a bound and a profit this far apart, so a smaller gap cannot be proved. */
  private static final double LEAST_GAP = 1e-8;

  /**
   * How the search ended.
   *
   * @param forgone what a plan that was not taken would have earned more; null if there is none
   */
  record Ending(double bound, double gap, boolean timedOut, @Nullable Double forgone) {}

  static BookAnswer unsolved(Opening opening, Basis basis, String reason) {
    return new BookAnswer(
        opening.event(),
        Status.UNSOLVED,
        reason,
        null,
        List.of(),
        null,
        fromEvent(basis),
        window(opening, 0, null),
        null);
  }

  static BookAnswer of(
      OrderPlan plan,
      List<Slot> slots,
      Basis basis,
      Commitments commitments,
      Ending ending,
      @Nullable Double gain,
      List<String> failures) {
    Opening opening = plan.problem().opening();
    Accounts accounts = new Accounts(plan, slots);
    double profit = accounts.breakdown.profit();
    double bound = Math.max(ending.bound, profit);
    double scale = Math.max(1, Math.abs(bound));
    boolean closed =
        failures.isEmpty() && bound - profit <= Math.max(LEAST_GAP, ending.gap) * scale;
    List<String> sentences = new ArrayList<>();
    if (!closed) {
      sentences.add(
          whyOpen(ending, scale)
              + " No plan earns over "
              + Wording.figure(bound - profit)
              + " more.");
    }
    if (!failures.isEmpty()) {
      sentences.add("A better schedule may exist: " + String.join("; ", failures) + ".");
    }
    if (plan.problem().isStranded()) {
      sentences.add("No product can be reached within the window, so the line idles.");
    }
    String note = commitments.note();
    if (note != null) {
      sentences.add(note);
    }
    int fixed = commitments.fixedCampaigns(opening.indexOf(slots.get(0).product()));
    return new BookAnswer(
        opening.event(),
        closed ? Status.OPTIMAL : Status.FEASIBLE,
        sentences.isEmpty() ? null : String.join(" ", sentences),
        bound,
        slots,
        accounts,
        fromEvent(basis),
        window(opening, fixed, commitments.frozenUntil()),
        commitments.change(plan.campaigns(), gain));
  }

  private static String whyOpen(Ending ending, double scale) {
    if (ending.forgone != null && ending.forgone > ending.gap * scale) {
      return "The previous sequence is kept, for a steady plan.";
    }
    return ending.timedOut
        ? "The time limit was reached before the gap closed."
        : "The search ended before the gap closed.";
  }

  /** Hours count from the event, so none have elapsed. */
  private static Basis fromEvent(Basis basis) {
    return new Basis(0, basis.horizonHours(), basis.tolerance(), basis.products());
  }

  private static Window window(Opening opening, int fixed, @Nullable Instant frozenUntil) {
    ZoneId zone = opening.planning().dispatch().zone();
    return new Window(
        opening.dispatches(),
        opening.downtime(),
        zone == null ? null : zone.getId(),
        opening.event().product(),
        fixed,
        frozenUntil,
        (int) opening.event().orders().stream().filter(o -> opening.duePeriod(o) < 0).count());
  }

  Schedule with(SolveSummary summary) {
    return new Schedule(
        event.eventId(),
        event.plant(),
        event.line(),
        event.timestamp(),
        status,
        reason,
        accounts == null ? null : accounts.breakdown.profit(),
        bound,
        accounts == null ? null : accounts.breakdown,
        accounts == null ? Map.of() : accounts.shortfall,
        slots,
        basis,
        summary,
        accounts == null ? List.of() : accounts.shipments,
        accounts == null ? List.of() : accounts.outcomes,
        window,
        change);
  }
}
