package dev.precut.solver.orders.book;

import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sequence of campaigns and its place among the buckets. With it fixed, the rest of a plan is a
 * linear programme.
 *
 * <p>A <em>visit</em> is the part of a campaign that lies in one bucket: the transition into it, if
 * the product changes, then producing, then idling. The transition ends in the visit's bucket, and
 * starts in that of the visit before. So a bucket without a visit is all transition.
 */
public final class Placement {
  /** The number of visits. */
  public int size;

  /** Each visit's product. */
  public int[] product = new int[16];

  /** Each visit's bucket. */
  public int[] bucket = new int[16];

  /** The hours of the transition into each visit. */
  public double[] change = new double[16];

  /** The hours in which each visit produces. */
  public double[] making = new double[16];

  /** The hours in which each visit idles. */
  public double[] idle = new double[16];

  private double end;

  /** Appends a visit. */
  public void add(int of, int in, double changeHours, double makingHours, double idleHours) {
    reserve(size + 1);
    product[size] = of;
    bucket[size] = in;
    change[size] = changeHours;
    making[size] = makingHours;
    idle[size++] = idleHours;
    end += changeHours + makingHours + idleHours;
  }

  private void reserve(int room) {
    if (room > product.length) {
      product = Arrays.copyOf(product, 2 * room);
      bucket = Arrays.copyOf(bucket, 2 * room);
      change = Arrays.copyOf(change, 2 * room);
      making = Arrays.copyOf(making, 2 * room);
      idle = Arrays.copyOf(idle, 2 * room);
    }
  }

  /** Removes all visits. */
  public void clear() {
    size = 0;
    end = 0;
  }

  /** Returns a copy. */
  public Placement copy() {
    Placement copy = new Placement();
    for (int k = 0; k < size; k++) {
      copy.add(product[k], bucket[k], change[k], making[k], idle[k]);
    }
    return copy;
  }

  /** Returns the working time at which the visits end. */
  public double end() {
    return end;
  }

  /** Returns whether a visit starts a campaign: of another product, or after a cleaning. */
  public boolean starts(int visit) {
    return visit == 0 || product[visit] != product[visit - 1] || change[visit] > 0;
  }

  /** Returns the product before a visit, or the origin. */
  public int before(int visit, Changeovers arcs) {
    return visit == 0 ? arcs.origin() : product[visit - 1];
  }

  /** Returns the arc into a visit that starts a campaign. */
  public int arcInto(int visit, Changeovers arcs) {
    return arcs.arc(before(visit, arcs), product[visit]);
  }

  /** Returns the products of the campaigns in order, where a cleaning starts no new one. */
  public List<Integer> campaigns() {
    return IntStream.range(0, size)
        .filter(k -> k == 0 || product[k] != product[k - 1])
        .mapToObj(k -> product[k])
        .toList();
  }

  /** Appends the transition into a new campaign. It must not overlap downtime. */
  public void enter(Buckets buckets, int of, double changeHours) {
    int from = size == 0 ? 0 : bucket[size - 1];
    if (size > 0 && changeHours > ROUNDING && end > buckets.stretchEnd(from) - ROUNDING) {
      from = Math.min(from + 1, buckets.count() - 1);
      add(product[size - 1], from, 0, 0, 0);
    }
    int in = from;
    while (buckets.isJoined(in) && end + changeHours > buckets.start(in + 1) - ROUNDING) {
      in++;
    }
    add(of, in, changeHours, 0, 0);
  }

  /** Lets the last campaign produce or idle for some hours, or until the window ends. */
  public void stay(Buckets buckets, double hours, boolean producing) {
    double left = hours;
    while (true) {
      int in = bucket[size - 1];
      double room = Math.max(0, buckets.start(in + 1) - end);
      double taken = left <= room + ROUNDING ? left : room;
      (producing ? making : idle)[size - 1] += taken;
      end += taken;
      left -= taken;
      if (left <= 0 || in + 1 == buckets.count()) {
        return;
      }
      add(product[size - 1], in + 1, 0, 0, 0);
    }
  }

  /** Lets the last campaign idle until the window ends. */
  public void finish(Buckets buckets) {
    stay(buckets, Math.max(0, buckets.total() - end), false);
    while (bucket[size - 1] + 1 < buckets.count()) {
      add(product[size - 1], bucket[size - 1] + 1, 0, 0, 0);
    }
  }
}
