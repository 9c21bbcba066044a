package dev.precut.historian.verdict;

import java.nio.ByteBuffer;

/**
 * How far a free-running model is from one tag's readings, summed reading by reading. The yardstick
 * is a constant guess, the mean of those readings. Not thread-safe.
 */
public final class Misfit {
  /** The size of what {@link #write} stores. */
  public static final int BYTES = 5 * Double.BYTES;

  private static final int FEWEST_READINGS = 10;
  private static final double NOISES = 3;
  private static final double SHARE_OF_CONSTANT = 1.0 / 3;

  /** A sensor that gives no noise is trusted to this share of its readings. */
  private static final double LEAST_NOISE = 0.002;

  private final double noise;
  private double count;
  private double meanReading;
  private double variance;
  private double meanError;
  private double meanSquare;

  /** Starts with no readings, for a sensor with this standard deviation; zero if it is unknown. */
  public Misfit(double noise) {
    this.noise = noise;
  }

  /** Adds a reading, with what the model gave for it. */
  public void add(double reading, double predicted) {
    double share = 1 / ++count;
    double deviation = reading - meanReading;
    double error = predicted - reading;
    meanReading += share * deviation;
    variance = (1 - share) * (variance + share * deviation * deviation);
    meanError += share * (error - meanError);
    meanSquare += share * (error * error - meanSquare);
  }

  /** Lets the readings so far count for a share of what they did, so that later ones tell more. */
  public void fade(double share) {
    count *= share;
  }

  /** Returns the number of readings, less what has faded. */
  public double count() {
    return count;
  }

  /** Returns the model's root-mean-square error. */
  public double error() {
    return Math.sqrt(meanSquare);
  }

  /** Returns the mean by which the model lies above the readings. */
  public double bias() {
    return meanError;
  }

  /** Returns the root-mean-square error of the best constant guess, which has no bias. */
  public double constantError() {
    return Math.sqrt(variance);
  }

  /**
   * Returns whether the error is more than noise explains, and also a good part of all that the
   * readings moved. No real plant's model meets the first test alone.
   */
  public boolean clearlyOff() {
    double sensor = noise > 0 ? noise : LEAST_NOISE * Math.abs(meanReading);
    return count >= FEWEST_READINGS
        && !(error() <= Math.max(NOISES * sensor, SHARE_OF_CONSTANT * constantError()));
  }

  /** Stores the sums. */
  public void write(ByteBuffer out) {
    out.putDouble(count).putDouble(meanReading).putDouble(variance);
    out.putDouble(meanError).putDouble(meanSquare);
  }

  /** Goes on from what {@link #write} stored. */
  public void read(ByteBuffer in) {
    count = in.getDouble();
    meanReading = in.getDouble();
    variance = in.getDouble();
    meanError = in.getDouble();
    meanSquare = in.getDouble();
  }
}
