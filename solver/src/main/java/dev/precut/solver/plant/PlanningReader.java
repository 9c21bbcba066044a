package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the keys of a plant that is planned from an order book. */
final class PlanningReader {
  static final List<String> KEYS =
      List.of(
          "dispatch",
          "idleCost",
          "transitionHours",
          "frozenHours",
          "changeThreshold",
          "orderFile",
          "stops",
          "lines");
  static final List<String> PRODUCT_KEYS =
      List.of("holdingCost", "lateCost", "minRun", "maxStock", "surplusValue", "maxRun", "family");

  /** The keys of the paper's problem, and what stands in for each. */
  private static final Map<String, String> REPLACED =
      Map.of(
          "demand", "Send orders with each event instead.",
          "demandSpread", "Send orders with each event instead.",
          "demandTolerance", "Orders may ship in part, so leave it out.",
          "inventoryCost", "Give each product a holdingCost, per unit and hour.",
          "sellEarly", "Goods ship at the dispatch at which their order is due, so leave it out.",
          "maxSales", "Only what is ordered sells; use maxStock and surplusValue for the rest.");

  /**
   * A product that can get the line round a forbidden pair runs this long, unless it has a minRun.
   */
  private static final double BRIDGE_HOURS = 1;

  private PlanningReader() {}

  /** Refuses a key that belongs to the other kind of plant. */
  static void refuseOtherKind(Block block, boolean planned) {
    for (Field field : block.fields()) {
      String key = field.key();
      if (planned && REPLACED.containsKey(key)) {
        throw field
            .place()
            .error(key + " does not apply to a plant with dispatch. " + REPLACED.get(key));
      }
      if (!planned && !field.isEmpty() && (KEYS.contains(key) || PRODUCT_KEYS.contains(key))) {
        throw field
            .place()
            .error(
                key
                    + " applies only to a plant that is planned from orders. Add a line like \"dispatch: {every: 24, from: 2026-03-02T06:00:00Z}\", or leave it out.");
      }
    }
  }

  /**
   * Reads the rules.
   *
   * @param allPairs whether every pair that is not forbidden needs its hours, as in a table plant
   */
  static Planning read(
      Block file, List<ProductEntry> products, ChangeRules changes, boolean allPairs) {
    Field dispatchField = file.required("dispatch", "when goods leave");
    Dispatch dispatch = CalendarReader.dispatch(dispatchField);
    double horizon =
        file.optional("horizon")
            .map(field -> CalendarReader.horizon(field, dispatch))
            .orElse(Double.POSITIVE_INFINITY);
    BitSet bridges = changes.bridges();
    List<Planning.Terms> terms = new ArrayList<>();
    for (int from = 0; from < products.size(); from++) {
      for (int to = 0; allPairs && to < products.size(); to++) {
        if (!changes.hasHours(from, to) && !changes.forbids(from, to)) {
          throw file.optional("transitionHours")
              .orElse(dispatchField)
              .place()
              .error(
                  "transitionHours has no entry from %s to %s. Add it, add \"default: HOURS\", or list the pair under forbidden."
                      .formatted(
                          Words.quote(products.get(from).name()),
                          Words.quote(products.get(to).name())));
        }
      }
      double bridging = bridges.get(from) ? Math.min(BRIDGE_HOURS, dispatch.everyHours()) : 0;
      terms.add(terms(products.get(from).keys(), bridging));
    }
    return new Planning(
        dispatch,
        horizon,
        orZero(file, "idleCost"),
        orZero(file, "frozenHours"),
        orZero(file, "changeThreshold"),
        terms,
        changes,
        file.optional("stops").map(CalendarReader::stops).orElse(List.of()),
        file.optional("orderFile").map(OrderFileKeys::read).orElse(OrderSettings.NONE));
  }

  private static Planning.Terms terms(Block product, double bridgingHours) {
    double minRun = orZero(product, "minRun");
    Optional<Field> longest = product.optional("maxRun");
    double maxRun = longest.map(Field::positive).orElse(Double.POSITIVE_INFINITY);
    if (maxRun < minRun) {
      throw longest
          .orElseThrow()
          .refuse(", below the minRun of " + Words.number(minRun) + ". Raise it, or lower that.");
    }
    return new Planning.Terms(
        orZero(product, "holdingCost"),
        orZero(product, "lateCost"),
        minRun,
        minRun > 0 ? minRun : Math.min(bridgingHours, maxRun),
        maxRun,
        product.optional("maxStock").map(Field::positive).orElse(Double.POSITIVE_INFINITY),
        orZero(product, "surplusValue"));
  }

  private static double orZero(Block block, String key) {
    return block.optional(key).map(Field::notNegative).orElse(0.0);
  }
}
