package dev.precut.solver.orders;

import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.answer.Accounts;
import dev.precut.solver.orders.answer.LaterOrders;
import dev.precut.solver.orders.answer.SlotWriter;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.schedule.LineWindow;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order book's plan, spelled out as a schedule holds it. */
public final class BookWriter {
  /** Those of all lines, line by line. */
  public final List<Slot> slots = new ArrayList<>();

  /** The query behind each slot's transition, by the slot's index. */
  public final Map<Integer, Query> queries = new HashMap<>();

  public final Accounts accounts;
  public final Window window;
  public final @Nullable PlanChange change;

  /** What a planner should know of it, in sentences. */
  public final List<String> notes = new ArrayList<>();

  BookWriter(
      OrderPlan plan, SiteTransitions transitions, Commitments commitments, @Nullable Double gain) {
    List<List<Slot>> byLine = new ArrayList<>();
    List<LineWindow> calendars = new ArrayList<>();
    for (LineProblem line : plan.problem().lines()) {
      Opening opening = line.opening();
      LineCommitments fixed = commitments.lines.get(byLine.size());
      SlotWriter writer = new SlotWriter(plan, byLine.size(), transitions, fixed.pinsCurrent());
      writer.queries.forEach((slot, query) -> queries.put(slots.size() + slot, query));
      slots.addAll(writer.slots);
      byLine.add(writer.slots);
      int campaigns = fixed.fixedCampaigns(opening.indexOf(writer.slots.get(0).product()));
      calendars.add(calendar(opening, campaigns, fixed.frozenUntil()));
      if (line.isStranded()) {
        notes.add(opening.about("No product can be reached within the window, so the line idles."));
      }
      Optional.ofNullable(fixed.note()).ifPresent(notes::add);
    }
    accounts = new Accounts(plan, byLine);
    window = window(plan.problem().window(), calendars);
    change = commitments.change(plan, gain);
    LaterOrders.warning(plan.problem(), accounts).ifPresent(notes::add);
  }

  /** Returns the calendar of an event that has no plan. */
  public static Window window(BookWindow book) {
    return window(book, book.lines().stream().map(line -> calendar(line, 0, null)).toList());
  }

  private static LineWindow calendar(Opening line, int fixed, @Nullable Instant frozenUntil) {
    return new LineWindow(line.downtime(), line.event().product(), fixed, frozenUntil);
  }

  private static Window window(BookWindow book, List<LineWindow> calendars) {
    Map<String, LineWindow> lines = new LinkedHashMap<>();
    book.plant().lines().keySet().forEach(name -> lines.put(name, calendars.get(lines.size())));
    LineWindow own = lines.isEmpty() ? calendars.get(0) : new LineWindow(List.of(), null, 0, null);
    ZoneId zone = book.planning().dispatch().zone();
    return new Window(
        book.dispatches(),
        own.downtime(),
        zone == null ? null : zone.getId(),
        own.product(),
        own.fixedCampaigns(),
        own.frozenUntil(),
        (int) book.event().orders().stream().filter(order -> book.duePeriod(order) < 0).count(),
        IntStream.range(0, book.periods())
            .filter(t -> !book.ships(t))
            .mapToObj(book.dispatches()::get)
            .toList(),
        lines);
  }
}
