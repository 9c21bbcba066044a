package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.annealing.Runs.IDLE;
import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.Grade;

/** Draws the hours by which a move changes a timeline, mostly ones that matter to the orders. */
final class Amounts {
  private final Scales scales;
  private final Runs line;
  private final Timeline timeline;
  private final Dice dice;

  Amounts(Scales scales, Timeline timeline, Dice dice) {
    this.scales = scales;
    this.dice = dice;
    line = timeline.runs;
    this.timeline = timeline;
  }

  /** Returns hours by which a run might well change. */
  double ofRun(int run) {
    int product = line.product[run];
    int period = timeline.periodAt(line.end(run) - 2 * ROUNDING);
    int choice = dice.below(100);
    double hours;
    if (choice < 10) {
      hours = scales.buckets.periodEnd(period) - line.end(run);
    } else if (choice < 20) {
      hours = line.end(run) - (period == 0 ? 0 : scales.buckets.periodEnd(period - 1));
    } else if (choice < 40 || product == IDLE) {
      hours = rounded(line.hours[run] * dice.fraction() * dice.fraction());
    } else {
      hours = ofProduct(product, period);
    }
    return hours > ROUNDING ? hours : Math.max(scales.grain, rounded(line.hours[run] / 2));
  }

  /** Returns the size of one of a product's lots, or what it has too much or too little. */
  double ofProduct(int product, int period) {
    Grade grade = scales.line.grade(product);
    int choice = dice.below(100);
    if (choice < 45 && !grade.lots().isEmpty()) {
      return scales.hours(grade.lots().get(dice.below(grade.lots().size())));
    }
    int last = scales.problem.periods() - 1;
    int at = choice < 85 ? Math.min(last, period + dice.few(1.5)) : last;
    double hours = Math.abs(timeline.spareHours(product, at));
    return hours > ROUNDING ? hours : Math.max(scales.grain, scales.line.minRun(product));
  }

  double rounded(double hours) {
    return scales.grain == 0 ? hours : scales.grain * Math.rint(hours / scales.grain);
  }
}
