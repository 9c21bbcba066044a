package dev.precut.solver.orders.answer;

import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Spells one line's plan out as slots on the clock. A slot ends where production resumes after a
 * pause.
 */
public final class SlotWriter {
  public final List<Slot> slots = new ArrayList<>();

  /** The query behind each slot's transition, by the slot's index. */
  public final Map<Integer, Query> queries = new HashMap<>();

  private final Opening opening;
  private final Plant plant;
  private final Changeovers arcs;
  private final SiteTransitions transitions;
  private final int index;
  private final boolean keepsEmptyFirst;
  private int product;
  private @Nullable Transition transition;
  private double start;
  private double making;

  /**
   * Writes the slots.
   *
   * @param pinsCurrent whether the campaign under way has a slot even if it is left at once
   */
  public SlotWriter(OrderPlan plan, int index, SiteTransitions transitions, boolean pinsCurrent) {
    this.index = index;
    LineProblem line = plan.problem().line(index);
    opening = line.opening();
    plant = opening.plant();
    arcs = line.changeovers();
    this.transitions = transitions;
    keepsEmptyFirst = pinsCurrent || plant.hasEquations();
    Placement visits = plan.placements().get(index);
    Buckets buckets = line.buckets();
    product = opening.product() >= 0 ? opening.product() : visits.product[0];
    double time = 0;
    for (int k = 0; k < visits.size && !line.isStranded(); k++) {
      int bucket = visits.bucket[k];
      time = visits.starts(k) ? time + visits.change[k] : buckets.start(bucket);
      double hour = buckets.hourOf(time, bucket);
      if (visits.starts(k)) {
        enter(visits.before(k, arcs), visits.product[k], hour, visits.change[k]);
      }
      if (visits.making[k] > ROUNDING / 100) {
        if (hour > start + making + 10 * ROUNDING) {
          close(hour);
        }
        making += visits.making[k];
      }
      time += visits.making[k] + visits.idle[k];
    }
    close(opening.hourOf(opening.end()));
  }

  private void enter(int from, int to, double endHour, double hours) {
    boolean first = from == arcs.origin();
    if (first && hours == 0 && (to == product || plant.hasEquations())) {
      product = to;
      return;
    }
    double begin = Math.max(start, endHour - hours);
    begin = begin < start + ROUNDING ? start : begin;
    boolean empty = slots.isEmpty() && transition == null && begin == 0;
    if (!empty || (!first && (keepsEmptyFirst || opening.product() < 0))) {
      close(begin);
    }
    int arc = arcs.arc(from, to);
    if (arcs.hasSubproblem(arc)) {
      Query query = transitions.query(index, arc, hours);
      queries.put(slots.size(), query);
      transition = transitions.publish(query, begin);
    } else if (hours > 0 || !plant.hasEquations()) {
      EventTransitions solver = transitions.line(index);
      transition =
          solver == null
              ? new Transition(begin, hours, 0, Map.of(), Map.of())
              : solver.hold(first ? solver.first(to) : solver.pair(from, to), begin, hours);
    }
    product = to;
    start = Math.min(begin + hours, opening.hourOf(opening.end()));
  }

  private void close(double end) {
    Product made = plant.products().get(product);
    double hours = Math.max(0, end - start);
    double idle = hours - making < ROUNDING / 10 ? 0 : hours - making;
    Instant event = opening.event().timestamp();
    slots.add(
        new Slot(
            made.name(),
            transition,
            start,
            hours,
            idle,
            made.rate() * (hours - idle),
            Map.of(),
            clock(event, start),
            clock(event, end),
            opening.name()));
    transition = null;
    start = end;
    making = 0;
  }

  private Instant clock(Instant event, double hour) {
    return hour >= opening.hourOf(opening.end()) ? opening.end() : Dispatch.after(event, hour);
  }
}
