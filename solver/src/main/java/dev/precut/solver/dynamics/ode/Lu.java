package dev.precut.solver.dynamics.ode;

/**
 * Gaussian elimination with partial pivoting, in place, on a small matrix stored row by row. It
 * passes over zeros, so that a banded matrix costs little. A matrix library's objects and dispatch
 * would cost more than the arithmetic.
 */
public final class Lu {
  private Lu() {}

  /**
   * Factorises, leaving reciprocal pivots on the diagonal. Returns false if singular or not finite.
   */
  public static boolean factor(double[] a, int n, int[] swaps) {
    for (int k = 0; k < n; k++) {
      int best = k;
      double largest = Math.abs(a[k * n + k]);
      for (int i = k + 1; i < n; i++) {
        double size = Math.abs(a[i * n + k]);
        if (size > largest) {
          largest = size;
          best = i;
        }
      }
      if (!(largest > 1e-290 && largest < 1e290)) {
        return false;
      }
      swaps[k] = best;
      for (int j = 0; j < n && best != k; j++) {
        swap(a, k * n + j, best * n + j);
      }
      int end = n;
      while (end > k + 1 && a[k * n + end - 1] == 0) {
        end--;
      }
      double inverse = 1 / a[k * n + k];
      a[k * n + k] = inverse;
      for (int i = k + 1; i < n; i++) {
        double factor = a[i * n + k] * inverse;
        if (factor != 0) {
          a[i * n + k] = factor;
          for (int j = k + 1; j < end; j++) {
            a[i * n + j] -= factor * a[k * n + j];
          }
        }
      }
    }
    return true;
  }

  /** Overwrites the vector b with the solution of A·x = b. */
  public static void solve(double[] a, int n, int[] swaps, double[] b) {
    for (int i = 0; i < n; i++) {
      swap(b, i, swaps[i]);
      b[i] -= dot(a, i * n, b, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      b[i] = (b[i] - dot(a, i * n, b, i + 1, n)) * a[i * n + i];
    }
  }

  /** Two sums, so that one addition need not wait for the other. */
  private static double dot(double[] a, int row, double[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += a[row + k] * b[k];
      odd += a[row + k + 1] * b[k + 1];
    }
    return even + odd + (k < to ? a[row + k] * b[k] : 0);
  }

  private static void swap(double[] a, int first, int second) {
    double kept = a[first];
    a[first] = a[second];
    a[second] = kept;
  }
}
