package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.annealing.Runs.IDLE;
import static dev.precut.solver.orders.annealing.Splice.REACH;
import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.annealing.Reorderings.Kind;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.Pins;

/** Draws changes to a timeline, mostly near one place. */
final class TimelineMoves {
  /** Runs count as close within this many of each other. */
  private static final int CLOSE = 7;

  final Splice splice;

  /** Its moves are drawn into {@link #splice}. */
  final MoveMix mix;

  private final Scales scales;
  private final Runs line;
  private final Runs edited;
  private final Timeline timeline;
  private final Dice dice;
  final Amounts amounts;
  private final Reorderings reorderings;

  TimelineMoves(Scales scales, Pins pins, Timeline timeline, Dice dice) {
    this.scales = scales;
    this.dice = dice;
    line = timeline.runs;
    this.timeline = timeline;
    splice = new Splice(scales, pins, line, dice);
    edited = splice.edited;
    amounts = new Amounts(scales, timeline, dice);
    reorderings = new Reorderings(scales, line, splice, amounts, dice);
    mix =
        new MoveMix(dice)
            .add(8, () -> reorderings.draw(Kind.MOVE, false))
            .add(5, () -> reorderings.draw(Kind.SWAP, false))
            .add(8, () -> reorderings.draw(Kind.TRANSFER, false))
            .add(5, () -> reorderings.draw(Kind.SWAP_PARTS, false))
            .add(12, () -> reorderings.draw(Kind.MOVE, true))
            .add(8, () -> reorderings.draw(Kind.SWAP, true))
            .add(12, () -> reorderings.draw(Kind.TRANSFER, true))
            .add(6, () -> reorderings.draw(Kind.SWAP_PARTS, true))
            .add(3, () -> reorderings.draw(Kind.REVERSE, false))
            .add(4, () -> reorderings.draw(Kind.MOVE_IDLE, false))
            .add(13, this::serve)
            .add(13, () -> resize(dice.below(line.size)))
            .add(5, () -> replace(dice.below(line.size)))
            .add(scales.hasPaces ? 6 : 0, () -> pace(dice.below(line.size)))
            .add(scales.line.hasMaxRuns() ? 6 : 0, () -> clean(dice.below(line.size)));
  }

  /** Draws a move, and returns whether it obeys the rules. */
  boolean draw() {
    clear();
    return mix.draw();
  }

  /** Forgets the last draw. */
  void clear() {
    edited.size = 0;
    reorderings.draws = 1;
  }

  /** Returns the work of the last draw, in ticks. */
  long ticks() {
    return 70L * reorderings.draws + 80L * edited.size;
  }

  /** Makes more for an order, in a new run or in its product's nearest one. */
  private boolean serve() {
    if (scales.lots.isEmpty() || dice.chance(10)) {
      int product = dice.below(scales.products);
      double time = dice.fraction() * scales.buckets.total();
      return insert(product, time, amounts.ofProduct(product, timeline.periodAt(time)));
    }
    Lot lot = scales.lots.get(dice.below(scales.lots.size()));
    for (int k = 0; k < 3 && timeline.stock.spare(lot.product(), lot.due()) > -ROUNDING; k++) {
      lot = scales.lots.get(dice.below(scales.lots.size()));
    }
    double due = scales.buckets.periodEnd(lot.due());
    int product = scales.line.product(lot.product());
    double missing = -timeline.spareHours(product, lot.due());
    double hours =
        missing > ROUNDING && dice.chance(50) ? missing : amounts.ofProduct(product, lot.due());
    double usual = scales.buckets.total() / Math.min(line.size, scales.problem.periods());
    double time =
        dice.chance(25)
            ? dice.fraction() * due
            : due - hours + usual * dice.exponential() * (dice.chance(20) ? 2 : -2);
    if (dice.chance(60)) {
      return insert(product, time, hours);
    }
    int run = line.at(due);
    for (int k = 0; k < REACH && run > 0 && line.product[run] != product; k++) {
      run--;
    }
    return line.product[run] == product && lengthen(run, hours);
  }

  /** Makes more of a product near a time: in a run of it that is close, or in a new one. */
  boolean add(int product, double time, double hours) {
    int run = dice.chance(55) ? nearest(product, line.at(time)) : -1;
    return run >= 0 ? lengthen(run, hours) : insert(product, time, hours);
  }

