package dev.precut.surrogate.starts;

import dev.precut.solver.dynamics.start.TransitionStart;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * Solved transitions as labels and models store them: big-endian 32-bit floats in Base64. After the
 * version, each has its two ends, stretch, hours and slope, and then its key, inputs, multipliers
 * and departures, each after its length.
 */
public final class PackedStarts {
  private static final float VERSION = 1;
  private static final int FIXED_NUMBERS = 9;

  private PackedStarts() {}

  static int numbersIn(int bytes) {
    return bytes / 4 * 3 / Float.BYTES - 1;
  }

  static int numbersOf(TransitionStart start) {
    return FIXED_NUMBERS
        + start.key.length
        + start.inputs.length
        + start.multipliers.length
        + start.departures.length;
  }

  /** Returns the text of a table; empty for an empty one. */
  public static String pack(StartTable table) {
    List<TransitionStart> starts = table.starts();
    if (starts.isEmpty()) {
      return "";
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Float.BYTES * (1 + starts.stream().mapToInt(PackedStarts::numbersOf).sum()));
    bytes.putFloat(VERSION);
    for (TransitionStart start : starts) {
      put(bytes, start.ends.from(), start.ends.to(), start.stretch, start.hours, start.slope);
      for (double[] numbers :
          List.of(start.key, start.inputs, start.multipliers, start.departures)) {
        put(bytes, numbers.length);
        put(bytes, numbers);
      }
    }
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** A tiny multiplier still marks its limit as active, so no number is rounded to zero. */
  private static void put(ByteBuffer bytes, double... numbers) {
    for (double number : numbers) {
      bytes.putFloat(
          (float)
              (Math.signum(number)
                  * Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, Math.abs(number)))));
    }
  }

  /**
   * Reads what {@link #pack} wrote.
   *
   * @throws IllegalArgumentException if it is anything else
   */
  public static List<TransitionStart> unpack(String text) {
    List<TransitionStart> starts = new ArrayList<>();
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("its starts are not Base64", e);
    }
    if (bytes.hasRemaining() && take(bytes, 1)[0] != VERSION) {
      throw new IllegalArgumentException("its starts have an unknown layout");
    }
    while (bytes.hasRemaining()) {
      double[] head = take(bytes, 5);
      if (head[2] < TransitionStart.FASTEST || head[3] <= 0) {
        throw new IllegalArgumentException("one of its starts has an impossible duration");
      }
      starts.add(
          new TransitionStart(
              new TransitionStart.Ends((int) head[0], (int) head[1]),
              takeArray(bytes),
              head[2],
              head[3],
              head[4],
              takeArray(bytes),
              takeArray(bytes),
              takeArray(bytes)));
    }
    return starts;
  }

  private static double[] takeArray(ByteBuffer bytes) {
    return take(bytes, (int) take(bytes, 1)[0]);
  }

  private static double[] take(ByteBuffer bytes, int count) {
    if (count < 0 || count > bytes.remaining() / Float.BYTES) {
      throw new IllegalArgumentException("its starts are cut short");
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = bytes.getFloat();
      if (!Double.isFinite(numbers[i])) {
        throw new IllegalArgumentException("its starts hold " + numbers[i]);
      }
    }
    return numbers;
  }
}
