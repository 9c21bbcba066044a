package dev.precut.solver.plant;

import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a plant that is planned from an order book. */
final class PlanningReader {
  static final List<String> KEYS =
      List.of(
          "dispatch", "idleCost", "transitionHours", "frozenHours", "changeThreshold", "orderFile");
  static final List<String> PRODUCT_KEYS =
      List.of("holdingCost", "lateCost", "minRun", "maxStock", "surplusValue");

  /** The keys of the paper's problem, and what stands in for each. */
  private static final Map<String, String> REPLACED =
      Map.of(
          "demand", "Send orders with each event instead.",
          "demandSpread", "Send orders with each event instead.",
          "demandTolerance", "Orders may ship in part, so leave it out.",
          "inventoryCost", "Give each product a holdingCost, per unit and hour.",
          "sellEarly", "Goods ship at the dispatch at which their order is due, so leave it out.",
          "maxSales", "Only what is ordered sells; use maxStock and surplusValue for the rest.");

  private static final double LEAST_HOURS_APART = 1.0 / 60;
  private static final double LONGEST_HORIZON = 1e6;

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
      Block file,
      List<Field> products,
      List<Boolean> forbidden,
      PairTable times,
      boolean allPairs) {
    Field horizon = file.required("horizon", "the hours that a plan looks ahead");
    Field dispatchField = file.required("dispatch", "when goods leave");
    Dispatch dispatch = dispatch(dispatchField, horizon);
    Optional<Field> table = file.optional("transitionHours");
    double[] hours = times.changes();
    int count = products.size();
    for (int pair = 0; pair < hours.length; pair++) {
      if (Double.isNaN(hours[pair])) {
        if (allPairs && !forbidden.get(pair)) {
          throw table
              .orElse(dispatchField)
              .place()
              .error(
                  "transitionHours has no entry from %s to %s. Add it, add \"default: HOURS\", or list the pair under forbidden."
                      .formatted(
                          Words.quote(products.get(pair / count).key()),
                          Words.quote(products.get(pair % count).key())));
        }
        hours[pair] = 0;
      }
    }
    return new Planning(
        dispatch,
        orZero(file, "idleCost"),
        orZero(file, "frozenHours"),
        orZero(file, "changeThreshold"),
        products.stream().map(product -> terms(product.settings())).toList(),
        hours,
        file.optional("orderFile").map(OrderFileKeys::read).orElse(OrderSettings.NONE));
  }

  private static Planning.Terms terms(Block product) {
    return new Planning.Terms(
        orZero(product, "holdingCost"),
        orZero(product, "lateCost"),
        orZero(product, "minRun"),
        product.optional("maxStock").map(Field::positive).orElse(Double.POSITIVE_INFINITY),
        orZero(product, "surplusValue"));
  }

  private static double orZero(Block block, String key) {
    return block.optional(key).map(Field::notNegative).orElse(0.0);
  }

  private static Dispatch dispatch(Field field, Field horizon) {
    Block block = field.settings().only("every", "from", "zone");
    Field every = block.required("every", "the hours between two dispatches");
    if (every.positive() < LEAST_HOURS_APART) {
      throw every.refuse(", less than a minute. Give it in hours.");
    }
    if (horizon.positive() > LONGEST_HORIZON) {
      throw horizon.refuse(", over a century. Give it in hours.");
    }
    if (every.number() > horizon.number()) {
      throw horizon.refuse(
          ", so a plan may end before the next dispatch. Make it at least "
              + Words.number(every.number())
              + ".");
    }
    double dispatches = Math.ceil(horizon.number() / every.number() - 1e-9);
    if (dispatches > Planning.MAX_DISPATCHES) {
      throw horizon.refuse(
          ", which holds %s dispatches, and the limit is %s. Shorten it, or dispatch less often."
              .formatted(Words.number(dispatches), Planning.MAX_DISPATCHES));
    }
    ZoneId zone = block.optional("zone").map(PlanningReader::zone).orElse(null);
    OffsetDateTime from =
        moment(block.required("from", "any one dispatch, like 2026-03-02T06:00:00Z"), zone);
    boolean hasOffset = zone == null && !from.getOffset().equals(ZoneOffset.UTC);
    return new Dispatch(
        every.number(),
        from.toInstant().truncatedTo(ChronoUnit.MILLIS),
        hasOffset ? from.getOffset() : zone);
  }

  private static ZoneId zone(Field field) {
    try {
      return ZoneId.of(field.text());
    } catch (DateTimeException e) {
      throw field.refuse(
          ", which is no time zone. "
              + Words.nearest(field.text(), ZoneId.getAvailableZoneIds())
                  .map(name -> "Did you mean " + Words.quote(name) + "?")
                  .orElse("Write one like Europe/Amsterdam."));
    }
  }

  private static OffsetDateTime moment(Field field, @Nullable ZoneId zone) {
    try {
      return Timestamps.read(field.text(), zone);
    } catch (Timestamps.NoZoneException e) {
      throw field.refuse(
          ", which has no time zone. Add Z for UTC, an offset, or a zone beside it.");
    } catch (DateTimeException e) {
      throw field.refuse(". Write it like 2026-03-02T06:00:00Z.");
    }
  }
}
