package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.QuadraticTerms;

/**
 * The slacks and multipliers of a programme's limits in the interior-point method. Row {@code
 * 2·limit} is a limit's lower side, and the next its upper.
 *
 * <p>Each row reads {@code excess + slack - overshoot = 0}. The inputs and the duration have no
 * overshoot. All other limits are elastic: they may be overshot at a steep price, so that a step
 * always exists and an impossible move ends with an overshoot rather than a breakdown.
 */
final class Barrier {
  /** Caps a row's stiffness at the reciprocal, which keeps the Riccati recursion accurate. */
  private static final double COMPLIANCE = 1e-12;

  private final Programme programme;
  private final int firstElastic;
  private final int rows;
  private final int skipped;

  private final double[] slack;
  private final double[] overshoot;
  private final double[] dual;

  /** The price of an overshoot less the row's multiplier, kept apart since it may be tiny. */
  private final double[] headroom;

  private final double[] stiffness;
  private final double[] offset;
  private final double[] slackStep;
  private final double[] overshootStep;
  private final double[] dualStep;

  private double price;
  private double primalLimit;
  private double dualLimit;
  private double slope;

  Barrier(Programme programme) {
    this.programme = programme;
    firstElastic = 2 * (programme.mesh.time() + 1);
    rows = 2 * programme.mesh.limits();
    skipped = programme.freeTime ? -1 : programme.mesh.time();
    slack = new double[rows];
    overshoot = new double[rows];
    dual = new double[rows];
    headroom = new double[rows];
    stiffness = new double[rows];
    offset = new double[rows];
    slackStep = new double[rows];
    overshootStep = new double[rows];
    dualStep = new double[rows];
  }

  private static int side(int row) {
    return 2 * (row & 1) - 1;
  }

  private boolean applies(int row) {
    return row >> 1 != skipped;
  }

  /** Puts every row on the central path for a point strictly inside the hard limits. */
  void centre(double[] w, double mu, double price) {
    this.price = price;
    for (int row = 0; row < rows; row++) {
      double excess = programme.excess(row >> 1, side(row), w);
      if (row < firstElastic) {
        slack[row] = applies(row) ? Math.max(-excess, 1e-14) : 1;
      } else {
        double share = mu / price;
        double half = Math.abs(excess) / 2;
        double smaller = share + share * share / (half + Math.sqrt(half * half + share * share));
        slack[row] = excess > 0 ? smaller : smaller - excess;
        overshoot[row] = excess > 0 ? smaller + excess : smaller;
        headroom[row] = mu / overshoot[row];
      }
      dual[row] = applies(row) ? mu / slack[row] : 0;
    }
  }

  /** Adds the multipliers' forces to a gradient, and returns the sum of the multipliers. */
  double addForces(QuadraticTerms model) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      programme.addRow(row >> 1, side(row), dual[row], 0, model);
      sum += dual[row];
    }
    return sum;
  }

  /** Returns the largest distance of any row from the central path. */
  double offCentre(double mu) {
    double most = 0;
    for (int row = 0; row < rows; row++) {
      double distance = applies(row) ? Math.abs(slack[row] * dual[row] - mu) : 0;
      if (row >= firstElastic) {
        distance = Math.max(distance, Math.abs(overshoot[row] * headroom[row] - mu));
      }
      most = Math.max(most, distance);
    }
    return most;
  }

  /** Eliminates the rows into a model. */
  void addTo(QuadraticTerms model, double[] w, double mu) {
    for (int row = 0; row < rows; row++) {
      if (applies(row)) {
        double inverse = 1 / dual[row];
        double compliance = COMPLIANCE + slack[row] * inverse;
        offset[row] = programme.excess(row >> 1, side(row), w) + mu * inverse;
        if (row >= firstElastic) {
          inverse = 1 / headroom[row];
          compliance += overshoot[row] * inverse;
          offset[row] -= mu * inverse;
        }
        stiffness[row] = 1 / compliance;
        programme.addRow(
            row >> 1, side(row), dual[row] + stiffness[row] * offset[row], stiffness[row], model);
      }
    }
  }

  /**
   * Recovers the rows' steps from that of the variables, and how far each may go while keeping this
   * share of its room.
   */
  void recover(double[] step, double mu, double keep) {
    double primalShrink = 0;
    double dualShrink = 0;
    slope = 0;
    for (int row = 0; row < rows; row++) {
      if (applies(row)) {
        double change =
            stiffness[row] * (programme.change(row >> 1, side(row), step) + offset[row]);
        double inverse = 1 / dual[row];
        dualStep[row] = change;
        slackStep[row] = (mu - slack[row] * change) * inverse - slack[row];
        double growth = slackStep[row] / slack[row];
        slope -= mu * growth;
        primalShrink = Math.max(primalShrink, -growth);
        dualShrink = Math.max(dualShrink, -change * inverse);
        if (row >= firstElastic) {
          inverse = 1 / headroom[row];
          overshootStep[row] = (mu + overshoot[row] * change) * inverse - overshoot[row];
          growth = overshootStep[row] / overshoot[row];
          slope += price * overshootStep[row] - mu * growth;
          primalShrink = Math.max(primalShrink, -growth);
          dualShrink = Math.max(dualShrink, change * inverse);
        }
      }
    }
    primalLimit = Math.min(1, (1 - keep) / primalShrink);
    dualLimit = Math.min(1, (1 - keep) / dualShrink);
  }

  /** Returns the longest share of the step that keeps the slacks positive. */
  double primalLimit() {
    return primalLimit;
  }

  /** Returns the derivative of {@link #value} along the step. */
  double slope() {
    return slope;
  }

  /** Returns the barrier terms and the overshoots' price after a share of the step. */
  double value(double share, double mu) {
    double logs = 0;
    double product = 1;
    double overshoots = 0;
    for (int row = 0; row < rows; row++) {
      product *= slack[row] + share * slackStep[row];
      if (row >= firstElastic) {
        double over = overshoot[row] + share * overshootStep[row];
        product *= over;
        overshoots += over;
      }
      if (product < 1e-200 || product > 1e200) { // One logarithm serves many rows.
        logs += Math.log(product);
        product = 1;
      }
    }
    return price * overshoots - mu * (logs + Math.log(product));
  }

  /** Takes a share of the primal step, and as much of the dual step as is safe. */
  void advance(double share) {
    for (int row = 0; row < rows; row++) {
      slack[row] += share * slackStep[row];
      overshoot[row] += share * overshootStep[row];
      dual[row] += dualLimit * dualStep[row];
      headroom[row] -= dualLimit * dualStep[row];
    }
  }

  /** Writes the multipliers of the limits that are active. */
  void writeMultipliers(double[] multipliers) {
    for (int limit = 0; limit < multipliers.length; limit++) {
      double net = dual[2 * limit + 1] - dual[2 * limit];
      multipliers[limit] = Math.abs(net) > slack[2 * limit + (net > 0 ? 1 : 0)] ? net : 0;
    }
  }
}
