package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.annealing.Runs.IDLE;
import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.LineProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws the moves that hand work from one line to another, at about the same time. */
final class Handovers {
  /** Its moves are drawn into the splices of two lines, {@link #giver} and {@link #taker}. */
  final MoveMix mix;

  int giver;
  int taker;

  private final Timeline[] lines;
  private final TimelineMoves[] moves;
  private final Dice dice;

  /** For each of the site's products, the lines that make it. */
  private final int[][] makers;

  /** The giver's run, and the taker's working time and place for its product. */
  private int run;

  private double time;
  private int product;

  Handovers(Timeline[] lines, TimelineMoves[] moves, Dice dice) {
    this.lines = lines;
    this.moves = moves;
    this.dice = dice;
    makers = new int[lines[0].scales.problem.products()][];
    Arrays.setAll(
        makers,
        good ->
            IntStream.range(0, lines.length)
                .filter(l -> lines[l].scales.line.product(good) >= 0)
                .toArray());
    mix =
        new MoveMix(dice)
            .add(10, () -> choose() && shift())
            .add(12, () -> choose() && swap())
            .add(2, () -> choose() && swapBlocks());
  }

  /** Draws a move from a line, and returns whether it obeys the rules on both. */
  boolean draw(int from) {
    giver = from;
    taker = from;
    moves[giver].clear();
    return mix.draw();
  }

  /** Returns the work of the last draw, in ticks. */
  long ticks() {
    return moves[giver].ticks() + (taker == giver ? 0 : moves[taker].ticks());
  }

  private boolean choose() {
    Runs runs = lines[giver].runs;
    run = dice.below(runs.size);
    if (runs.product[run] == IDLE || runs.hours[run] <= ROUNDING) {
      return false;
    }
    int good = lines[giver].scales.line.good(runs.product[run]);
    if (makers[good].length == 1) {
      return false;
    }
    int other = makers[good][dice.below(makers[good].length - 1)];
    taker = other == giver ? makers[good][makers[good].length - 1] : other;
    moves[taker].clear();
    product = lines[taker].scales.line.product(good);
    Scales scales = lines[giver].scales;
    double at = runs.end(run) - runs.hours[run] * dice.fraction();
    if (dice.chance(40)) {
      double usual = scales.buckets.total() / Math.min(runs.size, scales.problem.periods());
      at += usual * dice.exponential() * (dice.chance(50) ? 1 : -1);
    }
    time = lines[taker].scales.buckets.timeOf(scales.buckets.hourOf(at));
    return true;
  }

  /** Returns all of a run's hours, or some that matter. */
  private double part(int line, int of) {
    double hours = lines[line].runs.hours[of];
    return dice.chance(50) ? hours : Math.min(hours, moves[line].amounts.ofRun(of));
  }

  /** Returns the hours in which one line makes what another makes of its product in one. */
  private double pace(int from, int of, int to) {
    LineProblem source = lines[from].scales.line;
    LineProblem target = lines[to].scales.line;
    return source.speed(of) / target.speed(target.product(source.good(of)));
  }

  /** Moves a run, or a part of it. */
  private boolean shift() {
    double hours = part(giver, run);
    double pace = pace(giver, lines[giver].runs.product[run], taker);
    return moves[giver].lengthen(run, -hours) && moves[taker].add(product, time, pace * hours);
  }

  /** Lets parts of two runs change lines, so that one line's hours add up as before. */
  private boolean swap() {
    Runs theirs = lines[taker].runs;
    int other = theirs.at(time);
    int back = placeOn(giver, taker, theirs.product[other]);
    if (back < 0 || theirs.product[other] == product) {
      return false;
    }
    double forth = pace(giver, lines[giver].runs.product[run], taker);
    double hours = part(giver, run);
    double otherHours = theirs.hours[other];
    if (dice.chance(70)) {
      otherHours = Math.min(otherHours, forth * hours);
      hours = otherHours / forth;
    }
    double returned = otherHours * pace(taker, theirs.product[other], giver);
    return moves[giver].trade(run, hours, back, dice.chance(70) ? returned : hours)
        && moves[taker].trade(other, otherHours, product, forth * hours);
  }

  /** Returns one line's place for another's product; below zero if it has none, or for idling. */
  private int placeOn(int line, int from, int of) {
    return of == IDLE ? IDLE : lines[line].scales.line.product(lines[from].scales.line.good(of));
  }

  /** Lets some runs change lines with those that last about as long. */
  private boolean swapBlocks() {
    Runs ours = lines[giver].runs;
    Runs theirs = lines[taker].runs;
    int end = Math.min(ours.size, run + 1 + dice.few(1.5));
    int other = theirs.at(time);
    double until = theirs.start[other] + ours.end(end - 1) - ours.start[run];
    int otherEnd = Math.max(other + 1, theirs.at(until) + dice.below(2));
    return replace(giver, run, end, taker, other, otherEnd)
        && replace(taker, other, otherEnd, giver, run, end);
  }

  private boolean replace(int line, int first, int end, int from, int source, int sourceEnd) {
    Splice splice = moves[line].splice;
    Runs theirs = lines[from].runs;
    int at = splice.openLoose(first, end);
    for (int k = first; k < end; k++) {
      splice.edited.remove(at);
    }
    for (int k = sourceEnd - 1; k >= source; k--) {
      int of = placeOn(line, from, theirs.product[k]);
      if (of < 0 && theirs.product[k] != IDLE) {
        return false;
      }
      double pace = of < 0 ? 1 : pace(from, theirs.product[k], line);
      splice.edited.insert(at, of, pace * theirs.hours[k]);
    }
    return splice.mend(at);
  }
}
