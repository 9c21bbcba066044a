package dev.precut.trainer.fit;

import org.apache.commons.math3.stat.StatUtils;

/** Tells a difference between two ways of solving the same events from chance. */
public final class MeanDifference {
  /** A difference counts from this many standard errors on. */
  public static final double STANDARD_ERRORS = 2;

  private MeanDifference() {}

  /** Returns how far from zero the mean of some differences could lie by chance. */
  public static double byChance(double[] differences) {
    return STANDARD_ERRORS * Math.sqrt(StatUtils.variance(differences) / differences.length);
  }
}
