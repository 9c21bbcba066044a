package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.kernel.Stencil;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The buffers that one thread's solves of one plant share, under any parameters, and the deadline
 * that they all keep. No result depends on what it was used for before.
 */
public final class Workspace {
  private static final int MOST_MESHES = 12;

  /** The most recently made come last. */
  private final List<Methods> made = new ArrayList<>();

  private @Nullable Stencil stencil;
  private Deadline deadline;
  private int steps;
  private int lastStep = Integer.MAX_VALUE;

  /** Makes a workspace whose solves throw {@link Deadline.Passed} once the deadline has passed. */
  public Workspace(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Starts afresh with another deadline, and returns this workspace. */
  public Workspace until(Deadline next) {
    deadline = next;
    steps = 0;
    return this;
  }

  /** Returns the Newton steps taken so far. */
  public int newtonSteps() {
    return steps;
  }

  /** Runs solves that fail once they have taken so many Newton steps together. */
  public <T> T within(int mostSteps, Supplier<T> solves) {
    lastStep = steps + mostSteps;
    try {
      return solves.get();
    } finally {
      lastStep = Integer.MAX_VALUE;
    }
  }

  /** Counts a step, or returns false if there are none left. */
  boolean takeStep() {
    deadline.check();
    if (steps == lastStep) {
      return false;
    }
    steps++;
    return true;
  }

  public Methods methodsFor(Move move, boolean freeTime) {
    for (Methods methods : made) {
      Programme programme = methods.newton.programme;
      if (programme.freeTime == freeTime && programme.mesh.equals(move.mesh)) {
        return methods;
      }
    }
    if (stencil == null) {
      stencil = new Stencil(move.system.plant().sparseEquations(), move.mesh.states());
    }
    if (made.size() == MOST_MESHES) {
      made.remove(0);
    }
    Methods methods = new Methods(new Newton(move, freeTime, stencil, this));
    made.add(methods);
    return methods;
  }
}
