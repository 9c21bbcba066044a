package dev.precut.solver.orders.annealing;

import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.List;

/**
 * Simulated annealing on one line's placements, each judged with its best hours. A move takes some
 * microseconds, but needs no further moves to mend the amounts, so this finds the last tenths of a
 * percent where dispatches are few.
 */
final class FlowAnnealing {

  private final Scales scales;
  private final Dice dice;
  private final Work work;
  private final double[][] others;
  private final HourFlow flow;
  private final VisitMoves moves;
  private final VisitRepair repair;
  private final Timeline timeline;
  private final TimelineMoves timelineMoves;

  private final MoveMix mix;
  private final Runs runs = new Runs();
  private final Placement timed = new Placement();
  private boolean timelineIsCurrent;

  private List<Placement> donors = List.of();

  /** Prepares it, given by product and period what the other lines make. */
  FlowAnnealing(
      Scales scales, Pins pins, double[][] others, StockCosts stock, Dice dice, Work work) {
    this.others = others;
    this.scales = scales;
    this.dice = dice;
    this.work = work;
    flow = new HourFlow(scales, others, work);
    mix = new MoveMix(dice);
    moves = new VisitMoves(scales, flow, dice, mix);
    repair = new VisitRepair(scales, pins, flow, dice);
    timeline = new Timeline(scales, pins, stock);
    timelineMoves = new TimelineMoves(scales, pins, timeline, dice);
    mix.add(6, this::graft).add(8, this::drawOnTimeline);
  }

  /** Returns the best timed placement of a round that starts from one. */
  Placement run(Placement start, Cooling cooling, List<Placement> parts) {
    donors = parts;

    edit(start);
    if (repair.mend(moves.edited)) {
      flow.moveTo(repair.mended, Double.POSITIVE_INFINITY);
    }
    if (flow.visits.size == 0) {
      return start;
    }
    timelineIsCurrent = false;
    Placement best = new Placement();
    flow.place(best);
    double least = flow.cost();
    while (cooling.goesOn()) {
      long before = work.ticks();
      double cost = flow.cost();
      if (mix.draw()
          && repair.mend(moves.edited)
          && flow.moveTo(repair.mended, flow.cost() + cooling.allowance(dice))) {
        timelineIsCurrent = false;
        if (flow.cost() < least - 1e-9 * scales.temperature) {
          least = flow.cost();
          flow.place(best);
        }
      }
      work.add(200 + 20L * flow.visits.size + 8 * moves.order.tried + flow.ticks());
      moves.order.tried = 0;
      mix.note(work.ticks() - before, (flow.cost() - cost) / cooling.temperature());
    }
    return best;
  }

  private boolean graft() {
    if (!donors.isEmpty()) {
      moves.graft(donors.get(dice.below(donors.size())));
    }
    return !donors.isEmpty();
  }

  /** Where buckets hold few campaigns, a change of sequence moves the boundaries in them too. */
  private boolean drawOnTimeline() {
    if (!timelineIsCurrent) {
      flow.place(timed);
      timeline.stock.reset();
      timeline.load(timed);
      for (int p = 0; p < scales.products; p++) {
        int good = scales.line.good(p);
        for (int t = 0; t < others[good].length; t++) {
          timeline.stock.propose(good, t, others[good][t]);
        }
      }
      timeline.stock.commit();
      timelineIsCurrent = true;
      work.add(40L * timed.size + 3 * timeline.stock.terms);
      timeline.stock.terms = 0;
    }
    if (!timelineMoves.draw()) {
      return false;
    }
    Splice splice = timelineMoves.splice;
    runs.set(timeline.runs, 0, timeline.runs.size);
    runs.replace(splice.from, splice.to, splice.mended);
    timeline.place(runs, timed);
    work.add(25L * timed.size);
    edit(timed);
    return true;
  }

  private void edit(Placement placement) {
    moves.edited.size = 0;
    for (int k = 0; k < placement.size; k++) {
      int product = placement.product[k];
      int arc = placement.starts(k) ? placement.arcInto(k, scales.arcs) : -1;
      moves.edited.add(product, placement.bucket[k], arc, placement.change[k], placement.making[k]);
    }
  }
}
