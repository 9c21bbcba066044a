package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Radau;
import java.util.Arrays;

/**
 * The sparse block factors of each cell's Newton matrix, {@code SLOPES ⊗ I - ∂F/∂x}, in the order
 * of a {@link Stencil}. The work is linear in the blocks, where a dense factorisation is cubic in
 * three times the states.
 */
final class CellFactors {
  static final int SIZE = Radau.POINTS * Radau.POINTS;

  private final Stencil stencil;
  private final int states;
  private final int quantities;
  final double[] blocks;

  CellFactors(Mesh mesh, Stencil stencil) {
    this.stencil = stencil;
    states = mesh.states();
    quantities = mesh.quantities();
    blocks = new double[mesh.cells() * stencil.blocks * SIZE];
  }

  /**
   * Factorises a cell, given all points' Jacobians. Returns false if it is singular or not finite.
   */
  boolean factor(int cell, double[] jacobians) {
    double[] m = blocks;
    int base = cell * stencil.blocks * SIZE;
    for (int at = base, end = base + states * SIZE; at < end; at += SIZE) {
      for (int k = 0; k < SIZE; k++) {
        m[at + k] = Radau.SLOPES[k];
      }
    }
    Arrays.fill(m, base + states * SIZE, base + stencil.blocks * SIZE, 0);
    int entries = stencil.rows.length;
    for (int entry = 0, from = cell * Radau.POINTS * entries;
        entry < stencil.byStates;
        entry++, from++) {
      int at = base + stencil.blockOf[entry] * SIZE;
      m[at] -= jacobians[from];
      m[at + 4] -= jacobians[from + entries];
      m[at + 8] -= jacobians[from + 2 * entries];
    }
    int[] steps = stencil.factorisation;
    for (int step = 0; step < steps.length; step += 3) {
      int target = base + steps[step] * SIZE;
      int left = base + steps[step + 1] * SIZE;
      if (target != left) {
        multiply(m, target, left, base + steps[step + 2] * SIZE);
      } else if (!invert(m, target)) {
        return false;
      }
    }
    return true;
  }

  private static boolean invert(double[] m, int at) {
    double a = m[at];
    double b = m[at + 1];
    double c = m[at + 2];
    double d = m[at + 3];
    double e = m[at + 4];
    double f = m[at + 5];
    double g = m[at + 6];
    double h = m[at + 7];
    double i = m[at + 8];
    double first = e * i - f * h;
    double second = f * g - d * i;
    double third = d * h - e * g;
    double inverse = 1 / (a * first + b * second + c * third);
    m[at] = first * inverse;
    m[at + 1] = (c * h - b * i) * inverse;
    m[at + 2] = (b * f - c * e) * inverse;
    m[at + 3] = second * inverse;
    m[at + 4] = (a * i - c * g) * inverse;
    m[at + 5] = (c * d - a * f) * inverse;
    m[at + 6] = third * inverse;
    m[at + 7] = (b * g - a * h) * inverse;
    m[at + 8] = (a * e - b * d) * inverse;
    return inverse != 0 && Double.isFinite(inverse);
  }

  private static void multiply(double[] m, int target, int left, int right) {
    double keep = target == right ? 0 : 1;
    double sign = 1 - 2 * keep;
    for (int column = 0; column < 3; column++) {
      double x = sign * m[right + column];
      double y = sign * m[right + 3 + column];
      double z = sign * m[right + 6 + column];
      int to = target + column;
      m[to] = keep * m[to] + m[left] * x + m[left + 1] * y + m[left + 2] * z;
      m[to + 3] = keep * m[to + 3] + m[left + 3] * x + m[left + 4] * y + m[left + 5] * z;
      m[to + 6] = keep * m[to + 6] + m[left + 6] * x + m[left + 7] * y + m[left + 8] * z;
    }
  }

  /**
   * Overwrites the states' entries of a vector with the solution of the cell's system, or of its
   * transpose.
   */
  void solve(int cell, boolean transposed, double[] b, int at) {
    int[] steps = stencil.substitution;
    int base = cell * stencil.blocks * SIZE;
    int flip = transposed ? 1 : 0;
    double[] m = blocks;
    for (int taken = 0; taken < steps.length; taken += 3) {
      int step = transposed ? steps.length - 3 - taken : taken;
      int block = base + steps[step] * SIZE;
      int to = at + steps[step + 1 + flip];
      int from = at + steps[step + 2 - flip];
      double x = b[from];
      double y = b[from + quantities];
      double z = b[from + 2 * quantities];
      double first = m[block] * x + m[block + 1 + 2 * flip] * y + m[block + 2 + 4 * flip] * z;
      double second = m[block + 3 - 2 * flip] * x + m[block + 4] * y + m[block + 5 + 2 * flip] * z;
      double third = m[block + 6 - 4 * flip] * x + m[block + 7 - 2 * flip] * y + m[block + 8] * z;
      b[to] = to == from ? first : b[to] - first;
      b[to + quantities] = to == from ? second : b[to + quantities] - second;
      b[to + 2 * quantities] = to == from ? third : b[to + 2 * quantities] - third;
    }
  }
}
