package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.bound.BranchAndCut;
import dev.precut.solver.orders.bound.HourPrices;
import dev.precut.solver.orders.bound.LotPrices;
import dev.precut.solver.orders.bound.Proof;
import dev.precut.solver.orders.simplex.Work;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search and each bound against an exact method, on random sites of a few hours. */
class TinySitesTest {
  private static final int SITES = Integer.getInteger("books", 160);

  @TempDir private Path folder;
  private final Map<String, Integer> met = new TreeMap<>();

  @Test
  void agreesWithTryingEverything() throws IOException {
    Files.writeString(folder.resolve("lag.yaml"), TinySite.LAG);
    for (int seed = 0; seed < SITES; seed++) {
      check(seed);
    }
    assertThat(met)
        .containsOnlyKeys(
            "cleaning",
            "day without trucks",
            "equations beside a table",
            "families",
            "no line makes a product",
            "proved",
            "shared tank",
            "stop over the clock change",
            "whole hours");
    assertThat(met.values()).allMatch(count -> count >= 5);
    assertThat(met.get("whole hours")).isGreaterThan(SITES / 4);
    assertThat(met.get("proved")).isGreaterThan(SITES * 3 / 4);
  }

  private void check(int seed) throws IOException {
    TinySite site = new TinySite(seed);
    Plant plant = PlantFile.read(Files.writeString(folder.resolve("site.yaml"), site.plant()));
    double exact = EveryWay.best(site);
    String which = "seed " + seed + ":\n" + site.plant() + site.event();

    Schedule schedule =
        Books.solve(plant, site.event(), List.of(Search.values()).get(seed % 3), 40_000_000);

    assertThat(schedule.profit()).as("%s of %s", schedule.reason(), which).isNotNull();
    double gap = 1e-4 * Math.max(1, Math.abs(exact));
    assertThat(schedule.bound()).as("bound of %s", which).isGreaterThan(exact - 1e-6);
    assertThat(schedule.profit()).as("profit of %s", which).isGreaterThan(exact - gap);
    // Parts of hours may earn more, but a plan in whole hours is one of those that were tried.
    if (schedule.slots().stream()
        .allMatch(
            slot ->
                isWhole(slot.startHour()) && isWhole(slot.idleHours()) && isWhole(slot.hours()))) {
      assertThat(schedule.profit()).as("profit of %s", which).isCloseTo(exact, within(gap));
      count("whole hours", true);
    }
    if (!site.lines.get(0).hasEquations) {
      checkBoundsAlone(plant, site, Math.max(exact, schedule.profit()), which);
    }
    List<Slot> slots = schedule.slots();
    count("proved", schedule.status() == Status.OPTIMAL);
    count(
        "cleaning",
        IntStream.range(1, slots.size())
            .anyMatch(
                k ->
                    slots.get(k).transition() != null
                        && slots.get(k).line().equals(slots.get(k - 1).line())
                        && slots.get(k).product().equals(slots.get(k - 1).product())));
    count("day without trucks", !schedule.window().noTrucks().isEmpty());
    count(
        "equations beside a table",
        slots.stream()
            .anyMatch(slot -> slot.transition() != null && !slot.transition().inputs().isEmpty()));
    count("families", site.isMixed());
    count("no line makes a product", site.lastIsBought);
    count("stop over the clock change", site.lines.stream().anyMatch(line -> line.down[3]));
    count(
        "shared tank",
        IntStream.range(0, TinySite.PRODUCTS)
            .anyMatch(
                p ->
                    site.tank[p] != TinySite.NONE
                        && slots.stream()
                                .filter(slot -> slot.product().equals("P" + p) && slot.amount() > 0)
                                .map(Slot::line)
                                .distinct()
                                .count()
                            == 2));
  }

  /** A good plan hides a bound that is too low, so the bounds are also checked without one. */
  private static void checkBoundsAlone(Plant plant, TinySite site, double known, String which) {
    BookWindow window = new BookWindow(CompleteDisturbance.of(site.event(), plant));
    OrderProblem problem = OrderProblem.of(window, l -> Changeovers.free(window.lines().get(l)));
    Work work = new Work(Deadline.never());
    double least = problem.revenue() - known + 1e-6;
    assertThat(new HourPrices(problem, work, 300_000).bound()).as(which).isLessThan(least);
    List<Pins> pins = new Commitments(problem).pins();
    for (Proof proof :
        List.of(
            new BranchAndCut(problem, pins, true, 10, work),
            new BranchAndCut(problem, pins, false, 10, work),
            new LotPrices(problem, new double[] {1, 0.5}, 0, work),
            new LotPrices(problem, new double[] {0.7, 1.9}, 0, work))) {
      long until = work.ticks() + 2_000_000;
      while (!proof.isFinished() && !work.reached(until)) {
        proof.advance(least + 1, until);
      }
      assertThat(proof.bound()).as("%s of %s", proof.getClass(), which).isLessThan(least);
    }
  }

  private void count(String feature, boolean present) {
    if (present) {
      met.merge(feature, 1, Integer::sum);
    }
  }

  private static boolean isWhole(double hours) {
    return Math.abs(hours - Math.rint(hours)) < 1e-6;
  }
}
