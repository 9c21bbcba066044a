package dev.precut.historian.fit.squares;

import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trends;
import java.util.List;

/** A model that runs on a recording's inputs, and is never corrected by its sensors. */
public interface FreeRun {
  /** Takes what the model gives for each reading of an episode, in order. */
  @FunctionalInterface
  interface Sink {
    /**
     * Takes one value, which is NaN where the model has broken down.
     *
     * @param slopes by the constants and then by the starting values, if they were asked for. The
     *     array is reused
     */
    void accept(int reading, double predicted, double[] slopes);
  }

  /** Returns the recording. */
  Trends trends();

  /** Returns a guess of the values that an episode starts from. Their number is always the same. */
  List<Unknown> start(Episode episode, double[] constants);

  /** Runs through an episode. */
  void run(Episode episode, double[] constants, double[] start, boolean withSlopes, Sink sink);
}
