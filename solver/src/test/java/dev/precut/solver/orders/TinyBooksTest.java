package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.orders.bound.BranchAndCut;
import dev.precut.solver.orders.bound.HourPrices;
import dev.precut.solver.orders.simplex.Work;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The master against an exact method, on random books of a few steps. */
class TinyBooksTest {
  private static final int BOOKS = Integer.getInteger("books", 250);

  private final Map<String, Integer> met = new TreeMap<>();

  @Test
  void agreesWithTryingEverything() {
    for (int seed = 0; seed < BOOKS; seed++) {
      check(seed);
    }
    assertThat(met)
        .containsOnlyKeys(
            "clock change",
            "dispatch in a minute",
            "downtime at the start",
            "empty book",
            "full tank",
            "pins",
            "proved",
            "refused",
            "transition across a dispatch");
    assertThat(met.values()).allMatch(count -> count >= 5);
    assertThat(met.get("proved") + met.get("refused")).isGreaterThanOrEqualTo(BOOKS * 98 / 100);
  }

  private void check(int seed) {
    TinyBook book = new TinyBook(seed);
    Plant plant = PlantFile.parse(book.plant(), "tiny.yaml");
    double exact = StepByStep.best(book);
    if (Double.isInfinite(exact)) {
      assertThatThrownBy(
              () -> PinCheck.refuseImpossible(CompleteDisturbance.of(book.event(), plant)),
              "seed %s",
              seed)
          .isInstanceOf(InvalidDisturbanceException.class)
          .hasMessageStartingWith("pinned cannot be followed");
      count("refused", true);
      return;
    }
    Search search = List.of(Search.values()).get(seed % 3);
    Schedule schedule = Books.solve(plant, book.event(), search, 100_000_000);
    assertThat(schedule.profit()).as("seed %s: %s", seed, schedule.reason()).isNotNull();
    double gap = 1e-4 * Math.max(1, Math.abs(exact));
    assertThat(schedule.bound()).as("bound of seed %s", seed).isGreaterThan(exact - 1e-7);
    assertThat(schedule.profit()).as("profit of seed %s", seed).isGreaterThan(exact - gap);
    if (schedule.slots().stream().allMatch(slot -> isWhole(slot, book))) {
      assertThat(schedule.profit()).as("profit of seed %s", seed).isCloseTo(exact, within(gap));
    }
    count("proved", schedule.status() == Status.OPTIMAL);
    checkTreeAlone(plant, book, exact, seed);
    count("clock change", book.clockChange);
    count("dispatch in a minute", book.stepMinutes * book.dispatches[0] == 1);
    count("downtime at the start", book.down[0]);
    count("empty book", book.wishes.isEmpty());
    count(
        "full tank",
        IntStream.range(0, book.products).anyMatch(p -> book.stock[p] >= book.tank[p]));
    count("pins", !book.pins.isEmpty());
    count(
        "transition across a dispatch", schedule.slots().stream().anyMatch(s -> crosses(s, book)));
  }

  /** A good plan hides a bound that is too low, so the bounds are also checked without one. */
  private static void checkTreeAlone(Plant plant, TinyBook book, double exact, int seed) {
    BookWindow window = new BookWindow(CompleteDisturbance.of(book.event(), plant));
    OrderProblem problem = OrderProblem.of(window, l -> Changeovers.free(window.lines().get(l)));
    Work work = new Work(Deadline.never());
    double least = problem.revenue() - exact + 1e-7;
    assertThat(new HourPrices(problem, work, 300_000).bound())
        .as("prices of seed %s", seed)
        .isLessThan(least);
    for (boolean exactNetwork : new boolean[] {true, false}) {
      BranchAndCut tree =
          new BranchAndCut(problem, new Commitments(problem).pins(), exactNetwork, 10, work);
      long until = work.ticks() + 10_000_000;
      while (!tree.isFinished() && !work.reached(until)) {
        tree.advance(least + 1, until);
      }
      assertThat(tree.bound()).as("tree of seed %s", seed).isLessThan(least);
    }
  }

  private void count(String feature, boolean present) {
    if (present) {
      met.merge(feature, 1, Integer::sum);
    }
  }

  private static boolean isWhole(Slot slot, TinyBook book) {
    double start = slot.startHour() * 60 / book.stepMinutes;
    return Math.abs(start - Math.rint(start)) + Math.abs(slot.amount() - Math.rint(slot.amount()))
        < 1e-6;
  }

  private static boolean crosses(Slot slot, TinyBook book) {
    Transition transition = slot.transition();
    return transition != null
        && Arrays.stream(book.dispatches)
            .mapToDouble(step -> step * book.stepMinutes / 60.0)
            .anyMatch(
                hour -> transition.startHour() < hour - 1e-6 && hour + 1e-6 < slot.startHour());
  }
}
