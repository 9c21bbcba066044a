package dev.precut.backtest;

import dev.precut.solver.CostPoint;
import dev.precut.solver.Scheduler;
import dev.precut.solver.TransitionReport;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The order in which a wheel's products take turns: that which loses least in changeovers. */
final class WheelOrder {
  /** The loss of a change that cannot be made, large but safe to add up. */
  private static final double IMPOSSIBLE = 1e30;

  private static final int DURATIONS = 50;

  private final int size;
  private final double[][] hours;
  private final double[][] loss;

  /** The product after each on the way to another, which differs where a pair is forbidden. */
  private final int[][] via;

  /** Gives each transition the duration at which its cost and its hours, at a price, are least. */
  WheelOrder(Scheduler scheduler, double hourValue) {
    Plant plant = scheduler.plant();
    size = plant.products().size();
    hours = new double[size][size];
    loss = new double[size][size];
    via = new int[size][size];
    List<TransitionReport> reports = plant.hasEquations() ? scheduler.transitions() : List.of();
    List<String> names = plant.products().stream().map(Product::name).toList();
    for (TransitionReport pair : reports) {
      int from = names.indexOf(pair.from());
      int to = names.indexOf(pair.to());
      CostPoint best =
          scheduler.cuts(from, to, DURATIONS).stream()
              .min(Comparator.comparingDouble(point -> point.cost() + hourValue * point.hours()))
              .orElse(new CostPoint(0, 0, 0));
      hours[from][to] = Double.isNaN(pair.minimumHours()) ? Double.POSITIVE_INFINITY : best.hours();
      loss[from][to] = best.cost();
    }
    Planning rules = plant.planning().orElse(null);
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        via[from][to] = to;
        if (from != to) {
          double least = rules == null ? 0 : rules.transitionHours(from, to);
          hours[from][to] =
              plant.forbids(from, to) ? Double.POSITIVE_INFINITY : Math.max(least, hours[from][to]);
          loss[from][to] += hourValue * hours[from][to] + plant.changeoverCost(from, to);
          loss[from][to] = Math.min(IMPOSSIBLE, loss[from][to]);
        }
      }
    }
    // Floyd and Warshall's shortest paths.
    for (int by = 0; by < size; by++) {
      for (int from = 0; from < size; from++) {
        for (int to = 0; to < size; to++) {
          if (!isPossible(from, to) && loss[from][by] + loss[by][to] < loss[from][to]) {
            loss[from][to] = loss[from][by] + loss[by][to];
            via[from][to] = via[from][by];
          }
        }
      }
    }
  }

  /** Returns the hours of a change; infinite where it cannot be made directly. */
  double hours(int from, int to) {
    return hours[from][to];
  }

  /** Returns the hours of the changes from one product to another, by way of any others. */
  double hoursOnTheWay(int from, int to) {
    double sum = 0;
    for (int at = from; at != to; at = via[at][to]) {
      sum += hours[at][via[at][to]];
    }
    return sum;
  }

  boolean isPossible(int from, int to) {
    return Double.isFinite(hours[from][to]);
  }

  /** Returns the product to go to first on the way to another. */
  int firstStep(int from, int to) {
    return via[from][to];
  }

  /**
   * Returns all products in turn, by nearest neighbours and then by moving up to three at a time.
   *
   * @param changes how many changes round the wheel count, from the first product on
   */
  List<Integer> cycle(int first, int changes) {
    List<Integer> best = new ArrayList<>(List.of(first));
    while (best.size() < size) {
      List<Integer> taken = best;
      double[] next = loss[taken.get(taken.size() - 1)];
      best.add(
          IntStream.range(0, size)
              .boxed()
              .filter(product -> !taken.contains(product))
              .min(Comparator.comparingDouble(product -> next[product]))
              .orElseThrow());
    }
    double least = loss(best, changes);
    for (boolean better = true; better; ) {
      better = false;
      for (int length = 1; length <= 3; length++) {
        for (int from = 1; from + length <= size; from++) {
          for (int to = 1; to + length <= size; to++) {
            List<Integer> moved = new ArrayList<>(best);
            Collections.rotate(
                moved.subList(Math.min(from, to), Math.max(from, to) + length), to - from);
            double lost = loss(moved, changes);
            if (lost < least * (1 - 1e-9)) {
              best = moved;
              least = lost;
              better = true;
            }
          }
        }
      }
    }
    return best;
  }

  private double loss(List<Integer> cycle, int changes) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      int times = (changes + size - 1 - i) / size;
      sum += times * loss[cycle.get(i)][cycle.get((i + 1) % size)];
    }
    return sum;
  }
}
