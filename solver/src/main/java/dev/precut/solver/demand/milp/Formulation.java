package dev.precut.solver.demand.milp;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import java.util.List;

/**
 * Eq. 23, tight and scaled.
 *
 * <p>The changes form a flow through the slots, and each arc's hours and cuts are scaled by its
 * flow (the perspective form), so no big-M is needed for them. Hours are in units of the hours
 * left, amounts in each product's own scale, and money in the value of the largest such amount.
 */
final class Formulation {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  final LinearModel model = new LinearModel();

  private final Market market;
  private final Arcs arcs;
  private final CompleteDisturbance event;
  private final Plant plant;
  private final int products;
  private final double hoursUnit;
  private final double moneyUnit;

  /** The value that may go undelivered; infinite when the aim is to find the least. */
  private final double allowedMissing;

  /** The objective's coefficient for a unit of profit. */
  private final double perMoney;

  /** W: for each slot and product, whether the slot holds it. */
  private final int[][] holds;

  private final LinearModel.Sum hours = model.sum();
  private final LinearModel.Sum missing = model.sum();

  /**
   * Maximises the profit with at most this value undelivered or, if that is infinite, minimises the
   * value undelivered.
   */
  Formulation(Market market, Arcs arcs, double allowedMissing) {
    this.market = market;
    this.arcs = arcs;
    this.allowedMissing = allowedMissing;
    event = market.event();
    plant = event.plant();
    products = arcs.products();
    hoursUnit = event.hoursLeft() > 0 ? event.hoursLeft() : 1;
    double money = 0;
    for (int i = 0; i < products; i++) {
      Product product = plant.products().get(i);
      money =
          Math.max(
              money, amountUnit(i) * Math.max(product.price(), Math.abs(product.operatingCost())));
    }
    moneyUnit = money > 0 ? money / 10 : 1;
    perMoney = Double.isFinite(allowedMissing) ? 1 / moneyUnit : 0;
    holds = new int[products][products];
    addSequence();
    for (int i = 0; i < products; i++) {
      addProduct(i);
    }
    hours.exactly(event.hoursLeft() / hoursUnit);
    if (Double.isFinite(allowedMissing)) {
      missing.atMost(allowedMissing / moneyUnit);
    }
  }

  /** Returns the profit that an objective value stands for. */
  double money(double objective) {
    return objective * moneyUnit;
  }

  /** Returns the product in each slot. */
  int[] sequence(List<Double> values) {
    int[] sequence = new int[products];
    for (int slot = 0; slot < products; slot++) {
      for (int i = 0; i < products; i++) {
        sequence[slot] = values.get(holds[slot][i]) > 0.5 ? i : sequence[slot];
      }
    }
    return sequence;
  }

  private double amountUnit(int product) {
    return Math.max(plant.products().get(product).rate() * hoursUnit, event.inventory(product));
  }

  private int variable(double max, double profit) {
    return model.add(new LinearModel.Variable(max, false, profit * perMoney));
  }

  /**
   * Eq. 10, as a flow. A product stays on from one slot to the next only at the start, which loses
   * no optimum.
   */
  private void addSequence() {
    for (int slot = 0; slot < products; slot++) {
      LinearModel.Sum one = model.sum();
      for (int i = 0; i < products; i++) {
        boolean possible = slot > 0 || fits(arcs.first(i));
        holds[slot][i] = model.add(new LinearModel.Variable(possible ? 1 : 0, true, 0));
        one.plus(1, holds[slot][i]);
        if (slot == 0 && possible) {
          addTransition(arcs.first(i), holds[slot][i]);
        }
      }
      one.exactly(1);
    }
    int[] stayedBefore = new int[0];
    for (int slot = 1; slot < products; slot++) {
      int[] stays = addChanges(slot);
      LinearModel.Sum fewerStays = model.sum();
      for (int i = 0; i < stayedBefore.length; i++) {
        fewerStays.plus(1, stays[i]).plus(-1, stayedBefore[i]);
      }
      fewerStays.atMost(0);
      stayedBefore = stays;
    }
  }

