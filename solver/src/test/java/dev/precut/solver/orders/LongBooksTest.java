package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Subproblems;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Books of many dispatches, and of any size up to the limits. */
class LongBooksTest {
  private static final Instant FROM = Instant.parse("2026-03-02T06:00:00Z");

  /** One unit an hour, due by the hour, with costs that depend on the sequence. */
  @ParameterizedTest
  @CsvSource({"1, 120, 8", "2, 200, 12"})
  void lotSizingByTheHourIsBoundedClosely(int seed, int hours, int products) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder yaml =
        new StringBuilder(
            "name: long\nhorizon: %s\ndispatch: {every: 1, from: %s}\ntransitionHours: {default: 0}\nproducts:\n"
                .formatted(hours, FROM));
    StringBuilder costs = new StringBuilder("changeoverCost:\n");
    for (int p = 0; p < products; p++) {
      yaml.append("  P%s: {rate: 1, holdingCost: 10, lateCost: 10000, minRun: 1}\n".formatted(p));
      costs.append(
          IntStream.range(0, products)
              .mapToObj(to -> "P" + to + ": " + random.nextInt(100, 200))
              .collect(Collectors.joining(", ", "  P" + p + ": {", "}\n")));
    }
    List<Order> orders = new ArrayList<>();
    for (int hour = 1; hour <= 0.9 * hours; hour++) {
      Instant due = Dispatch.after(FROM, Math.min(hours, hour + random.nextInt(hours / 5)));
      orders.add(Order.of("o" + hour, "P" + random.nextInt(products), 1, due));
    }

    Schedule schedule =
        Books.solve(
            PlantFile.parse(yaml.append(costs).toString(), "long.yaml"),
            Disturbance.builder("e", "long", "l", FROM).orders(orders).build(),
            600_000_000);

    assertThat(schedule.shortfall()).isEmpty();
    assertThat(schedule.bound()).isBetween(schedule.profit(), 0.97 * schedule.profit());
  }

  /** The heap of these tests is 512 MB. */
  @Test
  void workStaysWithinItsBudgetAtAnySize() {
    long budget = 150_000_000;
    for (int seed = 0; seed < 8; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int lines = upTo(Planning.MAX_LINES, random);
      int products = upTo(Planning.MAX_PRODUCTS, random);
      int days = upTo(Planning.MAX_DISPATCHES, random);
      int count = upTo(Planning.MAX_ORDERS, random);
      List<Order> orders = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        double amount = random.nextDouble(2) * 24 * days * lines / count;
        orders.add(
            Order.of(
                "o" + k,
                "P" + random.nextInt(products),
                amount,
                Dispatch.after(FROM, random.nextDouble(24 * days))));
      }
      Plant plant = site(lines, products, days, random);
      CompleteDisturbance event =
          CompleteDisturbance.of(
              Disturbance.builder("e", "any", "", FROM).orders(orders).build(), plant);
      Duration patient = Duration.ofMinutes(20);
      SiteTransitions none = new SiteTransitions(Collections.nCopies(lines, null), List.of());
      OrderRoute route = new OrderRoute(Search.BOTH, 1, (double) budget / patient.toNanos());
      BookSearch search =
          new BookSearch(new BookWindow(event), none, route, 1e-4, patient, Deadline.never());

      Outcome<OrderPlan> outcome = search.run(plainLoop(none));

      String size =
          "%s lines, %s products, %s days, %s orders".formatted(lines, products, days, count);
      assertThat(outcome.bounds().bound()).as(size).isFinite();
      assertThat(search.ticks()).as(size).isLessThan(3 * budget / 2);
    }
  }

  /** Returns a number up to a limit, more often a large one than a log-uniform draw would. */
  private static int upTo(int limit, SplittableRandom random) {
    return (int) Math.round(Math.pow(limit, Math.sqrt(random.nextDouble())));
  }

  private static Plant site(int lines, int products, int days, SplittableRandom random) {
    StringBuilder yaml =
        new StringBuilder(
            "name: any\nhorizon: %s\ndispatch: {every: 24, from: %s}\ntransitionHours: {default: 1.5}\nproducts:\n"
                .formatted(24 * days, FROM));
    for (int p = 0; p < products; p++) {
      yaml.append(
          "  P%s: {rate: 1, price: 9, operatingCost: 5, lateCost: 0.01, holdingCost: 0.001, minRun: %s}\n"
              .formatted(p, random.nextInt(4)));
    }
    yaml.append("lines:\n");
    for (int l = 0; l < lines; l++) {
      yaml.append(
          random
              .ints(40, 0, products)
              .distinct()
              .mapToObj(p -> "P" + p)
              .collect(Collectors.joining(", ", "  L" + l + ": {products: [", "]}\n")));
    }
    return PlantFile.parse(yaml.toString(), "any.yaml");
  }

  private static Loop plainLoop(Subproblems none) {
    return new Loop() {
      @Override
      public <D> Outcome<D> run(Master<D> master, Deadline deadline) {
        return Benders.solve(master, none, 1e-4, deadline);
      }

      @Override
      public void noteBound(double bound) {}
    };
  }
}
