package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.annealing.Runs.IDLE;
import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import java.util.Arrays;

/** One line's plan as runs with explicit hours that fill its working time. */
final class Timeline {
  final Runs runs = new Runs();
  final StockCosts stock;

  final Scales scales;
  private final Changeovers arcs;
  private final Pins pins;
  private final LineProblem line;
  private final double[] periodEnds;
  private int period;

  Timeline(Scales scales, Pins pins, StockCosts stock) {
    this.scales = scales;
    this.pins = pins;
    arcs = scales.arcs;
    line = scales.line;
    this.stock = stock;
    periodEnds = new double[scales.problem.periods()];
    Arrays.setAll(periodEnds, scales.buckets::periodEnd);
    periodEnds[periodEnds.length - 1] = Double.POSITIVE_INFINITY;
  }

  /** Takes over a timed placement, proposes its production, and returns the line's own cost. */
  double load(Placement placement) {
    runs.size = 0;
    double time = 0;
    int done = 0;
    for (int k = 0; k < placement.size; k++) {
      int product = placement.product[k];
      if (placement.starts(k)) {
        time = append(product, 0, placement.arcInto(k, arcs), placement.change[k], time, done);
        done = pins.after(done, placement.before(k, arcs), product);
      }
      time = append(product, placement.making[k], -1, 0, time, done);
      time = append(IDLE, placement.idle[k], -1, 0, time, done);
    }
    return propose(runs, 0, runs.size, 1);
  }

  private double append(
      int product, double hours, int arc, double changeHours, double time, int pinsDone) {
    if (arc < 0 && runs.product[runs.size - 1] == product) {
      runs.hours[runs.size - 1] += hours;
    } else if (arc >= 0 || hours > ROUNDING) {
      runs.add(product, hours, arc, changeHours);
      runs.start[runs.size - 1] = time;
      runs.pinsDone[runs.size - 1] = pinsDone;
    }
    return time + changeHours + hours;
  }

  /** Writes runs that fill the working time into a placement. */
  void place(Runs all, Placement placement) {
    placement.clear();
    double waiting = 0;
    for (int k = 0; k < all.size; k++) {
      if (all.arc[k] >= 0) {
        placement.enter(scales.buckets, all.product[k], all.change[k]);
      }
      if (all.product[k] == IDLE) {
        waiting += all.hours[k];
      }
      if (placement.size > 0) {
        placement.stay(scales.buckets, waiting, false);
        placement.stay(scales.buckets, all.product[k] == IDLE ? 0 : all.hours[k], true);
        waiting = 0;
      }
    }
    placement.finish(scales.buckets);
  }

  /** Proposes a mended splice to the stock, and returns what it adds to the line's own cost. */
  double propose(Splice splice) {
    Runs newer = splice.mended;
    int head = 0;
    int common = Math.min(newer.size, splice.to - splice.from);
    while (head < common && isSame(splice.from + head, newer, head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < common && isSame(splice.to - 1 - tail, newer, newer.size - 1 - tail)) {
      tail++;
    }
    return propose(runs, splice.from + head, splice.to - tail, -1)
        + propose(newer, head, newer.size - tail, 1);
  }

  private boolean isSame(int run, Runs others, int other) {
    return runs.product[run] == others.product[other]
        && runs.arc[run] == others.arc[other]
        && runs.hours[run] == others.hours[other]
        && runs.change[run] == others.change[other]
        && Math.abs(runs.start[run] - others.start[other]) < ROUNDING;
  }

  /** Proposes the production of some runs, and returns the line's own cost of them. */
  private double propose(Runs some, int from, int to, int sign) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      if (some.product[k] == IDLE) {
        sum += scales.idleCost * some.hours[k];
      } else {
        sum += some.arc[k] < 0 ? 0 : arcs.cost(some.arc[k], some.change[k]);
        sum += line.makingCost(some.product[k]) * some.hours[k];
        propose(some.product[k], some.start[k] + some.change[k], some.hours[k], sign);
      }
    }
    return sign * sum;
  }

  private void propose(int product, double from, double hours, int sign) {
    int good = line.good(product);
    double speed = sign * line.speed(product);
    double time = from;
    int t = periodAt(from);
    for (; from + hours > periodEnds[t] + ROUNDING; t++) {
      stock.propose(good, t, speed * (periodEnds[t] - time));
      time = periodEnds[t];
    }
    stock.propose(good, t, speed * (from + hours - time));
  }

  /** Returns the period in which a working time lies. */
  int periodAt(double time) {
    while (period > 0 && time < periodEnds[period - 1] - ROUNDING) {
      period--;
    }
    while (time >= periodEnds[period] - ROUNDING) {
      period++;
    }
    return period;
  }

  /** Returns the hours of a product that are left after a dispatch, or below zero are missing. */
  double spareHours(int product, int t) {
    return stock.spare(line.good(product), t) / line.speed(product);
  }

  void accept(Splice splice) {
    runs.replace(splice.from, splice.to, splice.mended);
  }
}