  /** Takes hours from a run, and makes another product for others: beside it, or in a close run. */
  boolean trade(int run, double less, int product, double more) {
    int target = dice.chance(55) ? nearest(product, run) : -1;
    int first = target < 0 ? run : Math.min(run, target);
    int offset = splice.openLoose(first, Math.max(run, target) + 1) - first;
    int at = run + offset;
    if (target >= 0) {
      edited.hours[target + offset] += more;
    } else if (dice.chance(50)) {
      edited.insert(at++, product, more);
    } else {
      edited.insert(at + 1, product, more);
    }
    edited.hours[at] -= less;
    if (edited.hours[at] <= ROUNDING) {
      edited.remove(at);
    }
    return splice.mend(at);
  }

  /** Returns a run of a product that is close to another run; -1 if there is none. */
  private int nearest(int product, int run) {
    int side = dice.chance(50) ? 1 : -1;
    for (int step = 0; step < 2 * CLOSE; step++) {
      int k = run + side * (step % 2 == 0 ? -step / 2 : step / 2 + 1);
      if (k >= 0 && k < line.size && line.product[k] == product) {
        return k;
      }
    }
    return -1;
  }

  private boolean insert(int product, double time, double hours) {
    int run = line.at(time);
    if (dice.chance(50)) {
      run = cheapestGapNear(run, product);
    }
    int at = splice.openLoose(run, run + 1);
    double before = amounts.rounded(time - line.start[run] - line.change[run]);
    if (before > 0
        && before < line.hours[run]
        && dice.chance(line.product[run] == IDLE ? 60 : 10)) {
      edited.split(at++, before);
    } else if (run + 1 == line.size && dice.chance(50)) {
      at++;
    }
    edited.insert(at, product, hours);
    return splice.mend(at);
  }

  /** Returns the run nearby in front of which a product adds least to the changeovers. */
  private int cheapestGapNear(int run, int product) {
    int best = run;
    double least = Double.POSITIVE_INFINITY;
    int reach = 1 + dice.few(4);
    for (int k = Math.max(0, run - reach); k <= run + reach && k < line.size; k++) {
      if (line.arc[k] >= 0) {
        int before = line.arc[k] / scales.products;
        double detour =
            scales.between(before, product)
                + scales.between(product, line.product[k])
                - scales.between(before, line.product[k]);
        if (detour < least) {
          least = detour;
          best = k;
        }
      }
    }
    return best;
  }

  private boolean resize(int run) {
    return lengthen(run, dice.chance(50) ? amounts.ofRun(run) : -amounts.ofRun(run));
  }

  boolean lengthen(int run, double hours) {
    int at = splice.openLoose(run, run + 1);
    edited.hours[at] += hours;
    if (edited.hours[at] <= ROUNDING) {
      edited.remove(at);
    }
    return splice.mend(at);
  }

  private boolean replace(int run) {
    if (dice.chance(50)) {
      return lengthen(run, -line.hours[run]);
    }
    int at = splice.openLoose(run, run + 1);
    edited.product[at] = dice.below(scales.products);
    return splice.mend(at);
  }

  /** Gives a transition other hours, where it has a choice. */
  private boolean pace(int run) {
    int arc = line.arc[run];
    if (arc < 0 || scales.arcs.corners(arc) == 1) {
      return false;
    }
    int at = splice.openLoose(run, run + 1);
    double span = scales.arcs.most(arc) - scales.arcs.least(arc);
    double step = span * (dice.fraction() - 0.5) * dice.fraction() * dice.fraction();
    edited.change[at] =
        Math.max(scales.arcs.least(arc), Math.min(scales.arcs.most(arc), line.change[run] + step));
    return splice.mend(at);
  }

  /** Takes a cleaning away, or puts one into a run. */
  private boolean clean(int run) {
    int product = line.product[run];
    if (product == IDLE || !scales.arcs.isAllowed(scales.arcs.arc(product, product))) {
      return false;
    }
    int cleaning = scales.arcs.arc(product, product);
    int at = splice.openLoose(run, run + 1);
    if (line.arc[run] == cleaning) {
      edited.arc[at] = -1;
    } else {
      edited.split(at++, Math.min(line.hours[run], amounts.ofRun(run)));
      edited.arc[at] = cleaning;
      edited.change[at] = scales.usualHours[cleaning];
    }
    return splice.mend(at);
  }
}
