package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.annealing.Runs.IDLE;
import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Pins;
import java.util.Arrays;

/**
 * A change to a stretch of a timeline. A move edits the runs freely, and {@link #mend} then makes
 * them obey the rules and fill the same hours as before, so that the rest stays where it is.
 */
final class Splice {
  /** The most runs that a move searches for idle time, or for the same product. */
  static final int REACH = 40;

  /** The most cleanings that one move adds. */
  private static final int MOST_CLEANINGS = 20;

  /** The stretch is the timeline's runs from this one to before {@link #to}. */
  int from;

  int to;

  /** What the move edits. */
  final Runs edited = new Runs();

  /** What {@link #mend} makes of that, with the times. */
  final Runs mended = new Runs();

  private final Runs tidy = new Runs();
  private final Scales scales;
  private final Changeovers arcs;
  private final Buckets buckets;
  private final Pins pins;
  private final Runs line;
  private final Dice dice;
  private int[] campaignOf = new int[64];

  /** For each campaign, by its first run, the hours that it makes beyond its minimum run. */
  private double[] spare = new double[64];

  /** For each campaign, the hours that it may still make. */
  private double[] room = new double[64];

  private int on;
  private int pinsDone;
  private int campaign;
  private int lastMaking;
  private int pivot;

  Splice(Scales scales, Pins pins, Runs line, Dice dice) {
    this.scales = scales;
    this.pins = pins;
    this.line = line;
    this.dice = dice;
    arcs = scales.arcs;
    buckets = scales.buckets;
  }

  /** Opens the runs {@code [first, last)} for editing, with a whole campaign on either side. */
  private void open(int first, int last) {
    from = Math.max(0, first - 1);
    while (from > 0 && line.arc[from] < 0) {
      from--;
    }
    to = last;
    while (to < line.size && line.product[to] == IDLE) {
      to++;
    }
    do {
      to++;
    } while (to < line.size && line.arc[to] < 0);
    to = Math.min(to, line.size);
    edited.set(line, from, to);
  }

  /** Opens some runs for a move that needs other hours only for its transitions. */
  int openTight(int first, int last) {
    if (scales.changesTakeTime) {
      return openLoose(first, last);
    }
    open(first, last);
    return first - from;
  }

  /** Opens some runs, often with the next idle run on one side, and returns the first's index. */
  int openLoose(int first, int last) {
    int start = first;
    int end = last;
    int choice = dice.below(100);
    if (choice < 20) {
      while (end < line.size && end < last + REACH && line.product[end] != IDLE) {
        end++;
      }
    } else if (choice < 35) {
      while (start > 0 && start > first - REACH && line.product[start - 1] != IDLE) {
        start--;
      }
    } else if (choice < 45) {
      start = Math.max(0, first - dice.few(2));
      end = Math.min(line.size, last + dice.few(2));
    }
    open(start, end);
    return first - from;
  }

  private boolean reachesEnd() {
    return to == line.size;
  }

  /**
   * Mends the edited runs, and returns whether that was possible.
   *
   * @param near the edited run around which hours are best found or left
   */
  boolean mend(int near) {
    if (!tidyUp(near)) {
      return false;
    }
    double excess = line.start[from] - (reachesEnd() ? buckets.total() : line.start[to]);
    for (int k = 0; k < tidy.size; k++) {
      excess += tidy.change[k] + tidy.hours[k];
    }
    if (excess < -ROUNDING) {
      fill(-excess);
    } else if (excess > ROUNDING && !(reachesEnd() && dice.chance(25))) {
      if (shorten(excess) > ROUNDING && !reachesEnd()) {
        return false;
      }
    }
    return layOut();
  }

