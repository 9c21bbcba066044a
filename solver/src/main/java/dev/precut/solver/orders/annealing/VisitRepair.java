package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Pins;

/**
 * Makes freely edited visits a valid placement: it bridges forbidden changes, leaves no bucket
 * empty but to a transition, keeps transitions out of downtime, and shares out the minimum runs.
 */
final class VisitRepair {
  final Visits mended = new Visits();

  private final Scales scales;
  private final Changeovers arcs;
  private final Buckets buckets;
  private final Pins pins;
  private final HourFlow flow;
  private final Dice dice;
  private int on;
  private int in;
  private int pinsDone;
  private int campaign;
  private double minRun;

  VisitRepair(Scales scales, Pins pins, HourFlow flow, Dice dice) {
    this.scales = scales;
    this.pins = pins;
    this.flow = flow;
    this.dice = dice;
    arcs = scales.arcs;
    buckets = scales.buckets;
  }

  /** Writes {@link #mended}, and returns whether that was possible. */
  boolean mend(Visits edited) {
    mended.size = 0;
    on = arcs.origin();
    in = 0;
    pinsDone = 0;
    campaign = 0;
    for (int k = 0; k < edited.size; k++) {
      int product = edited.product[k];
      int bucket = edited.bucket[k];
      for (int hops = 0; product != on; hops++) {
        int next = scales.towards(on, product);
        boolean early = next != product && (mended.size == 0 || dice.chance(50));
        if (next < 0
            || hops == scales.products
            || !enter(next, early ? in : bucket, edited.arc[k], edited.change[k])) {
          return false;
        }
      }
      stayUntil(bucket);
      mended.floor[mended.size - 1] += edited.floor[k];
    }
    if (mended.size == 0 || pinsDone < pins.size()) {
      return false;
    }
    stayUntil(buckets.count() - 1);
    for (int k = campaign; k < mended.size; k++) {
      mended.floor[k] = 0;
    }
    return true;
  }

  private void stayUntil(int bucket) {
    while (in < bucket) {
      mended.add(on, ++in, -1, 0, 0);
    }
  }

  private boolean enter(int product, int bucket, int formerArc, double formerHours) {
    pinsDone = pins.after(pinsDone, product);
    if (pinsDone < 0) {
      return false;
    }
    int arc = arcs.arc(on, product);
    double hours =
        arc == formerArc && formerHours > arcs.least(arc)
            ? formerHours
            : arcs.hoursAt(arc, arcs.cheapestCorner(arc, flow.price(bucket)));
    int end = bucket;
    if (mended.size == 0) {
      while (end > 0 && !canSpan(0, end, arc, hours)) {
        end--;
      }
    } else if (end > in) {
      end -= canSpan(end - 1, end, arc, hours) || dice.chance(50) ? 0 : 1;
      while (in < end && !(canSpan(in, end, arc, hours) && (in + 1 == end || hours > 0))) {
        stayUntil(in + 1);
      }
    }
    if (mended.size > 0 && !shareMinRun()) {
      return false;
    }
    campaign = mended.size;
    minRun = scales.line.minRun(on, product);
    mended.add(product, end, arc, hours, 0);
    if (Paces.isFree(mended, campaign, arcs)) {
      mended.change[campaign] = arcs.least(arc);
    }
    on = product;
    in = end;
    return true;
  }

  /** Returns whether a transition can start in one bucket and end in a later one. */
  private boolean canSpan(int from, int to, int arc, double hours) {
    double covered = buckets.start(to) - buckets.start(mended.size == 0 ? 0 : from + 1);
    return covered <= hours + ROUNDING
        && (buckets.stretchEnd(from) == buckets.stretchEnd(to) || arcs.most(arc) == 0);
  }

  private double mostFloor(int visit) {
    int bucket = mended.bucket[visit];
    double hours =
        Math.max(
            0, buckets.length(bucket) - (mended.startsInside(visit) ? mended.change[visit] : 0));
    return Math.min(hours, scales.line.roomHours(on, buckets.period(bucket)));
  }

  /** Lets the floors of the campaign that ends add up to its minimum run. */
  private boolean shareMinRun() {
    int visits = mended.size - campaign;
    if (visits == 1) {
      mended.floor[campaign] = minRun;
      return true;
    }
    double missing = minRun;
    int roomiest = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = campaign; k < mended.size; k++) {
      mended.floor[k] = Math.min(mended.floor[k], mostFloor(k));
      missing -= mended.floor[k];
    }
    if (missing < -ROUNDING) {
      for (int k = campaign; k < mended.size; k++) {
        mended.floor[k] *= minRun / (minRun - missing);
      }
    } else if (missing > ROUNDING && dice.chance(25)) {
      double room = 0;
      for (int k = campaign; k < mended.size; k++) {
        room += mostFloor(k) - mended.floor[k];
      }
      for (int k = campaign; k < mended.size && room >= missing; k++) {
        mended.floor[k] += (mostFloor(k) - mended.floor[k]) * missing / room;
      }
      return room >= missing;
    } else if (missing > ROUNDING) {
      for (int k = 0; k < visits; k++) {
        double room = flow.spare(on, mended.bucket[campaign + k]) + minRun * dice.fraction();
        roomiest = room > most ? k : roomiest;
        most = Math.max(most, room);
      }
      for (int step = 0; step < visits && missing > 0; step++) {
        int k = campaign + (roomiest + step) % visits;
        double more = Math.min(missing, mostFloor(k) - mended.floor[k]);
        mended.floor[k] += more;
        missing -= more;
      }
    }
    return missing <= ROUNDING;
  }
}
