package dev.precut.solver.orders;

import dev.precut.solver.orders.answer.Wording;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Tanks;
import dev.precut.solver.schedule.PlanChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a plan must keep on all lines, and how it differs from the previous one. */
final class Commitments {
  /** Less than this is not worth a word. */
  private static final double LEAST_MONEY = 0.005;

  final List<LineCommitments> lines = new ArrayList<>();

  private final BookWindow window;

  /** As {@link LineCommitments}, for one line after another, since they share the tanks. */
  Commitments(OrderProblem problem) {
    window = problem.window();
    Tanks tanks = problem.tanks();
    for (LineProblem line : problem.lines()) {
      lines.add(new LineCommitments(line, tanks));
      tanks = lines.get(lines.size() - 1).tanksAfter();
    }
  }

  /** Returns the campaigns with which each line starts in every plan. */
  List<Pins> pins() {
    return lines.stream().map(LineCommitments::pins).toList();
  }

  /** Returns pins that keep each line's previous sequence where it can; nothing if none can. */
  Optional<List<Pins>> keeping() {
    return lines.stream().anyMatch(line -> line.keeping().isPresent())
        ? Optional.of(lines.stream().map(line -> line.keeping().orElse(line.pins())).toList())
        : Optional.empty();
  }

  /** Returns whether nothing is new, so that the previous plan is kept as it is. */
  boolean isSteady() {
    return window.event().unchanged()
        && lines.stream().allMatch(line -> line.keeping().filter(Pins::closed).isPresent());
  }

  /**
   * Describes a plan against the previous one; null if there is none.
   *
   * @param gain what the best plan earns over those of {@link #keeping}; null if there is none
   */
  @Nullable PlanChange change(OrderPlan plan, @Nullable Double gain) {
    if (lines.stream().noneMatch(LineCommitments::hasPrevious)) {
      return null;
    }
    List<String> differences = new ArrayList<>();
    int added = 0;
    boolean possible = true;
    for (int l = 0; l < lines.size(); l++) {
      LineCommitments line = lines.get(l);
      List<Integer> campaigns = plan.placements().get(l).campaigns();
      if (line.hasPrevious()) {
        possible &= line.keeping().isPresent();
        added += Math.max(0, line.added(campaigns));
        if (line.added(campaigns) < 0) {
          differences.add(line.difference(campaigns));
        }
      }
    }
    if (differences.isEmpty()) {
      return new PlanChange(false, gain, whyKept(added, gain));
    }
    if (gain != null && possible) {
      differences.add(
          gain >= LEAST_MONEY
              ? "That earns " + Wording.figure(gain) + " more."
              : "That earns as much, with less lateness or fewer changeovers.");
    }
    return new PlanChange(true, possible ? gain : null, String.join(" ", differences));
  }

  private String whyKept(int added, @Nullable Double gain) {
    String kept =
        added == 0
            ? "The sequence is kept"
            : "The sequence is kept, with %d more campaign%s at its end"
                .formatted(added, added == 1 ? "" : "s");
    double threshold = window.planning().changeThreshold();
    if (isSteady()) {
      return kept + ": nothing is new.";
    }
    return gain != null && gain >= LEAST_MONEY && gain < threshold
        ? "%s: another would earn %s more, and the changeThreshold is %s."
            .formatted(kept, Wording.figure(gain), Wording.figure(threshold))
        : kept + ": no other was found that earns more.";
  }
}