  /** Merges like runs, bridges forbidden changes, and keeps each campaign within its limits. */
  private boolean tidyUp(int near) {
    on = from == 0 ? arcs.origin() : line.arc[from] / scales.products;
    pinsDone = line.pinsDone[from];
    campaign = -1;
    tidy.size = 0;
    pivot = 0;
    for (int k = 0; k < edited.size; k++) {
      int product = edited.product[k];
      boolean entered = product != on;
      for (int hops = 0; product != IDLE && product != on; hops++) {
        if (hops == scales.products || !enter(scales.towards(on, product), k)) {
          return false;
        }
      }
      if (product != IDLE && !entered && edited.arc[k] == arcs.arc(product, product)) {
        enter(product, k);
      }
      addHours(product, k);
      pivot = k <= near ? Math.max(0, tidy.size - 1) : pivot;
    }
    if (campaign < 0) {
      return false;
    }
    if (reachesEnd()) {
      spare[campaign] = Double.POSITIVE_INFINITY;
      return true;
    }
    completeMinRun();
    return on == line.arc[to] / scales.products && pinsDone == line.pinsDone[to];
  }

  /** Adds an edited run's hours. What a campaign may not make follows a cleaning, or is dropped. */
  private void addHours(int product, int run) {
    double left = edited.hours[run];
    while (left > ROUNDING) {
      double hours = product == IDLE ? left : Math.min(left, room[campaign]);
      if (hours > ROUNDING) {
        if (tidy.size == 0 || tidy.product[tidy.size - 1] != product) {
          append(product, -1, 0);
        }
        tidy.hours[tidy.size - 1] += hours;
        if (product != IDLE) {
          spare[campaign] += hours;
          room[campaign] -= hours;
          lastMaking = tidy.size - 1;
        }
      }
      left -= hours;
      if (left <= ROUNDING
          || tidy.size > edited.size + MOST_CLEANINGS
          || !arcs.isAllowed(arcs.arc(product, product))
          || (left < scales.line.maxRun(product) && dice.chance(30))) {
        return;
      }
      enter(product, run);
    }
  }

  private boolean enter(int product, int run) {
    int done = product < 0 ? -1 : pins.after(pinsDone, on, product);
    if (done < 0) {
      return false;
    }
    completeMinRun();
    int arc = arcs.arc(on, product);
    campaign = tidy.size;
    lastMaking = campaign;
    append(product, arc, arc == edited.arc[run] ? edited.change[run] : scales.usualHours[arc]);
    spare[campaign] = -scales.line.minRun(on, product);
    room[campaign] = scales.line.maxRun(on, product);
    pinsDone = done;
    on = product;
    return true;
  }

  private void append(int product, int arc, double changeHours) {
    if (tidy.size + 1 == spare.length) {
      spare = Arrays.copyOf(spare, 2 * tidy.size);
      room = Arrays.copyOf(room, 2 * tidy.size);
      campaignOf = Arrays.copyOf(campaignOf, 2 * tidy.size);
    }
    campaignOf[tidy.size] = campaign;
    tidy.add(product, 0, arc, changeHours);
  }

  private void completeMinRun() {
    if (campaign >= 0 && spare[campaign] < 0) {
      tidy.hours[lastMaking] -= spare[campaign];
      room[campaign] += spare[campaign];
      spare[campaign] = 0;
    }
  }

  /** Gives hours that are left over to one run, or to a new idle one. */
  private void fill(double hours) {
    int choice = dice.below(100);
    int run = choice < 45 ? pivot : choice < 90 ? dice.below(tidy.size) : tidy.size - 1;
    double left = hours;
    if (tidy.product[run] == IDLE || dice.chance(scales.hourPrice > 0 ? 75 : 30)) {
      double given = tidy.product[run] == IDLE ? left : Math.min(left, room[campaignOf[run]]);
      tidy.hours[run] += given;
      left -= given;
    }
    if (left <= 0) {
      return;
    }
    tidy.insert(run + 1, IDLE, left);
    System.arraycopy(campaignOf, run + 1, campaignOf, run + 2, tidy.size - run - 2);
  }

