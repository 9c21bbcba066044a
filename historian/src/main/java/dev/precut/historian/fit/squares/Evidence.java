package dev.precut.historian.fit.squares;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * What a recording tells of a model's constants, to first order and whatever the starting values.
 *
 * <p>A real plant's errors last for many readings, so the textbook's standard errors, which count
 * each reading as news, are often ten times too small. Here the recording is cut into blocks in
 * time, and the measure is how far the constants move when a block is left out: a block jackknife.
 * It goes without the usual factor (n - 1)/n, which about makes up for having few blocks.
 */
public final class Evidence {
  private static final int BLOCKS = 12;

  /** A block that alone decides something is taken to leave this share of it to the others. */
  private static final double LEAST_REST = 0.2;

  private final int readings;
  private final NormalEquations whole;
  private final List<NormalEquations> blocks;
  private int added;
  private double squares;

  Evidence(int constants, int readings) {
    this.readings = readings;
    whole = new NormalEquations(constants);
    blocks = Stream.generate(() -> new NormalEquations(constants)).limit(BLOCKS).toList();
  }

  void add(double[] slopes, double error) {
    whole.add(slopes, error);
    blocks.get((int) ((long) added++ * BLOCKS / readings)).add(slopes, error);
    squares += error * error;
  }

  /** Returns the length of the change in all errors, in noises, for one unit of a constant. */
  public double effect(int constant) {
    return Math.sqrt(whole.curvature(constant));
  }

  /** Returns how much of each of some constants, all with an effect, best mimics one of another. */
  public double[] mimicry(int constant, int[] others) {
    return others.length == 0
        ? new double[0]
        : NormalEquations.solver(whole.matrix(others, others))
            .solve(whole.matrix(others, new int[] {constant}))
            .getColumn(0);
  }

  /** Returns the part of a constant's {@link #effect} that some others cannot mimic. */
  public double ownEffect(int constant, int[] others) {
    double[] mimicry = mimicry(constant, others);
    double rest = whole.curvature(constant);
    for (int k = 0; k < others.length; k++) {
      rest -= mimicry[k] * whole.matrix(new int[] {others[k]}, new int[] {constant}).getEntry(0, 0);
    }
    return rest > 0 ? Math.sqrt(rest) : 0;
  }

  /**
   * What leaving out each block in turn shows.
   *
   * @param errors each constant's standard error: zero if it is held, infinite if it has no effect
   * @param optimism the factor on the sum of squares if each block is predicted from the others
   */
  public record Jackknife(List<Double> errors, double optimism) {}

  /** Leaves out each block in turn, with these constants free or held. */
  public Jackknife jackknife(List<Unknown> constants) {
    Double[] errors =
        constants.stream()
            .map(constant -> constant.isFree() ? Double.POSITIVE_INFINITY : 0)
            .toArray(Double[]::new);
    int[] free = IntStream.range(0, errors.length).filter(j -> errors[j] * effect(j) > 0).toArray();
    if (free.length == 0) {
      return new Jackknife(List.of(errors), 1);
    }
    // In the coordinates that this leads from, the whole recording's JᵀJ is the identity.
    RealMatrix root =
        NormalEquations.solver(whole.matrix(free, free))
            .solve(NormalEquations.factored(whole.matrix(free, free)).getL());
    RealVector remaining = root.operate(root.preMultiply(whole.gradient(free)));
    if (remaining.isNaN() || remaining.isInfinite()) {
      return new Jackknife(List.of(errors), Double.POSITIVE_INFINITY);
    }
    double[] variances = new double[free.length];
    double unseen = squares;
    for (NormalEquations block : blocks) {
      RealMatrix own = block.matrix(free, free);
      RealMatrix share = root.transpose().multiply(own).multiply(root);
      var modes = new EigenDecomposition(share.add(share.transpose()).scalarMultiply(0.5));
      RealVector pull = root.preMultiply(block.gradient(free).subtract(own.operate(remaining)));
      RealVector shift = MatrixUtils.createRealVector(new double[free.length]);
      for (int m = 0; m < free.length; m++) {
        double leverage = modes.getRealEigenvalue(m);
        double rest = Math.max(1 - leverage, LEAST_REST);
        double along = modes.getEigenvector(m).dotProduct(pull);
        shift = shift.combine(1, along / rest, modes.getEigenvector(m));
        unseen += along * along * (2 + leverage / rest) / rest;
      }
      double[] moved = root.operate(shift).toArray();
      for (int k = 0; k < free.length; k++) {
        variances[k] += moved[k] * moved[k];
      }
    }
    double scatter = squares / Math.max(1, readings - free.length);
    for (int k = 0; k < free.length; k++) {
      double textbook = scatter * Math.pow(root.getRowVector(k).getNorm(), 2);
      errors[free[k]] = Math.sqrt(Math.max(variances[k], textbook));
    }
    return new Jackknife(List.of(errors), squares > 0 ? unseen / squares : 1);
  }
}
