package dev.precut.trainer.learning;

import dev.precut.solver.schedule.Status;
import dev.precut.trainer.fit.MeanDifference;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One policy's answers in a {@link Race}, and how they compare with another's to the same events.
 *
 * <p>Noise is two standard errors of the mean difference in time, and at least 2% of the rival's
 * mean: less than that does not repeat from one machine to the next.
 */
public record Standing(List<Lap> laps, double gap) {

  private static final double LEAST_NOISE = 0.02;

  /** Two starts may end in different local minima in this share of events. */
  private static final double ALLOWED_WORSE = 0.005;

  /** Copies the list. */
  public Standing {
    laps = List.copyOf(laps);
  }

  /** Returns the mean of a figure over the events. */
  public double mean(ToDoubleFunction<Lap> figure) {
    return laps.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  public double meanMicros() {
    return mean(Lap::micros);
  }

  /** Returns the mean over the events of the time saved, in percent: the paper's statistic. */
  public double meanReduction(Standing rival) {
    return events()
        .mapToDouble(i -> 100 * (1 - laps.get(i).micros() / rival.laps.get(i).micros()))
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the mean of its relative gain in profit. */
  public double meanGain(Standing rival) {
    return events().mapToDouble(i -> laps.get(i).gainOver(rival.laps.get(i))).average().orElse(0);
  }

  /** Returns the events in which it has a worse status, or less profit beyond the gap. */
  public int worseThan(Standing rival) {
    return (int) events().filter(i -> laps.get(i).isWorseThan(rival.laps.get(i), gap)).count();
  }

  /**
   * Returns whether it earns as much: on average to within the gap, and in all but a share of the
   * events that could be 0.5% by chance. Searches that end with the gap open differ by luck, so
   * only the average judges them.
   */
  public boolean earnsAsMuchAs(Standing rival) {
    double allowed = ALLOWED_WORSE * laps.size();
    long worse =
        events()
            .filter(
                i ->
                    rival.laps.get(i).status() != Status.FEASIBLE
                        && laps.get(i).status() != Status.FEASIBLE)
            .filter(i -> laps.get(i).isWorseThan(rival.laps.get(i), gap))
            .count();
    return meanGain(rival) >= -Math.max(gap, 1e-8)
        && worse <= allowed + MeanDifference.STANDARD_ERRORS * Math.sqrt(allowed);
  }

  /** Returns whether it is faster, beyond noise. */
  public boolean beats(Standing rival) {
    return rival.meanMicros() - meanMicros() > noise(rival);
  }

  /** Returns whether it is slower, beyond noise. */
  public boolean losesTo(Standing rival) {
    return meanMicros() - rival.meanMicros() > noise(rival);
  }

  /** Returns the least difference in mean time that counts. */
  public double noise(Standing rival) {
    double[] differences =
        events().mapToDouble(i -> laps.get(i).micros() - rival.laps.get(i).micros()).toArray();

    return Math.max(MeanDifference.byChance(differences), LEAST_NOISE * rival.meanMicros());
  }

  private IntStream events() {
    return IntStream.range(0, laps.size());
  }
}
