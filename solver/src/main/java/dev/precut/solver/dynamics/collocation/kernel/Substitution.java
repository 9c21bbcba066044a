package dev.precut.solver.dynamics.collocation.kernel;

import java.lang.invoke.MethodHandles;

/**
 * The substitution for one {@link BlockSizes}. This class is a template, which only {@link Kernels}
 * instantiates.
 */
final class Substitution implements CellSolver {
  private static final BlockSizes BLOCK = Kernels.blockOf(MethodHandles.lookup());
  private static final int QUANTITIES = BLOCK.states() + BLOCK.outputs();
  private static final int WIDTH = BLOCK.width();

  private final Stencil stencil;
  private final double[] blocks;

  Substitution(Linearised linearised) {
    stencil = linearised.stencil;
    blocks = linearised.factors.blocks;
  }

  @Override
  public void solve(int cell, boolean transposed, double[] b, int at, int columns) {
    int width = WIDTH > 0 ? WIDTH : columns;
    int[] steps = stencil.substitution;
    int base = cell * stencil.blocks * CellFactors.SIZE;
    int flip = transposed ? 1 : 0;
    int stride = QUANTITIES * width;
    double[] m = blocks;
    for (int taken = 0; taken < steps.length; taken += 3) {
      int step = transposed ? steps.length - 3 - taken : taken;
      int block = base + steps[step] * CellFactors.SIZE;
      int to = at + steps[step + 1 + flip] * width;
      int from = at + steps[step + 2 - flip] * width;
      double m00 = m[block];
      double m01 = m[block + 1 + 2 * flip];
      double m02 = m[block + 2 + 4 * flip];
      double m10 = m[block + 3 - 2 * flip];
      double m11 = m[block + 4];
      double m12 = m[block + 5 + 2 * flip];
      double m20 = m[block + 6 - 4 * flip];
      double m21 = m[block + 7 - 2 * flip];
      double m22 = m[block + 8];
      if (to == from) {
        for (int c = 0; c < width; c++) {
          double x = b[to + c];
          double y = b[to + c + stride];
          double z = b[to + c + 2 * stride];
          b[to + c] = m00 * x + m01 * y + m02 * z;
          b[to + c + stride] = m10 * x + m11 * y + m12 * z;
          b[to + c + 2 * stride] = m20 * x + m21 * y + m22 * z;
        }
      } else {
        for (int c = 0; c < width; c++) {
          double x = b[from + c];
          double y = b[from + stride + c];
          double z = b[from + 2 * stride + c];
          b[to + c] -= m00 * x + m01 * y + m02 * z;
          b[to + stride + c] -= m10 * x + m11 * y + m12 * z;
          b[to + 2 * stride + c] -= m20 * x + m21 * y + m22 * z;
        }
      }
    }
  }
}
