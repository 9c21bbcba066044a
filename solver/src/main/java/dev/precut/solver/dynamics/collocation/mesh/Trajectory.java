package dev.precut.solver.dynamics.collocation.mesh;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.dynamics.ode.Deviation;
import dev.precut.solver.dynamics.ode.Playback;
import dev.precut.solver.dynamics.ode.Profile;
import dev.precut.solver.plant.Input;
import dev.precut.solver.schedule.Transition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A solved move, with the multipliers that let a nearby solve start from it. Immutable. */
public final class Trajectory implements Profile {
  public final double[] variables;

  /** Empty on a mesh that is condensed, where one sweep finds them again. */
  public final double[] costates;

  /** The index and then the multiplier of each active limit. */
  public final double[] active;

  private final Move move;
  private final double hours;
  private final double cost;
  private final double slope;
  private final boolean replayed;

  /** Takes the point over. */
  public Trajectory(Move move, Iterate point, double hours, double slope) {
    this(
        move,
        hours,
        slope,
        false,
        point.variables,
        move.mesh.suitsRiccati() ? point.costates : new double[0],
        pack(point.multipliers));
  }

  private Trajectory(
      Move move,
      double hours,
      double slope,
      boolean replayed,
      double[] variables,
      double[] costates,
      double[] active) {
    this.replayed = replayed;
    this.move = move;
    this.hours = hours;
    this.slope = slope;
    this.variables = variables;
    this.costates = costates;
    this.active = active;
    double sum = 0;
    for (int a = 0; a < move.mesh.inputs(); a++) {
      Input input = move.system.inputs().get(a);
      for (int element = 0; element < move.mesh.elements(); element++) {
        double distance = within(input, element, a) - move.inputOrigin[a];
        sum += input.weight() * distance * distance;
      }
    }
    cost = sum * hours / move.mesh.elements();
  }

  private static double[] pack(double[] multipliers) {
    int count = 0;
    for (double multiplier : multipliers) {
      count += multiplier != 0 ? 2 : 0;
    }
    double[] active = new double[count];
    for (int limit = 0, at = 0; at < count; limit++) {
      if (multipliers[limit] != 0) {
        active[at++] = limit;
        active[at++] = multipliers[limit];
      }
    }
    return active;
  }

  /** Returns a new point at this solution. */
  public Iterate point() {
    Iterate point =
        new Iterate(
            variables.clone(),
            Arrays.copyOf(costates, move.mesh.equations()),
            new double[move.mesh.limits()]);
    for (int at = 0; at < active.length; at += 2) {
      point.multipliers[(int) active[at]] = active[at + 1];
    }
    return point;
  }

  /** Reads what {@link #write} wrote for the same move. */
  public static Trajectory read(Move move, DataInput in) throws IOException {
    Trajectory read =
        new Trajectory(
            move,
            in.readDouble(),
            in.readDouble(),
            in.readBoolean(),
            readNumbers(in),
            readNumbers(in),
            readNumbers(in));
    if (read.variables.length != move.mesh.variables()) {
      throw new IOException("the solution is for another mesh");
    }
    return read;
  }

  /** Writes everything but the move, exactly. */
  public void write(DataOutput out) throws IOException {
    out.writeDouble(hours);
    out.writeDouble(slope);
    out.writeBoolean(replayed);
    writeNumbers(variables, out);
    writeNumbers(costates, out);
    writeNumbers(active, out);
  }

  static double[] readNumbers(DataInput in) throws IOException {
    double[] numbers = new double[in.readInt()];
    byte[] bytes = new byte[numbers.length * Double.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }

  static void writeNumbers(double[] numbers, DataOutput out) throws IOException {
    byte[] bytes = new byte[numbers.length * Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().put(numbers);
    out.writeInt(numbers.length);
    out.write(bytes);
  }

  /** Returns the move that this solves. */
  public Move move() {
    return move;
  }

  /** Returns the weighted squared distance of the inputs from the goal's, over time. */
  public double cost() {
    return cost;
  }

  /** Returns the cut of a fixed-time solution. Its slope comes from the multipliers (Eq. 22). */
  public Cut cut() {
    return new Cut(hours, cost, cost > 0 ? slope : 0);
  }

  /** Returns the control moves, as a schedule has them. */
  public Transition publish(double startHour) {
    int elements = move.mesh.elements();
    Map<String, List<Double>> inputs = new LinkedHashMap<>();
    for (int a = 0; a < move.mesh.inputs(); a++) {
      Double[] series = new Double[elements];
      for (int element = 0; element < elements; element++) {
        series[element] = input(element, a);
      }
      inputs.put(move.system.inputs().get(a).name(), List.of(series));
    }
    Map<String, List<Double>> states = new LinkedHashMap<>();
    for (int i = 0; i < move.mesh.states(); i++) {
      Double[] series = new Double[elements + 1];
      for (int boundary = 0; boundary <= elements; boundary++) {
        series[boundary] = state(boundary, i);
      }
      states.put(move.system.name(i), List.of(series));
    }
    return new Transition(startHour, hours, cost, inputs, states);
  }

  /** Replays the inputs through the plant's equations. */
  public Deviation replay() {
    return new Playback(move.system).play(this, move.start(), move.goal);
  }

  /** Returns this solution, marked as having passed its replay. */
  public Trajectory passed() {
    return new Trajectory(move, hours, slope, true, variables, costates, active);
  }

  /** Returns whether it is marked as having passed its replay. */
  public boolean hasPassed() {
    return replayed;
  }

  @Override
  public double hours() {
    return hours;
  }

  @Override
  public double input(int element, int input) {
    return within(move.system.inputs().get(input), element, input);
  }

  @Override
  public double state(int boundary, int state) {
    Mesh mesh = move.mesh;
    int last = boundary * mesh.substeps() * Radau.POINTS - 1;
    return boundary == 0
        ? move.origin[state]
        : move.actual(state, variables[mesh.stateAt(last) + state]);
  }

  /** Returns a quantity's value at a collocation point. */
  public double value(int point, int quantity) {
    return move.actual(quantity, variables[move.mesh.stateAt(point) + quantity]);
  }

  /** Returns an input's value, put exactly on a bound that it is within rounding of. */
  private double within(Input input, int element, int index) {
    double value =
        move.inputOrigin[index]
            + move.inputUnit[index] * variables[element * move.mesh.inputs() + index];
    double rounding = 1e-12 * (input.max() - input.min());
    return value < input.min() + rounding
        ? input.min()
        : value > input.max() - rounding ? input.max() : value;
  }
}
