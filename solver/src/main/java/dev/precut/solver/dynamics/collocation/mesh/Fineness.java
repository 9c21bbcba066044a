package dev.precut.solver.dynamics.collocation.mesh;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Deviation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * How finely a move is discretised, and how far it keeps from its bounds and its specification so
 * that it holds them between the collocation points too. Immutable.
 */
public final class Fineness {
  /** The most collocation cells that an element is split into. */
  private static final int MOST_SUBSTEPS = 32;

  private static final int MOST_REFINEMENTS = 12;

  /** A replay's figures should stay below this, so that those of nearby solutions stay below 1. */
  public static final double ACCURATE = 0.5;

  /** Beyond these margins, of the scale and of the room, a finer mesh costs less profit. */
  private static final double MOST_BOUND_MARGIN = 8e-3;

  private static final double MOST_SPEC_MARGIN = 0.03;
  private static final double FIRST_SPEC_MARGIN = 0.008;

  private final int substeps;
  private final int holdSubsteps;
  private final int refinements;

  /**
   * For each side: the margin from its bound as a share of the scale, and from the specification of
   * the room.
   */
  private final double[] margins;

  private Fineness(int substeps, int holdSubsteps, int refinements, double[] margins) {
    this.substeps = substeps;
    this.holdSubsteps = holdSubsteps;
    this.refinements = refinements;
    this.margins = margins;
  }

  /** Returns the coarsest. */
  public static Fineness of(ControlSystem system) {
    double[] margins = new double[4 * system.quantities()];
    for (int at = 1; at < margins.length; at += 2) {
      margins[at] = FIRST_SPEC_MARGIN;
    }
    return new Fineness(1, 1, 0, margins);
  }

  /** Reads what {@link #write} wrote. */
  public static Fineness read(DataInput in) throws IOException {
    return new Fineness(in.readInt(), in.readInt(), in.readInt(), Trajectory.readNumbers(in));
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(substeps);
    out.writeInt(holdSubsteps);
    out.writeInt(refinements);
    Trajectory.writeNumbers(margins, out);
  }

  /** Returns the number of collocation cells in each element. */
  public int substeps() {
    return substeps;
  }

  int holdSubsteps() {
    return holdSubsteps;
  }

  double boundMargin(int side) {
    return margins[2 * side];
  }

  double specMargin(int side) {
    return margins[2 * side + 1];
  }

  /** Returns a mesh that gives about the same minimum time for a quarter of the work. */
  public Fineness rough() {
    return substeps == 1
        ? this
        : new Fineness((substeps + 3) / 4, holdSubsteps, refinements, margins);
  }

  /** Returns a much finer mesh, for a move that did not converge; nothing beyond the finest. */
  public Optional<Fineness> finer() {
    return substeps == MOST_SUBSTEPS
        ? Optional.empty()
        : Optional.of(
            new Fineness(
                Math.min(MOST_SUBSTEPS, 4 * substeps), holdSubsteps, refinements, margins));
  }

  /** Returns what should mend a replay that failed; nothing if all has been tried. */
  public Optional<Fineness> mending(Deviation found) {
    double[] wider = margins.clone();
    double growth =
        found.astray() > ACCURATE
            ? Math.min(3, Math.max(1.3, Math.pow(found.astray() / 0.3, 0.22)))
            : 1;
    int holdGrowth = 0;
    for (int side = 0; side < margins.length / 2 && found.astray() <= ACCURATE; side++) {
      if (found.pastBound(side) > ACCURATE) {
        wider[2 * side] += 1.3 * found.pastBound(side) * Deviation.BOUND_OF_SCALE;
        if (wider[2 * side] > MOST_BOUND_MARGIN || refinements % 4 == 3) {
          wider[2 * side] = Math.min(MOST_BOUND_MARGIN, wider[2 * side] / 3);
          growth = 2;
          holdGrowth = found.pastBoundInHold() > ACCURATE ? 1 : holdGrowth;
        }
      }
      if (found.pastSpec(side) > ACCURATE) {
        wider[2 * side + 1] += 1.3 * found.pastSpec(side) * Deviation.SPEC_OF_ROOM;
        if (wider[2 * side + 1] > MOST_SPEC_MARGIN * (1 + refinements / 4.0)) {
          wider[2 * side + 1] = margins[2 * side + 1];
          growth = Math.max(growth, found.astray() > 0.02 ? 1.5 : 1);
          holdGrowth = 1;
        }
      }
    }
    int cells = Math.min(MOST_SUBSTEPS, (int) Math.ceil(growth * substeps));
    boolean same = cells == substeps && holdGrowth == 0 && Arrays.equals(wider, margins);
    return same || refinements == MOST_REFINEMENTS
        ? Optional.empty()
        : Optional.of(new Fineness(cells, holdSubsteps + holdGrowth, refinements + 1, wider));
  }
}
