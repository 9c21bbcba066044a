package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * The master by brute force: a linear programme, straight from the model's equations, for every
 * assignment of products to slots.
 */
final class Enumeration {
  record Best(double missing, double profit) {}

  private enum Relationship {
    LEQ,
    EQ,
    GEQ
  }

  private static final int MAKING = 0;
  private static final int IDLE = 1;
  private static final int TRANSITION = 2;
  private static final int COST = 3;
  private static final int UNMET = 4;
  private static final int SOLD = 5;

  private final int size;
  private final List<Consumer<ExpressionsBasedModel>> rows = new ArrayList<>();
  private final double[] profit;
  private final double[] missing;
  private double constant;

  /** Both numbers are infinite where no sequence fits. */
  static Best best(CompleteDisturbance event, Arcs arcs) {
    int size = arcs.products();
    List<Enumeration> programmes = new ArrayList<>();
    for (int code = 0; code < Math.pow(size, size); code++) {
      int[] sequence = new int[size];
      double least = 0;
      for (int slot = 0, rest = code; slot < size; slot++, rest /= size) {
        sequence[slot] = rest % size;
        least += arcs.estimate(arcs.into(sequence, slot)).min();
      }
      if (least <= event.hoursLeft()) {
        programmes.add(new Enumeration(event, arcs, sequence));
      }
    }
    double[] missing = programmes.stream().mapToDouble(p -> p.solve(p.missing, false)).toArray();
    double least = Arrays.stream(missing).min().orElse(Double.POSITIVE_INFINITY);
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < missing.length; k++) {
      if (missing[k] <= least + 1e-7) {
        Enumeration programme = programmes.get(k);
        programme.rows.add(constraint(programme.missing, Relationship.LEQ, least + 1e-7));
        most = Math.max(most, programme.constant + programme.solve(programme.profit, true));
      }
    }
    return new Best(least, most);
  }

  private Enumeration(CompleteDisturbance event, Arcs arcs, int[] sequence) {
    Plant plant = event.plant();
    size = sequence.length;
    profit = row();
    missing = row();
    double[] hours = row();
    for (int slot = 0; slot < size; slot++) {
      Product product = plant.products().get(sequence[slot]);
      Underestimate cost = arcs.estimate(arcs.into(sequence, slot));
      hours[at(MAKING, slot)] = 1;
      hours[at(IDLE, slot)] = Double.isFinite(product.maxSales()) ? 1 : 0;
      hours[at(TRANSITION, slot)] = 1;
      profit[at(MAKING, slot)] = -product.operatingCost() * product.rate();
      profit[at(COST, slot)] = -1;
      constant -= slot == 0 ? 0 : plant.changeoverCost(sequence[slot - 1], sequence[slot]);
      add(Relationship.GEQ, cost.min(), at(TRANSITION, slot), 1);
      add(Relationship.LEQ, cost.max(), at(TRANSITION, slot), 1);
      for (int piece = 0; piece < cost.pieces(); piece++) {
        double[] cut = row();
        cut[at(COST, slot)] = 1;
        cut[at(TRANSITION, slot)] = -cost.slope(piece);
        rows.add(
            constraint(
                cut, Relationship.GEQ, cost.height(piece) - cost.slope(piece) * cost.start(piece)));
      }
    }
    rows.add(constraint(hours, Relationship.EQ, event.hoursLeft()));
    for (int i = 0; i < size; i++) {
      addProduct(event, sequence, i);
    }
  }

  private void addProduct(CompleteDisturbance event, int[] sequence, int i) {
    Plant plant = event.plant();
    Product product = plant.products().get(i);
    double[] stock = row();
    double[] sales = row();
    for (int slot = 0; slot < size; slot++) {
      stock[at(MAKING, slot)] = sequence[slot] == i ? product.rate() : 0;
      if (plant.sellEarly() || slot == size - 1) {
        stock[at(SOLD + i, slot)] = -1;
        sales[at(SOLD + i, slot)] = 1;
        profit[at(SOLD + i, slot)] += product.price();
      }
      rows.add(constraint(stock.clone(), Relationship.GEQ, -event.inventory(i)));
      for (int v = 0; v < stock.length; v++) {
        profit[v] -= plant.inventoryCost() * stock[v];
      }
      constant -= plant.inventoryCost() * event.inventory(i);
    }
    double[] demand = row();
    demand[at(SOLD + i, size - 1)] = 1;
    demand[at(UNMET, i)] = 1;
    rows.add(constraint(demand, Relationship.GEQ, event.demand(i)));
    missing[at(UNMET, i)] = product.price();
    if (Double.isFinite(product.maxSales())) {
      rows.add(constraint(sales, Relationship.LEQ, Math.max(product.maxSales(), event.demand(i))));
    }
  }

  private double solve(double[] objective, boolean maximise) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (double weight : objective) {
      model.addVariable().lower(0).weight(weight);
    }
    rows.forEach(row -> row.accept(model));
    Optimisation.Result result = maximise ? model.maximise() : model.minimise();
    if (!result.getState().isOptimal()) {
      throw new AssertionError("a sequence whose transitions fit always has a timing: " + result);
    }
    return result.getValue();
  }

  private static Consumer<ExpressionsBasedModel> constraint(
      double[] row, Relationship relationship, double limit) {
    return model -> {
      Expression expression = model.addExpression();
      for (int v = 0; v < row.length; v++) {
        if (row[v] != 0) {
          expression.set(model.getVariable(v), row[v]);
        }
      }
      if (relationship != Relationship.LEQ) {
        expression.lower(limit);
      }
      if (relationship != Relationship.GEQ) {
        expression.upper(limit);
      }
    };
  }

  private void add(Relationship relationship, double limit, int variable, double coefficient) {
    double[] row = row();
    row[variable] = coefficient;
    rows.add(constraint(row, relationship, limit));
  }

  private double[] row() {
    return new double[(SOLD + size) * size];
  }

  private int at(int kind, int index) {
    return kind * size + index;
  }
}
