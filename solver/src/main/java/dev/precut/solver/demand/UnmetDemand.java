package dev.precut.solver.demand;

import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Says in an engineer's words why a demand is not met. */
public final class UnmetDemand {
  private static final MathContext DIGITS = new MathContext(4);

  private UnmetDemand() {}

  /** Names what keeps the line from each product. */
  public static String whyNothingIsReached(
      EventTransitions transitions, CompleteDisturbance event) {
    StringJoiner reason = new StringJoiner(" ");
    reason.add(
        "No product can be reached in the " + number(event.hoursLeft()) + " h that are left.");
    Map<String, List<String>> blocked = new LinkedHashMap<>();
    for (int to = 0; to < transitions.products(); to++) {
      double least = transitions.estimate(transitions.first(to)).min();
      String obstacle =
          event.forbidsFirst(to) ? "the change is forbidden" : transitions.obstacles().get(to);
      if (obstacle == null && Double.isFinite(least)) {
        obstacle = "it takes at least " + number(least) + " h within the bounds on the inputs";
      }
      if (obstacle != null) {
        blocked
            .computeIfAbsent(obstacle, key -> new ArrayList<>())
            .add(event.plant().products().get(to).name());
      }
    }
    blocked.forEach(
        (obstacle, products) -> reason.add("To " + Words.list(products) + ": " + obstacle + "."));
    if (transitions.blocked() > 0) {
      reason.add("That is not proved: it is what the optimiser met from each of its starts.");
    }
    return reason.toString();
  }

  /** Names what is missing, and the hours that the whole demand needs against the hours left. */
  public static String explainShortfall(
      Map<String, Double> shortfall, Market market, Arcs arcs, LeastHours leastHours) {

    double making = 0;
    int needed = 0;
    for (int product = 0; product < arcs.products(); product++) {
      making += market.needHours(product);
      needed |= market.needHours(product) > 0 ? 1 << product : 0;
    }
    double changing = leastHours.covering(needed, arcs);
    if (number(making + changing).equals(number(market.hoursLeft()))
        || making + changing < market.hoursLeft()) {
      return "Demand cannot be met: %s. It needs slightly more than the %s h that are left."
          .formatted(missing(shortfall), number(market.hoursLeft()));
    }
    String hours =
        Double.isFinite(changing)
            ? "at least "
                + number(making + changing)
                + " h ("
                + number(making)
                + " h of production, "
                + number(changing)
                + " h of transitions)"
            : number(making)
                + " h of production, but no sequence of transitions reaches every product in demand";
    return "Demand cannot be met: "
        + missing(shortfall)
        + ". It needs "
        + hours
        + ", and "
        + number(market.event().hoursLeft())
        + " h are left.";
  }

  /** Names what is missing where a transition failed, so that more might be delivered with it. */
  public static String unprovedShortfall(Map<String, Double> shortfall) {
    return "This schedule does not meet the demand: "
        + missing(shortfall)
        + ". That is not proved to be unavoidable.";
  }

  private static String missing(Map<String, Double> shortfall) {
    StringJoiner missing = new StringJoiner(", ");
    shortfall.forEach((product, amount) -> missing.add(product + " is short by " + number(amount)));
    return missing.toString();
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return value >= 1000
        ? Long.toString(Math.round(value))
        : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }
}
