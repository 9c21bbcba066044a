package dev.precut.solver.orders.book;

import java.util.Arrays;
import java.util.List;

/**
 * The tanks while production is added to them piece by piece, in any order. All that is due ships
 * as soon as it can.
 */
public final class Tanks {
  private final BookWindow window;
  private final List<Grade> grades;

  /** By product and dispatch, all that is made up to it. A row is replaced, never changed. */
  private final double[][] made;

  Tanks(BookWindow window, List<Grade> grades) {
    this.window = window;
    this.grades = grades;
    made = new double[grades.size()][];
    Arrays.fill(made, new double[window.periods()]);
  }

  /** Returns a copy. */
  public Tanks copy() {
    Tanks copy = new Tanks(window, grades);
    System.arraycopy(made, 0, copy.made, 0, made.length);
    return copy;
  }

  /** Returns how much more can be made in a period, so that none overflows then or later. */
  public double room(int good, int period) {
    Grade grade = grades.get(good);
    double room = grade.tank();
    for (int t = period; t < window.periods() && room < Double.POSITIVE_INFINITY; t++) {
      if (t == period || made[good][t] > made[good][t - 1]) {
        int truck = window.truckBefore(t);
        double due = truck < 0 ? 0 : grade.dueBy()[truck];
        // What is added before that truck leaves with it, as far as orders are waiting.
        double gone = truck >= period || truck < 0 ? due : Math.min(due, supply(good, truck));
        room = Math.min(room, grade.tank() + gone - supply(good, t));
      }
    }
    return Math.max(0, room);
  }

  /** Returns what the orders of the whole window still need. */
  public double wanted(int good) {
    int last = window.periods() - 1;
    return grades.get(good).dueBy()[last] - supply(good, last);
  }

  private double supply(int good, int period) {
    return grades.get(good).stock() + made[good][period];
  }

  /** Adds production in a period. */
  public void add(int good, int period, double amount) {
    made[good] = made[good].clone();
    for (int t = period; t < window.periods(); t++) {
      made[good][t] += amount;
    }
  }
}
