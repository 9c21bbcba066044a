package dev.precut.solver.orders.book;

import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;

/**
 * One line's hours in a {@link Retiming}.
 *
 * <p>A transition's hours are charged to the bucket in which it ends. Where it crosses a boundary,
 * the bucket before hands hours on to it.
 */
final class LineHours {
  /** Clock times are kept to the millisecond, so a kept time may move by this many hours. */
  private static final double CLOCK_ROUNDING = 3e-6;

  private final LineProblem line;
  private final Buckets buckets;
  private final Changeovers arcs;
  private final Placement visits;
  private final LinearProgram program;
  private final boolean keepsTimes;
  private final int[] making;
  private final int[] idle;
  private final Terms[] stretch;

  LineHours(LineProblem line, Placement visits, boolean keepsTimes, LinearProgram program) {
    this.line = line;
    this.visits = visits;
    this.keepsTimes = keepsTimes;
    this.program = program;
    buckets = line.buckets();
    arcs = line.changeovers();
    making = new int[visits.size];
    idle = new int[visits.size];
    stretch = new Terms[visits.size];
  }

  /** Adds each bucket's hours, and returns false if a transition is not allowed where it is. */
  boolean addHours(int[] firstPeriod) {
    Terms[] used = new Terms[buckets.count()];
    double[] free = new double[buckets.count()];
    for (int b = 0; b < used.length; b++) {
      used[b] = new Terms();
      free[b] = buckets.length(b);
    }
    for (int k = 0; k < visits.size; k++) {
      int in = visits.bucket[k];
      Grade grade = line.grade(visits.product[k]);
      boolean mayMake =
          grade.hasRoom(buckets.period(in))
              && buckets.period(in) >= firstPeriod[line.good(visits.product[k])];
      double most = mayMake ? buckets.length(in) : 0;
      making[k] = program.addColumn(line.makingCost(visits.product[k]), 0, most);
      used[in].add(making[k], 1);
      // A bucket idles after its last visit, unless the campaigns must keep their times.
      boolean idles = keepsTimes || k + 1 == visits.size || visits.bucket[k + 1] != in;
      idle[k] = program.addColumn(line.idleCost(), 0, idles ? buckets.length(in) : 0);
      used[in].add(idle[k], 1);
      stretch[k] = new Terms();
      if (visits.starts(k) && !addTransition(k, used, free)) {
        return false;
      }
    }
    for (int b = 0; b < used.length; b++) {
      program.addEquation(used[b], free[b]);
    }
    return true;
  }

  private boolean addTransition(int visit, Terms[] used, double[] free) {
    int arc = visits.arcInto(visit, arcs);
    int in = visits.bucket[visit];
    if (!arcs.isAllowed(arc)) {
      return false;
    }
    for (int corner = 1; corner < arcs.corners(arc); corner++) {
      double hours = arcs.hoursAt(arc, corner) - arcs.hoursAt(arc, corner - 1);
      double cost = arcs.costAt(arc, corner) - arcs.costAt(arc, corner - 1);
      stretch[visit].add(program.addColumn(cost, 0, 1), hours);
    }
    used[in].add(stretch[visit], 1);
    free[in] -= arcs.least(arc);
    for (int b = visit == 0 ? 0 : visits.bucket[visit - 1]; b < in; b++) {
      if (!buckets.isJoined(b) && arcs.most(arc) > 0) {
        return false;
      }
      int handedOn = program.addColumn(0, 0, arcs.most(arc));
      used[b].add(handedOn, 1);
      used[b + 1].add(handedOn, -1);
      if (b + 1 == in && stretch[visit].size() > 0) {
        program.addLimit(new Terms().add(handedOn, 1).add(stretch[visit], -1), arcs.least(arc));
      }
    }
    return true;
  }

  private void keepLength(int first, int next) {
    Terms length = new Terms().add(stretch[first], 1);
    double hours = -arcs.least(visits.arcInto(first, arcs));
    for (int k = first; k < next; k++) {
      length.add(making[k], 1).add(idle[k], 1);
      hours += visits.change[k] + visits.making[k] + visits.idle[k];
    }
    program.addLimit(length, hours + CLOCK_ROUNDING);
    program.addLimit(new Terms().add(length, -1), CLOCK_ROUNDING - hours);
  }

  /** Holds each campaign between its least and its most hours. */
  void addCampaigns() {
    int first = 0;
    for (int next = 1; next <= visits.size; next++) {
      if (next < visits.size && !visits.starts(next)) {
        continue;
      }
      Terms run = new Terms();
      for (int k = first; k < next; k++) {
        run.add(making[k], 1);
      }
      int from = visits.before(first, arcs);
      double most = line.maxRun(from, visits.product[first]);
      if (Double.isFinite(most)) {
        program.addLimit(run, most);
      }
      if (next < visits.size) {
        program.addLimit(new Terms().add(run, -1), -line.minRun(from, visits.product[first]));
        if (keepsTimes) {
          keepLength(first, next);
        }
      }
      first = next;
    }
  }

  /** Adds what the line makes of one of the site's products to the terms of each period. */
  void addArrivals(int good, Terms[] arriving) {
    int product = line.product(good);
    for (int k = 0; k < visits.size && product >= 0; k++) {
      if (visits.product[k] == product && program.upper(making[k]) > 0) {
        arriving[buckets.period(visits.bucket[k])].add(making[k], line.speed(product));
      }
    }
  }

  /** Returns the visits with the hours of a solution. */
  Placement timed(double[] values) {
    Placement timed = new Placement();
    for (int k = 0; k < visits.size; k++) {
      double change = 0;
      if (visits.starts(k)) {
        int arc = visits.arcInto(k, arcs);
        change = Math.min(arcs.most(arc), arcs.least(arc) + Math.max(0, stretch[k].dot(values)));
      }
      timed.add(
          visits.product[k],
          visits.bucket[k],
          change,
          Math.max(0, values[making[k]]),
          Math.max(0, values[idle[k]]));
    }
    return timed;
  }
}
