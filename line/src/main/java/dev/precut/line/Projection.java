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
import java.util.Set;

/**
 * What a line keeps of its schedule: enough to tell where it stands at a later time.
 *
 * @param runs one per slot, in order
 * @param shipments in time order
 */
record Projection(List<Run> runs, List<Shipment> shipments) {
  static final Projection NONE = new Projection(List.of(), List.of());

  static Projection of(List<Slot> slots, List<Shipment> shipments) {
    List<Run> runs = new ArrayList<>();
    for (Slot slot : slots) {
      // The last slot's sales are the delivery of the demand, which stays due all horizon long.
      runs.add(Run.of(slot, runs.size() == slots.size() - 1 ? Map.of() : slot.sold()));
    }
    return new Projection(runs, shipments);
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
      if (last + 1 < runs.size() && runs.get(last + 1).product().equals(run.product())) {
        continue;
      }
      if (run.changeHour() < span.to()) {
        left.clear();
      }
      double end = runs.get(last).endHour();
      if (end > span.to()) {
        left.add(
            new PlannedCampaign(
                run.product(), span.instantOf(run.changeHour()), span.instantOf(end)));
      }
      first = last + 1;
    }
    return left;
  }
}
