package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.EarlierInputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The inputs on their way through a plant's dead times. It has a clock of its own, which starts at
 * zero. Not thread-safe.
 *
 * <p>It works on points that hold the states, the inputs, and then a value for each dead time. To
 * simulate: {@link #apply}, integrate for no longer than {@link #untilArrival}, {@link #pass} those
 * hours, and repeat.
 */
public final class Pipeline {
  /** A move that is due within this share of the clock has arrived. */
  private static final double ROUNDING = 1e-13;

  /** The inputs from an hour on. */
  private static final class Setting {
    final double hour;
    final double[] inputs;

    Setting(double hour, double[] inputs) {
      this.hour = hour;
      this.inputs = inputs;
    }
  }

  private final List<DeadTime> deadTimes;
  private final List<String> names;
  private final int firstInput;
  private final List<Setting> settings = new ArrayList<>();

  /** For each dead time, the index of the setting that is coming out of it. */
  private final int[] arrived;

  private double now;

  /**
   * Starts a pipeline.
   *
   * @param point the states, and then the inputs of the moment
   * @param earlier the moves that led to those, latest first; with none they have always held
   */
  public Pipeline(
      Plant plant, List<DeadTime> deadTimes, double[] point, List<EarlierInputs> earlier) {
    this.deadTimes = deadTimes;
    names = plant.inputs().stream().map(Input::name).toList();
    firstInput = plant.states().size();
    arrived = new int[deadTimes.size()];
    double[] inputs = Arrays.copyOfRange(point, firstInput, firstInput + names.size());
    for (EarlierInputs move : earlier) {
      settings.add(new Setting(-move.hoursAgo(), inputs.clone()));
      Arrays.setAll(inputs, a -> move.inputs().getOrDefault(names.get(a), inputs[a]));
    }
    settings.add(new Setting(Double.NEGATIVE_INFINITY, inputs));
    Collections.reverse(settings);
    pass(0);
  }

  /** Lets a point's inputs hold from now on, and writes its delayed values. */
  public void apply(double[] point) {
    int end = firstInput + names.size();
    double[] latest = settings.get(settings.size() - 1).inputs;
    if (!deadTimes.isEmpty() && !Arrays.equals(point, firstInput, end, latest, 0, latest.length)) {
      settings.add(new Setting(now, Arrays.copyOfRange(point, firstInput, end)));
      pass(0);
    }
    for (int k = 0; k < arrived.length; k++) {
      point[end + k] = settings.get(arrived[k]).inputs[deadTimes.get(k).input()];
    }
  }

  /**
   * Returns the hours, above zero, until a delayed value next may change; infinite if none will.
   */
  public double untilArrival() {
    double soonest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < arrived.length; k++) {
      soonest = Math.min(soonest, untilArrival(k));
    }
    return soonest;
  }

  private double untilArrival(int k) {
    return arrived[k] + 1 < settings.size()
        ? settings.get(arrived[k] + 1).hour + deadTimes.get(k).hours() - now
        : Double.POSITIVE_INFINITY;
  }

  /** Moves the clock on, and forgets the moves that have come out of every dead time. */
  public void pass(double hours) {
    now += hours;
    int oldest = settings.size() - 1;
    for (int k = 0; k < arrived.length; k++) {
      while (untilArrival(k) <= ROUNDING * (now + deadTimes.get(k).hours())) {
        arrived[k]++;
      }
      oldest = Math.min(oldest, arrived[k]);
    }
    settings.subList(0, oldest).clear();
    for (int k = 0; k < arrived.length; k++) {
      arrived[k] -= oldest;
    }
  }

  /** Returns the moves that are still on their way, latest first, as an event gives them. */
  public List<EarlierInputs> earlier() {
    List<EarlierInputs> moves = new ArrayList<>();
    for (int at = settings.size() - 1; at > 0; at--) {
      Map<String, Double> before = new LinkedHashMap<>();
      for (int a = 0; a < names.size(); a++) {
        if (settings.get(at - 1).inputs[a] != settings.get(at).inputs[a]) {
          before.put(names.get(a), settings.get(at - 1).inputs[a]);
        }
      }
      moves.add(new EarlierInputs(now - settings.get(at).hour, before));
    }
    return moves;
  }
}
