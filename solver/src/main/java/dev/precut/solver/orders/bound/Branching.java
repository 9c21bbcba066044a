package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.bound.VisitCuts.Range;
import dev.precut.solver.orders.simplex.DualSimplex;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what to branch on, by trying both sides of the most promising candidates until their past
 * gains can be trusted (reliability branching: Achterberg, Koch and Martin, 2005).
 */
final class Branching {
  private static final double WHOLE = 1e-6;

  private static final int TRIAL_PIVOTS = 12;
  private static final int RELIABLE = 2;
  private static final int MOST_TRIALS = 6;

  /** A whole-number column at a fractional value. If it stands for a range, that is given. */
  record Candidate(int column, double value, @Nullable Range range) {}

  /** A candidate, and the bounds that are known for its two sides. */
  record Choice(Candidate candidate, double down, double up) {}

  /** New bounds for one column. */
  record Limit(int column, double least, double most) {}

  private final Relaxation relaxation;
  private final List<VisitCuts> cuts;
  private final DualSimplex simplex;
  private final Work work;

  /** By column and side: the sum of the gains for a whole step, and their number. */
  private final double[] gains;

  private final int[] observed;
  private final double[] allGains = {0, 0};
  private final int[] allObserved = {0, 0};

  Branching(Relaxation relaxation, List<VisitCuts> cuts, DualSimplex simplex, Work work) {
    this.relaxation = relaxation;
    this.cuts = cuts;
    this.simplex = simplex;
    this.work = work;
    gains = new double[2 * relaxation.program.columns()];
    observed = new int[gains.length];
  }

  /** Returns the candidates in the solution that was last separated. */
  List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (VisitCuts line : cuts) {
      for (Range range : line.fractional()) {
        if (line.flowTo(range) > WHOLE
            && simplex.lower(range.column()) < simplex.upper(range.column())) {
          candidates.add(new Candidate(range.column(), line.flowTo(range), range));
        }
      }
    }
    relaxation.counts.forEach(column -> offer(column, candidates));
    List<LineRelaxation> exact = relaxation.exact ? relaxation.lines : List.of();
    for (LineRelaxation line : exact) {
      for (int node = 0; node < line.network.entries.length; node++) {
        offer(line.network.entries[node], candidates);
        offer(line.network.stays[node], candidates);
      }
      work.add(4L * line.network.entries.length);
    }
    boolean none = candidates.isEmpty();
    for (LineRelaxation line : exact) {
      if (none || line.line.buckets().count() <= 1) {
        line.network.links.forEach(link -> offer(link.column(), candidates));
      }
    }
    work.add(100L * candidates.size());
    return candidates;
  }

  private void offer(int column, List<Candidate> candidates) {
    double value = simplex.values()[column];
    if (Math.abs(value - Math.rint(value)) > WHOLE) {
      candidates.add(new Candidate(column, value, null));
    }
  }

  /** Returns the candidate that is nearest to its next whole number, for a dive. */
  static Candidate nearestBelowWhole(List<Candidate> candidates) {
    return Collections.max(
        candidates, Comparator.comparingDouble(c -> c.value - Math.floor(c.value)));
  }

  /** Returns the bounds of one side. On a range's lower side, the product is not made there. */
  List<Limit> limits(Candidate candidate, boolean up) {
    int column = candidate.column;
    if (up) {
      return List.of(new Limit(column, Math.ceil(candidate.value), simplex.upper(column)));
    }
    List<Limit> limits = new ArrayList<>();
    limits.add(new Limit(column, simplex.lower(column), Math.floor(candidate.value)));
    Range range = candidate.range;
    for (int b = range == null ? 0 : range.first(); range != null && b <= range.last(); b++) {
      limits.add(new Limit(relaxation.lines.get(range.line()).making[range.product()][b], 0, 0));
    }
    return limits;
  }

  /** Chooses among candidates at a node with a bound. Costs are those of the programme. */
  Choice choose(List<Candidate> candidates, double bound, double cutoff) {
    double least = 1e-6 * (Math.abs(cutoff - bound) + 1e-9);
    candidates.sort(Comparator.comparingDouble(candidate -> -expected(candidate, least)));
    List<Candidate> trials =
        candidates.stream()
            .limit(2L * MOST_TRIALS)
            .filter(c -> Math.min(observed[2 * c.column], observed[2 * c.column + 1]) < RELIABLE)
            .limit(MOST_TRIALS)
            .toList();
    Choice best = new Choice(candidates.get(0), bound, bound);
    double score = -1;
    for (Candidate candidate : candidates) {
      if (!trials.contains(candidate)) {
        best = new Choice(candidate, bound, bound);
        score = expected(candidate, least);
        break;
      }
    }
    for (Candidate candidate : trials) {
      if (candidate.range != null) {
        cuts.get(candidate.range.line()).connect(candidate.range);
      }
    }

    for (Candidate candidate : trials) {
      double down = attempt(candidate, false, bound, cutoff);
      double up = attempt(candidate, true, bound, cutoff);
      double found =
          (Math.min(down, cutoff) - bound + least) * (Math.min(up, cutoff) - bound + least);
      if (found > score || Math.max(down, up) >= cutoff) {
        score = found;
        best = new Choice(candidate, down, up);
      }
      if (Math.max(down, up) >= cutoff) {
        break;
      }
    }
    return best;
  }

  private double attempt(Candidate candidate, boolean up, double bound, double cutoff) {
    List<Limit> limits = limits(candidate, up);
    Runnable narrow =
        () -> limits.forEach(limit -> simplex.setBounds(limit.column, limit.least, limit.most));
    double found = Math.max(bound, simplex.probe(narrow, cutoff, TRIAL_PIVOTS));
    observe(candidate, up, Math.min(found, cutoff) - bound);
    return found;
  }

  /** Notes how far one side of a candidate raised the bound. */
  void observe(Candidate candidate, boolean up, double gain) {
    int side = up ? 1 : 0;
    double perStep = Math.max(0, gain) / Math.max(0.01, step(candidate, up));
    gains[2 * candidate.column + side] += perStep;
    observed[2 * candidate.column + side]++;
    allGains[side] += perStep;
    allObserved[side]++;
  }

  private static double step(Candidate candidate, boolean up) {
    return Math.abs(
        (up ? Math.ceil(candidate.value) : Math.floor(candidate.value)) - candidate.value);
  }

  private double expected(Candidate candidate, double least) {
    double score = 1;
    for (int side = 0; side < 2; side++) {
      int at = 2 * candidate.column + side;
      double usual = allObserved[side] == 0 ? 1 : allGains[side] / allObserved[side];
      score *=
          least
              + step(candidate, side == 1) * (observed[at] == 0 ? usual : gains[at] / observed[at]);
    }
    return score;
  }
}