  /** Z: the changes into a slot. Returns those from each product to itself. */
  private int[] addChanges(int slot) {
    int[] stays = new int[products];
    LinearModel.Sum[] arriving = new LinearModel.Sum[products];
    for (int to = 0; to < products; to++) {
      arriving[to] = model.sum().plus(-1, holds[slot][to]);
    }
    for (int from = 0; from < products; from++) {
      LinearModel.Sum leaving = model.sum().plus(-1, holds[slot - 1][from]);
      for (int to = 0; to < products; to++) {
        if (fits(arcs.pair(from, to))) {
          int change = variable(1, -plant.changeoverCost(from, to));
          leaving.plus(1, change);
          arriving[to].plus(1, change);
          addTransition(arcs.pair(from, to), change);
          stays[from] = from == to ? change : stays[from];
        }
      }
      leaving.exactly(0);
    }
    for (LinearModel.Sum sum : arriving) {
      sum.exactly(0);
    }
    return stays;
  }

  private boolean fits(int arc) {
    return arcs.estimate(arc).min() <= event.hoursLeft();
  }

  /** Eq. 11 and 22 for one use of an arc. Its hours are the least ones plus an extra. */
  private void addTransition(int arc, int used) {
    Underestimate estimate = arcs.estimate(arc);
    if (estimate.max() == 0) {
      return;
    }
    int extra = variable(1, 0);
    hours.plus(estimate.min() / hoursUnit, used).plus(1, extra);
    model
        .sum()
        .plus(1, extra)
        .plus((estimate.min() - Math.min(estimate.max(), event.hoursLeft())) / hoursUnit, used)
        .atMost(0);
    if (perMoney == 0) {
      return;
    }
    int cost = variable(UNLIMITED, -moneyUnit);
    int firstCut = model.rows().size();
    for (int piece = 0;
        piece < estimate.pieces() && estimate.start(piece) <= event.hoursLeft();
        piece++) {
      double slope = estimate.slope(piece);
      double atLeastHours =
          estimate.height(piece) + slope * (estimate.min() - estimate.start(piece));
      if (slope != 0 || atLeastHours != 0) {
        model
            .sum()
            .plus(1, cost)
            .plus(-atLeastHours / moneyUnit, used)
            .plus(-slope * hoursUnit / moneyUnit, extra)
            .atLeast(0);
      }
    }
    model.markCutsFrom(firstCut);
  }

  /** Eq. 11 to 13 for one product. */
  private void addProduct(int i) {
    Product product = plant.products().get(i);
    double unit = amountUnit(i);
    double available = event.hoursLeft();
    for (int other = 0; other < products && allowedMissing == 0; other++) {
      available -= other == i ? 0 : market.needHours(other);
    }
    LinearModel.Sum sales = model.sum();
    LinearModel.Sum visits = model.sum();
    int stockBefore = -1;
    for (int slot = 0; slot < products; slot++) {
      int making = variable(1, -product.operatingCost() * product.rate() * hoursUnit);
      int idle = variable(market.mayIdle(i) ? 1 : 0, 0);
      hours.plus(1, making).plus(1, idle);
      model
          .sum()
          .plus(1, making)
          .plus(1, idle)
          .plus(-Math.max(0, available) / hoursUnit, holds[slot][i])
          .atMost(0);
      visits.plus(1, holds[slot][i]);
      int sold =
          variable(
              plant.sellEarly() || slot == products - 1 ? UNLIMITED : 0, product.price() * unit);
      int stock = variable(UNLIMITED, -plant.inventoryCost() * unit);
      sales.plus(1, sold);
      model
          .sum()
          .plus(1, stock)
          .plus(1, sold)
          .plus(-product.rate() * hoursUnit / unit, making)
          .plus(slot == 0 ? 0 : -1, stockBefore)
          .exactly(slot == 0 ? event.inventory(i) / unit : 0);
      stockBefore = stock;
      if (slot == products - 1) {
        addDemand(i, sold);
      }
    }
    if (market.mayIdle(i)) {
      sales.atMost(market.mostSales(i) / unit);
    }
    if (allowedMissing == 0 && market.needHours(i) > 0) {
      visits.atLeast(1);
    }
  }

  private void addDemand(int i, int soldLast) {
    double unit = amountUnit(i);
    double rate = plant.products().get(i).rate();
    double need = market.needHours(i) * rate;
    double value = market.urgency(i) / rate * unit / moneyUnit;
    int unmet =
        model.add(
            new LinearModel.Variable(
                allowedMissing == 0 ? 0 : need / unit, false, perMoney == 0 ? -value : 0));
    missing.plus(value, unmet);
    model
        .sum()
        .plus(1, soldLast)
        .plus(1, unmet)
        .atLeast(Math.min(event.due(i), event.inventory(i) + need) / unit);
  }
}
