package dev.precut.solver.orders;

import dev.precut.solver.orders.TinyBook.Wish;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The best profit of a {@link TinyBook} among all plans in whole steps, by trying every action in
 * every state. It is written from the problem's rules, and shares no code with the master.
 */
final class StepByStep {
  private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  private final TinyBook book;
  private final List<Wish> wishes = new ArrayList<>();
  private final List<Integer> pins = new ArrayList<>();
  private final int[] stock;
  private final int[] open;
  private final Map<Long, Double> known = new HashMap<>();

  private StepByStep(TinyBook book) {
    this.book = book;
    book.wishes.stream().filter(w -> w.dueStep() < book.steps() + book.every).forEach(wishes::add);
    stock = book.stock.clone();
    open = wishes.stream().mapToInt(Wish::amount).toArray();
    int last = book.current;
    for (int pin : book.pins) {
      if (pin != last) {
        pins.add(pin);
      }
      last = pin;
    }
  }

  /** Returns the best profit; minus infinity if the pins cannot be followed. */
  static double best(TinyBook book) {
    StepByStep search = new StepByStep(book);
    if (book.current >= 0) {
      int owed = Math.max(0, book.leastRun(book.current) - book.runSteps);
      return search.act(0, book.current, owed, 0, 0, 0);
    }
    double best = IMPOSSIBLE;
    for (int p = 0; p < book.products; p++) {
      if (search.pins.isEmpty() || search.pins.get(0) == p) {
        best =
            Math.max(
                best, search.act(0, p, book.leastRun(p), 0, Math.min(1, search.pins.size()), 0));
      }
    }
    return best;
  }

  /**
   * Returns the best from the start of a step on.
   *
   * @param busy the steps that the transition under way still takes
   * @param hops the changes that took no time since the last step
   */
  private double act(int step, int on, int owed, int busy, int pinsDone, int hops) {
    long key = key(0, step, on, owed, busy, pinsDone, hops);
    Double seen = known.get(key);
    if (seen != null) {
      return seen;
    }
    double best = IMPOSSIBLE;
    if (step == book.steps()) {
      best = busy == 0 && pinsDone == pins.size() ? 0 : IMPOSSIBLE;
    } else if (busy > 0) {
      best = book.down[step] ? IMPOSSIBLE : finish(step, on, owed, busy - 1, pinsDone);
    } else {
      best = finish(step, on, owed, 0, pinsDone) - (book.down[step] ? 0 : book.idleCost);
      if (!book.down[step] && stock[on] < book.tank[on]) {
        stock[on]++;
        double made = finish(step, on, Math.max(0, owed - 1), 0, pinsDone);
        best = Math.max(best, made - book.operatingCost[on]);
        stock[on]--;
      }
    }
    for (int to = 0; to < book.products && busy == 0 && owed == 0 && hops < 5; to++) {
      boolean pinned = pinsDone < pins.size();
      if (to != on && !book.forbidden[on][to] && (!pinned || pins.get(pinsDone) == to)) {
        int done = pinsDone + (pinned ? 1 : 0);
        double after = act(step, to, book.leastRun(to), book.changeSteps[on][to], done, hops + 1);
        best = Math.max(best, after - book.changeCost[on][to]);
      }
    }
    known.put(key, best);
    return best;
  }

  /** Returns the best from the end of a step on, where goods may ship a unit at a time. */
  private double finish(int step, int on, int owed, int busy, int pinsDone) {
    int period = Arrays.binarySearch(book.dispatches, step + 1);
    if (period < 0) {
      return act(step + 1, on, owed, busy, pinsDone, 0);
    }
    long key = key(1, step, on, owed, busy, pinsDone, 0);
    Double seen = known.get(key);
    if (seen != null) {
      return seen;
    }
    boolean last = period + 1 == book.dispatches.length;
    double best = act(step + 1, on, owed, busy, pinsDone, 0);
    for (int p = 0; p < stock.length; p++) {
      best += stock[p] * ((last ? book.surplusValue[p] : 0) - book.every * book.holdingCost[p]);
    }
    for (int w = 0; w < open.length; w++) {
      best -= isDue(w, period) ? open[w] * book.every * wishes.get(w).lateCost() : 0;
    }
    for (int w = 0; w < open.length; w++) {
      int p = wishes.get(w).product();
      if (isDue(w, period) && open[w] > 0 && stock[p] > 0) {
        open[w]--;
        stock[p]--;
        best = Math.max(best, wishes.get(w).price() + finish(step, on, owed, busy, pinsDone));
        open[w]++;
        stock[p]++;
      }
    }
    known.put(key, best);
    return best;
  }

  private boolean isDue(int wish, int period) {
    return period + 1 == book.dispatches.length
        || wishes.get(wish).dueStep() < book.dispatches[period + 1];
  }

  private long key(int... parts) {
    long key = 0;
    for (int part : parts) {
      key = 13 * key + part;
    }
    for (int amount : stock) {
      key = 17 * key + amount;
    }
    for (int amount : open) {
      key = 5 * key + amount;
    }
    return key;
  }
}
