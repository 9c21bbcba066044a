package dev.precut.line;

import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a line keeps of its schedule: enough to tell where it stands at a later time.
 *
 * @param runs one per slot, line by line
 * @param shipments in time order
 */
record Projection(List<Run> runs, List<Shipment> shipments) {
  static final Projection NONE = new Projection(List.of(), List.of());

  /** Returns a plan of the paper's problem. */
  static Projection of(List<Slot> slots, List<Shipment> shipments) {
    List<Run> runs = new ArrayList<>();
    for (Slot slot : slots) {
      // The last slot's sales are the delivery of the demand, which stays due all horizon long.
      runs.add(Run.of(slot, false, runs.size() == slots.size() - 1 ? Map.of() : slot.sold()));
    }
    return new Projection(runs, shipments);
  }

  /**
   * Returns one line's part of an order book's plan.
   *
   * @param steadyOn the product from which a first transition to itself is a cleaning, if any is
   */
  static Projection ofLine(List<Slot> slots, String line, @Nullable String steadyOn) {
    List<Run> runs = new ArrayList<>();
    String before = steadyOn;
    for (Slot slot : slots) {
      if (line.equals(Objects.requireNonNullElse(slot.line(), SiteLines.ONLY))) {
        runs.add(
            Run.of(slot, slot.transition() != null && slot.product().equals(before), Map.of()));
        before = slot.product();
      }
    }
    return new Projection(runs, List.of());
  }

  /** Returns one line's runs. */
  Projection on(String line) {
    return new Projection(runs.stream().filter(run -> run.line().equals(line)).toList(), List.of());
  }

  /** Lets a changeover that the schedule finishes keep the hour at which it began. */
  Projection finishing(String product, double sinceHour) {
    List<Run> kept = new ArrayList<>(runs);
    for (int i = 0; i < runs.size() && (i == 0 || runs.get(i - 1).amount() == 0); i++) {
      if (runs.get(i).product().equals(product)) {
        kept.set(i, runs.get(i).changingSince(sinceHour));
        break;
      }
    }
    return new Projection(kept, shipments);
  }

  /** Drops the shipments of orders that have gone, or now want another product or a later date. */
  Projection serving(List<Order> before, List<Order> after) {
    Map<String, Order> planned = new HashMap<>();
    before.forEach(order -> planned.put(order.id(), order));
    Set<String> served = new HashSet<>();
    for (Order order : after) {
      Order was = planned.get(order.id());
      if (was != null && was.product().equals(order.product()) && !order.due().isAfter(was.due())) {
        served.add(order.id());
      }
    }
    return new Projection(
        runs, shipments.stream().filter(shipment -> served.contains(shipment.order())).toList());
  }

  /** Returns the campaigns that are not over at the end of a span, the one under way first. */
  List<PlannedCampaign> campaignsAfter(Span span) {
    List<PlannedCampaign> left = new ArrayList<>();
    for (int first = 0, last = 0; last < runs.size(); last++) {
      Run run = runs.get(first);
      Run next = last + 1 < runs.size() ? runs.get(last + 1) : null;
      if (next != null && next.product().equals(run.product()) && !next.cleans()) {
        continue;
      }
      if (run.changeHour() < span.to()) {
        left.clear();
      }
      double end = runs.get(last).endHour();
      // A cleaning that has yet to begin shows only by the campaign before it.
      if (end > span.to() || (next != null && next.cleans() && next.changeHour() >= span.to())) {
        left.add(
            new PlannedCampaign(
                run.product(), span.instantOf(run.changeHour()), span.instantOf(end)));
      }
      first = last + 1;
    }
    return left;
  }
}
