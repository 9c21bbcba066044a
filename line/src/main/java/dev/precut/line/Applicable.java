package dev.precut.line;

import dev.precut.solver.log.LazyLogger;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Takes from what a line knows the part that its plant file can plan today. The rest stays in the
 * line's state, and counts again if the file takes its product back. What the sent event got wrong
 * stays in the event to solve, to be refused.
 */
final class Applicable {
  private static final System.Logger LOG = new LazyLogger(Applicable.class);

  private final Plant plant;
  private final Map<String, Integer> products = new HashMap<>();

  Applicable(Plant plant) {
    this.plant = plant;
    plant.products().forEach(product -> products.put(product.name(), products.size()));
  }

  Disturbance ofDemand(Disturbance situation, Disturbance sent) {
    return common(situation, sent)
        .demand(known(situation.demand(), sent.demand()))
        .sold(known(situation.sold(), sent.sold()))
        .build();
  }

  Disturbance ofBook(Disturbance situation, Disturbance sent) {
    return common(situation, sent).orders(orders(situation, sent)).build();
  }

  /** Returns an event whose own fields are those of the line whose plant this is. */
  Disturbance ofLine(Disturbance situation, Disturbance sent) {
    boolean onKnown = sent.product() != null || products.containsKey(situation.product());
    return situation.toBuilder()
        .product(onKnown ? situation.product() : null)
        .pinned(sent.pinned() == null ? possiblePins(situation) : sent.pinned())
        .previous(
            situation.previous().stream()
                .filter(campaign -> products.containsKey(campaign.product()))
                .toList())
        .build();
  }

  private Disturbance.Builder common(Disturbance situation, Disturbance sent) {
    return sent.toBuilder()
        .timestamp(situation.timestamp())
        .elapsedHours(situation.elapsedHours())
        .state(situation.state())
        .inputs(situation.inputs())
        .parameters(situation.parameters())
        .uncertainty(situation.uncertainty())
        .offsets(situation.offsets())
        .earlierInputs(situation.earlierInputs())
        .inventory(known(situation.inventory(), sent.inventory()));
  }

  private Map<String, Double> known(Map<String, Double> amounts, Map<String, Double> sent) {
    Map<String, Double> kept = new TreeMap<>(amounts);
    kept.keySet().removeIf(product -> !products.containsKey(product) && !sent.containsKey(product));
    return kept;
  }

  private List<Order> orders(Disturbance situation, Disturbance sent) {
    Set<Order> given = new HashSet<>(sent.orders());
    List<Order> kept = new ArrayList<>();
    List<String> waiting = new ArrayList<>();
    for (Order order : situation.orders()) {
      if (products.containsKey(order.product()) || given.contains(order)) {
        kept.add(order);
      } else {
        waiting.add(order.id());
      }
    }
    if (!waiting.isEmpty()) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Line %s has orders for products that plant %s no longer has: %s. They stay on its book, unplanned."
              .formatted(Words.quote(sent.line()), Words.quote(sent.plant()), Words.list(waiting)));
    }
    return kept;
  }

  /** A remembered pin that has become impossible would have every later event refused. */
  private List<String> possiblePins(Disturbance situation) {
    List<String> pins = Position.of(situation).pinned();
    String target = Position.changeover(situation).map(PlannedCampaign::product).orElse(null);
    Integer from = products.get(target == null ? situation.product() : target);
    for (int i = 0; i < pins.size(); i++) {
      if (i == 0 && pins.get(0).equals(situation.product()) && products.containsKey(pins.get(0))) {
        continue;
      }
      Integer to = products.get(pins.get(i));
      if (to == null || (from != null && !from.equals(to) && plant.forbids(from, to))) {
        LOG.log(
            System.Logger.Level.WARNING,
            "Line %s cannot go on to its pinned product %s, so the pins from there on are not applied"
                .formatted(Words.quote(situation.line()), Words.quote(pins.get(i))));
        return pins.subList(0, i);
      }
      from = to;
    }
    return pins;
  }
}
