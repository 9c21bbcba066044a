package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.expression.SparseEquations;
import dev.precut.solver.dynamics.expression.Sparsity;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The sparsity of a plant's derivatives, and the elimination that follows from it. Immutable.
 *
 * <p>A cell's Newton matrix has a 3 by 3 block, for the three Radau points, wherever ∂F/∂x has an
 * entry. The states are eliminated in Markowitz's order, which fills in nothing for a column of
 * trays or a chain of lags. Pivots are not exchanged: each diagonal block holds the dominant
 * collocation weights, and is inverted whole.
 */
public final class Stencil {
  final int[] rows;
  final int[] columns;

  /**
   * The Jacobian's entries end here for rates by states, rates by inputs, and outputs by states.
   */
  final int byStates;

  final int ofRates;
  final int outputsByStates;

  final int[] hessianRows;
  final int[] hessianColumns;

  /** The Hessian's entries end here for two states, and for a state and an input. */
  final int twoStates;

  final int withState;

  final int blocks;

  /** The block of each entry of ∂F/∂x. Block i is the diagonal one of state i. */
  final int[] blockOf;

  /**
   * The factorisation, as triples (target, left, right) of blocks. One inverts its target if that
   * is its left, multiplies it by the left if it is its right, and otherwise subtracts left·right.
   */
  final int[] factorisation;

  /**
   * The substitution, as triples (block, target, source) of a block and two states. One multiplies
   * its target by the block if that is its source, and otherwise subtracts block·source.
   */
  final int[] substitution;

  public Stencil(SparseEquations equations, int states) {
    Sparsity jacobian = equations.jacobian();
    rows = jacobian.rows();
    columns = jacobian.columns();
    byStates = jacobian.end(0);
    ofRates = jacobian.end(1);
    outputsByStates = jacobian.end(2);
    hessianRows = equations.hessian().rows();
    hessianColumns = equations.hessian().columns();
    twoStates = equations.hessian().end(0);
    withState = equations.hessian().end(1);
    Elimination elimination = new Elimination(states);
    blockOf = new int[byStates];
    Arrays.setAll(blockOf, entry -> elimination.block(rows[entry], columns[entry]));
    elimination.run();
    blocks = elimination.count;
    factorisation = elimination.factorisation.build().toArray();
    substitution = elimination.substitution.build().toArray();
  }

  private static final class Elimination {
    final IntStream.Builder factorisation = IntStream.builder();
    final IntStream.Builder substitution = IntStream.builder();
    final int[][] blocks;
    final boolean[] done;
    int count;

    Elimination(int states) {
      blocks = new int[states][states];
      done = new boolean[states];
      for (int i = 0; i < states; i++) {
        Arrays.fill(blocks[i], -1);
        blocks[i][i] = count++;
      }
    }

    int block(int row, int column) {
      if (blocks[row][column] < 0) {
        blocks[row][column] = count++;
      }
      return blocks[row][column];
    }

    void run() {
      Deque<int[]> backwards = new ArrayDeque<>();
      for (int step = 0; step < done.length; step++) {
        int k = cheapestPivot();
        done[k] = true;
        factorisation.add(k).add(k).add(k);
        substitution.add(k).add(k).add(k);
        for (int j : neighbours(k, true)) {
          factorisation.add(blocks[k][j]).add(k).add(blocks[k][j]);
          backwards.push(new int[] {blocks[k][j], k, j});
        }
        for (int i : neighbours(k, false)) {
          substitution.add(blocks[i][k]).add(i).add(k);
          for (int j : neighbours(k, true)) {
            factorisation.add(block(i, j)).add(blocks[i][k]).add(blocks[k][j]);
          }
        }
      }
      backwards.forEach(triple -> substitution.add(triple[0]).add(triple[1]).add(triple[2]));
    }

    private int cheapestPivot() {
      int best = -1;
      int least = Integer.MAX_VALUE;
      for (int k = 0; k < done.length; k++) {
        int inRow = done[k] ? 0 : neighbours(k, true).length;
        int fill =
            done[k] ? Integer.MAX_VALUE : inRow * (neighbours(k, false).length * done.length + 1);
        if (fill < least) {
          least = fill;
          best = k;
        }
      }
      return best;
    }

    private int[] neighbours(int k, boolean inRow) {
      return IntStream.range(0, done.length)
          .filter(j -> j != k && !done[j] && (inRow ? blocks[k][j] : blocks[j][k]) >= 0)
          .toArray();
    }
  }
}
