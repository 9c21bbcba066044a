package dev.precut.solver.orders;

import dev.precut.solver.orders.annealing.PlanSearch;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.Placement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides what each round of annealing does.
 *
 * <p>The rounds start short, so that there is a fair plan at once, and grow until they are long
 * enough for the plan's size. From then on they come in threes: a hot one that forgets the best
 * plan, a hot one of another kind, and a cool one that mends it with parts of the others.
 */
final class SearchRounds {
  private static final long FIRST_TICKS = 1_000_000;

  /** Each round is this many times the one before, until it is long enough. */
  private static final int GROWTH = 3;

  /** From then on, the rounds double in length over this many. */
  private static final int ROUNDS_TO_DOUBLE = 20;

  /** A round is long enough at this many ticks for each pair of visits; twice that on the flow. */
  private static final long TICKS_PER_PAIR = 15_000;

  /** No round is long enough below this, however few the visits. */
  private static final long LEAST_ENOUGH = 4_000_000;

  /** What loading a plan and shipping its orders take, for each lot and dispatch. */
  private static final long SET_UP_TICKS = 40;

  /** The least work that is allowed for the best hours of a round's plan. */
  private static final long LEAST_TIMING = 20_000_000;

  /** With more buckets than this, a move on the flow takes too long to lead the search. */
  private static final int MOST_FLOW_BUCKETS = 16;

  /** The flow's share of a round: where it leads, where it is an equal, and where it only helps. */
  private static final double LEADING = 0.85;

  private static final double EQUAL = 0.5;
  private static final double HELPING = 0.12;

  /** Where the flow leads, a round this near to full length is first shaken on the timeline. */
  private static final double SHAKING_MATURITY = 0.6;

  /** The timeline's heat rises from the first to the second as the rounds grow to full length. */
  private static final double FIRST_HEAT = 0.3;

  private static final double FULL_HEAT = 2;
  private static final double MENDING_HEAT = 0.25;

  /** The flow finds each sequence's best hours itself, so it needs far less heat. */
  private static final double FLOW_HEAT = 0.27;

  private static final double FLOW_MENDING_HEAT = 0.12;
  private static final double HOLDING_WEIGHT = 8;

  /** The search has settled, and then ends, after so many full rounds without a gain. */
  private static final int SETTLED = 4;

  private static final int PATIENCE = 25;
  private static final long LEAST_PATIENCE = 250_000_000;

  /**
   * The search has this many full rounds before the bound has a turn, but no more ticks than so.
   */
  private static final int HEAD_START = 4;

  private static final long LONGEST_HEAD_START = 20_000_000;
  private static final int ELITE = 6;

  private final Search route;
  private final List<OrderPlan> elite = new ArrayList<>();
  private long length = FIRST_TICKS / GROWTH;
  private long enough = FIRST_TICKS;
  private long headStart = LONGEST_HEAD_START;
  private long spent;
  private long lastGain;
  private int fullRounds;

  SearchRounds(Search route) {
    this.route = route;
  }

  /** Plans a round of at most about so many ticks. */
  Round next(PlanSearch search, OrderPlan best, List<List<Placement>> samples, long ticksLeft) {
    long pairs = 0;
    for (int l = 0; l < best.placements().size(); l++) {
      long visits = (long) campaigns(best, l) + buckets(best, l);
      pairs += visits * visits;
    }
    headStart = Math.min(LONGEST_HEAD_START, HEAD_START * TICKS_PER_PAIR * pairs);
    enough = Math.max(LEAST_ENOUGH, TICKS_PER_PAIR * (isCoarse(best) ? 2 : 1) * pairs);
    long setUp = SET_UP_TICKS * best.problem().lots() * best.problem().periods();
    length =
        Math.min(Math.max(setUp, GROWTH * length), enough + fullRounds * enough / ROUNDS_TO_DOUBLE);
    boolean mends = length >= enough && fullRounds++ % 3 == 2;
    boolean varies = fullRounds % 3 == 2;
    long ticks = mends ? length / 2 : length;
    ticks = ticksLeft < 2 * ticks ? ticksLeft : ticks;
    double maturity = Math.min(1, (double) ticks / enough);
    double flowShare = flowShare(search, best);
    boolean shakes = flowShare <= EQUAL || (!mends && maturity > SHAKING_MATURITY);
    List<List<Placement>> donors = new ArrayList<>(samples);
    for (int k = 0; mends && k < Math.max(elite.size(), samples.size()); k++) {
      donors.add(elite.get(k % elite.size()).placements());
    }
    return new Round(
        best.placements(),
        shakes ? (long) ((1 - flowShare) * ticks) : 0,
        mends ? MENDING_HEAT : FIRST_HEAT + (FULL_HEAT - FIRST_HEAT) * maturity,
        varies ? 1 : HOLDING_WEIGHT,
        (long) (flowShare * ticks),
        // Where changeovers are cheap beside an order, one round in three must be far hotter.
        mends || flowShare < EQUAL
            ? FLOW_MENDING_HEAT
            : varies ? search.lotHeat(FLOW_HEAT) : FLOW_HEAT,
        donors,
        Math.max(LEAST_TIMING, ticks / 2));
  }

  /** Notes the plans of a round, one from each thread, and its work. */
  void note(List<OrderPlan> plans, long ticks) {
    for (OrderPlan found : plans) {
      if (elite.stream().noneMatch(known -> known.campaigns().equals(found.campaigns()))) {
        elite.add(found);
      }
    }
    elite.sort(Comparator.comparingDouble(OrderPlan::cost));
    elite.subList(Math.min(ELITE, elite.size()), elite.size()).clear();
    spent += ticks;
  }

  private double flowShare(PlanSearch search, OrderPlan best) {
    if (route == Search.TIMELINE || spent == 0 || !search.suitsFlow()) {
      return 0;
    }
    // The flow sees one line at a time, so on a site it cannot lead.
    boolean leads = isCoarse(best) && best.placements().size() == 1;
    if (route == Search.FLOW || leads) {
      return spent < GROWTH * FIRST_TICKS ? EQUAL : LEADING;
    }
    return length < enough / 4 ? 0 : search.hasTightTanks() ? EQUAL : HELPING;
  }

  private static int campaigns(OrderPlan plan, int line) {
    return plan.placements().get(line).campaigns().size();
  }

  private static int buckets(OrderPlan plan, int line) {
    return plan.problem().line(line).buckets().count();
  }

  /**
   * Returns whether a plan's buckets are few and long, which suits the flow and the branch and cut.
   */
  static boolean isCoarse(OrderPlan plan) {
    return IntStream.range(0, plan.placements().size())
        .allMatch(
            l ->
                buckets(plan, l) <= MOST_FLOW_BUCKETS / 2
                    || (buckets(plan, l) <= MOST_FLOW_BUCKETS
                        && campaigns(plan, l) >= buckets(plan, l)));
  }

  /** Notes that the last round found a better plan. */
  void gained() {
    lastGain = spent;
  }

  /** Returns whether the search has had the first moments, in which it solves a small book. */
  boolean hasHadHeadStart() {
    return spent >= headStart;
  }

  /** Returns whether several full rounds have found nothing better. */
  boolean hasSettled() {
    return fullRounds >= SETTLED && spent - lastGain > SETTLED * enough;
  }

  /** Returns whether more rounds are unlikely to gain. It waits as long as it took to gain. */
  boolean isExhausted() {
    return spent - lastGain > Math.max(lastGain, Math.max(LEAST_PATIENCE, PATIENCE * enough));
  }
}
