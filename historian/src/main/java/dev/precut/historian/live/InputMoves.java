package dev.precut.historian.live;

import dev.precut.solver.plant.Input;
import dev.precut.solver.schedule.EarlierInputs;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The recent moves of a line's inputs, for as long as a dead time may still hold them. A measured
 * input moves with every reading, so the least of too many moves is smoothed away.
 */
final class InputMoves {
  private static final int MOST = 64;

  /** The inputs from an instant on, in epoch nanoseconds. */
  private static final class Setting {
    final long time;
    final double[] inputs;

    Setting(long time, double[] inputs) {
      this.time = time;
      this.inputs = inputs;
    }
  }

  private final List<Input> inputs;

  /** Oldest first. The first has always held. */
  private final List<Setting> settings = new ArrayList<>();

  InputMoves(List<Input> inputs) {
    this.inputs = inputs;
  }

  /** Notes the inputs that hold from a time on, and forgets the moves before some hours ago. */
  void note(long time, double[] values, double keptHours) {
    if (settings.isEmpty() || !Arrays.equals(values, settings.get(settings.size() - 1).inputs)) {
      settings.add(new Setting(time, values));
    }
    while (settings.size() > 1 && hoursAgo(1, time) >= keptHours) {
      settings.remove(0);
    }
    if (settings.size() > MOST) {
      merge(
          IntStream.range(1, settings.size() - 2)
              .boxed()
              .min(Comparator.comparingDouble(this::mergingError))
              .orElseThrow());
    }
  }

  /** Returns the area that merging a setting with the next would shift. */
  private double mergingError(int at) {
    double step = 0;
    for (int a = 0; a < inputs.size(); a++) {
      step +=
          Math.abs(settings.get(at).inputs[a] - settings.get(at + 1).inputs[a])
              / (inputs.get(a).max() - inputs.get(a).min());
    }
    return step / (1 / nanos(at) + 1 / nanos(at + 1));
  }

  /** Replaces a setting and the next by their mean over time. */
  private void merge(int at) {
    double share = nanos(at + 1) / (nanos(at) + nanos(at + 1));
    double[] next = settings.remove(at + 1).inputs;
    double[] kept = settings.get(at).inputs;
    Arrays.setAll(kept, a -> kept[a] + share * (next[a] - kept[a]));
  }

  private double nanos(int at) {
    return (double) (settings.get(at + 1).time - settings.get(at).time);
  }

  private double hoursAgo(int at, long now) {
    return (now - settings.get(at).time) / Situation.NANOS_AN_HOUR;
  }

  /** Returns the moves of some hours before a time, latest first, as an event gives them. */
  List<EarlierInputs> before(long time, double hours) {
    List<EarlierInputs> moves = new ArrayList<>();
    for (int at = settings.size() - 1; at > 0 && hoursAgo(at, time) < hours; at--) {
      Map<String, Double> earlier = new LinkedHashMap<>();
      for (int a = 0; a < inputs.size(); a++) {
        if (settings.get(at - 1).inputs[a] != settings.get(at).inputs[a]) {
          earlier.put(inputs.get(a).name(), settings.get(at - 1).inputs[a]);
        }
      }
      moves.add(new EarlierInputs(hoursAgo(at, time), earlier));
    }
    return moves;
  }

  int bytes() {
    return 3 * Integer.BYTES + settings.size() * (Long.BYTES + inputs.size() * Double.BYTES);
  }

  private int shape() {
    return inputs.stream().map(Input::name).toList().hashCode();
  }

  void write(ByteBuffer out) {
    out.putInt(shape()).putInt(inputs.size()).putInt(settings.size());
    for (Setting setting : settings) {
      out.putLong(setting.time);
      Arrays.stream(setting.inputs).forEach(out::putDouble);
    }
  }

  /** Reads the moves, and drops them if they were of other inputs. */
  void read(ByteBuffer in) {
    boolean same = in.getInt() == shape();
    int width = in.getInt();
    for (int left = in.getInt(); left > 0; left--) {
      var setting = new Setting(in.getLong(), new double[width]);
      Arrays.setAll(setting.inputs, a -> in.getDouble());
      if (same) {
        settings.add(setting);
      }
    }
  }
}
