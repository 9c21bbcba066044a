package dev.precut.solver.orders;

import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An order book's plan, spelled out as a schedule holds it. */
public final class BookWriter {
  public final List<Slot> slots;

  /** The query behind each slot's transition, by the slot's index. */
  public final Map<Integer, Query> queries;

  public final Accounts accounts;
  public final Window window;
  public final @Nullable PlanChange change;

  /** What a planner should know of it, in sentences. */
  public final List<String> notes = new ArrayList<>();

  BookWriter(
      OrderPlan plan, SiteTransitions transitions, Commitments commitments, @Nullable Double gain) {
    Opening opening = plan.problem().opening();
    SlotWriter writer = new SlotWriter(plan, transitions.line(0), commitments.pinsCurrent());
    slots = writer.slots;
    queries = writer.queries;
    accounts = new Accounts(plan, slots);
    int fixed = commitments.fixedCampaigns(opening.indexOf(slots.get(0).product()));
    window = window(opening, fixed, commitments.frozenUntil());
    change = commitments.change(plan.campaigns(), gain);
    if (plan.problem().isStranded()) {
      notes.add("No product can be reached within the window, so the line idles.");
    }
    Optional.ofNullable(commitments.note()).ifPresent(notes::add);
  }

  /** Returns the calendar of an event, in which so many campaigns are fixed. */
  public static Window window(Opening opening, int fixed, @Nullable Instant frozenUntil) {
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
}
