package dev.precut.solver.orders.annealing;

import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Simulated annealing on all lines' runs with explicit hours. A move takes well under a microsecond
 * however large the book is, so this suits many dispatches, products and lines.
 */
final class TimelineAnnealing {
  /** The share of a site's moves that involve two lines, in percent. */
  private static final int HANDOVERS = 30;

  private final StockCosts stock;
  private final Timeline[] lines;
  private final TimelineMoves[] moves;
  private final Handovers handovers;
  private final Dice dice;
  private final Work work;
  private final int ticksPerTerm;
  private final Runs[] best;

  /** The lines that have changed since {@link #best} was written. */
  private final BitSet changed = new BitSet();

  private double cost;
  private double least;
  private boolean atBest;

  TimelineAnnealing(List<Scales> scales, List<Pins> pins, StockCosts stock, Dice dice, Work work) {
    this.stock = stock;
    this.dice = dice;
    this.work = work;
    OrderProblem problem = scales.get(0).problem;
    // The tables of a very large book do not fit the processor's cache.
    ticksPerTerm = problem.products() * problem.periods() > 20_000 ? 8 : 4;
    lines = new Timeline[scales.size()];
    moves = new TimelineMoves[lines.length];
    best = new Runs[lines.length];
    for (int l = 0; l < lines.length; l++) {
      lines[l] = new Timeline(scales.get(l), pins.get(l), stock);
      moves[l] = new TimelineMoves(scales.get(l), pins.get(l), lines[l], dice);
      best[l] = new Runs();
    }
    handovers = new Handovers(lines, moves, dice);
  }

  /** Returns the best timed placements of a round that starts from some. */
  List<Placement> run(List<Placement> start, Cooling cooling, double holdingWeight) {
    stock.holdingWeight = holdingWeight;
    cost = stock.reset();
    for (int l = 0; l < lines.length; l++) {
      cost += lines[l].load(start.get(l));
    }
    cost += stock.commit();
    least = Double.POSITIVE_INFINITY;
    changed.set(0, lines.length);
    keepBest();
    while (cooling.goesOn()) {
      step(cooling);
    }
    if (atBest) {
      keepBest();
    }
    List<Placement> placements = new ArrayList<>();
    for (int l = 0; l < lines.length; l++) {
      placements.add(new Placement());
      lines[l].place(best[l], placements.get(l));
    }
    return placements;
  }

  private void step(Cooling cooling) {
    int line = lines.length == 1 ? 0 : dice.below(lines.length);
    boolean hands = lines.length > 1 && dice.chance(HANDOVERS);
    double taken = 0;
    long ticks = 20;
    if (hands ? handovers.draw(line) : moves[line].draw()) {
      int other = hands ? handovers.taker : -1;
      double change = lines[line].propose(moves[line].splice);
      change += hands ? lines[other].propose(moves[other].splice) : 0;
      change += stock.change();
      if (change <= cooling.allowance(dice)) {
        if (atBest && change > 0) {
          keepBest();
        }
        stock.commit();
        ticks += accept(line) + (hands ? accept(other) : 0);
        cost += change;
        atBest |= cost < least;
        least = Math.min(least, cost);
        taken = change;
      } else {
        stock.discard();
      }
    }
    ticks += (hands ? handovers.ticks() : moves[line].ticks()) + ticksPerTerm * stock.terms;
    work.add(ticks);
    (hands ? handovers.mix : moves[line].mix).note(ticks, taken / cooling.temperature());
    stock.terms = 0;
  }

  /** Carries a line's splice out, and returns the work. */
  private long accept(int line) {
    lines[line].accept(moves[line].splice);
    changed.set(line);
    return 60L + lines[line].runs.size / 2;
  }

  private void keepBest() {
    for (int l = changed.nextSetBit(0); l >= 0; l = changed.nextSetBit(l + 1)) {
      best[l].set(lines[l].runs, 0, lines[l].runs.size);
    }
    changed.clear();
    atBest = false;
  }
}