  /** Takes hours from idle runs nearest the pivot, then from others. Returns what is missing. */
  private double shorten(double hours) {
    double missing = hours;
    if (dice.chance(85)) {
      int side = dice.chance(50) ? 1 : -1;
      for (int step = 0; step < 2 * tidy.size && missing > ROUNDING; step++) {
        int run = pivot + side * (step % 2 == 0 ? -step / 2 : step / 2 + 1);
        if (run >= 0 && run < tidy.size && tidy.product[run] == IDLE) {
          missing -= take(run, missing);
        }
      }
    }
    int first = dice.below(tidy.size);
    for (int step = 0; step < tidy.size && missing > ROUNDING; step++) {
      int run = first + step - (first + step < tidy.size ? 0 : tidy.size);
      missing -= run == pivot ? 0 : take(run, missing);
    }
    return missing > ROUNDING ? missing - take(pivot, missing) : 0;
  }

  private double take(int run, double wanted) {
    double hours = Math.min(wanted, tidy.hours[run]);
    if (tidy.product[run] != IDLE) {
      hours = Math.min(hours, spare[campaignOf[run]]);
      spare[campaignOf[run]] -= hours;
    }
    tidy.hours[run] -= hours;
    return hours;
  }

  /** Gives the runs their times. A transition waits until it no longer overlaps downtime. */
  private boolean layOut() {
    double end = reachesEnd() ? buckets.total() : line.start[to];
    double time = line.start[from];
    double waited = 0;
    boolean entered = false;
    mended.size = 0;
    for (int k = 0; k < tidy.size; k++) {
      if (tidy.arc[k] >= 0) {
        double begin = earliestStart(time, tidy.change[k]);
        boolean first = from == 0 && !entered;
        if (begin + tidy.change[k] > end + ROUNDING
            || (first && tidy.change[k] > buckets.stretchEnd(0) + ROUNDING)) {
          if (!entered || !reachesEnd()) {
            return false;
          }
          break;
        }
        waited += begin - time;
        time = put(IDLE, begin - time, -1, 0, time);
        entered = true;
      }
      if (waited > ROUNDING && (tidy.product[k] == IDLE || k >= lastMaking)) {
        waited -= take(k, waited);
      }
      double fits = reachesEnd() ? Math.max(0, end - time - tidy.change[k]) : tidy.hours[k];
      time = put(tidy.product[k], Math.min(fits, tidy.hours[k]), tidy.arc[k], tidy.change[k], time);
      if (fits < tidy.hours[k] - ROUNDING) {
        break;
      }
    }
    put(IDLE, end - time, -1, 0, time);
    int done = countPins();
    return time <= end + ROUNDING && (!reachesEnd() || (entered && done == pins.size()));
  }

  private int countPins() {
    int done = line.pinsDone[from];
    for (int k = 0; k < mended.size; k++) {
      mended.pinsDone[k] = done;
      done =
          mended.arc[k] < 0
              ? done
              : pins.after(done, mended.arc[k] / scales.products, mended.product[k]);
    }
    return done;
  }

  private double earliestStart(double time, double changeHours) {
    double begin = time;
    while (changeHours > 0 && buckets.stretchEnd(0) < buckets.total()) {
      double stop = buckets.stretchEnd(buckets.at(begin));
      if (begin + changeHours <= stop + ROUNDING || stop >= buckets.total()) {
        break;
      }
      begin = stop;
    }
    return begin;
  }

  private double put(int product, double hours, int arc, double changeHours, double time) {
    if (arc < 0 && hours <= ROUNDING) {
      return time;
    }
    if (arc < 0 && mended.size > 0 && mended.product[mended.size - 1] == product) {
      mended.hours[mended.size - 1] += hours;
    } else {
      mended.add(product, hours, arc, changeHours);
      mended.start[mended.size - 1] = time;
    }
    return time + changeHours + hours;
  }
}
