package dev.precut.benchmarks.orders;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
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
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** A random site with the most lines, products, dispatches and orders, which is loaded to 70%. */
final class LargestBook {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final int HORIZON = 24 * Planning.MAX_DISPATCHES;
  private static final int FAMILIES = 10;

  private LargestBook() {}

  /** Reads and solves it, with a time limit of 20 s on all cores. */
  static Schedule solve(int productsPerLine) {
    SplittableRandom random = new SplittableRandom(1);
    List<Order> orders = new ArrayList<>();
    double hours = 0.7 * Planning.MAX_LINES * HORIZON / Planning.MAX_ORDERS;
    for (int k = 0; k < Planning.MAX_ORDERS; k++) {
      double amount = 10 * hours * random.nextDouble(0.4, 1.6);
      Instant due = Dispatch.after(START, random.nextDouble(24, HORIZON));
      String product = "G" + random.nextInt(Planning.MAX_PRODUCTS);
      orders.add(
          k % 5 == 0
              ? new Order("o" + k, product, amount, due, 1400.0, 0.4)
              : Order.of("o" + k, product, amount, due));
    }
    Plant plant = PlantFile.parse(plant(random, productsPerLine), "largest.yaml");
    Disturbance event = Disturbance.builder("largest", "largest", "", START).orders(orders).build();
    return Scheduler.of(plant)
        .solve(
            CompleteDisturbance.of(event, plant),
            InitialCuts.standard(plant),
            SolveOptions.defaults()
                .withTimeLimit(Duration.ofSeconds(20))
                .withThreads(Runtime.getRuntime().availableProcessors()))
        .schedule();
  }

  private static String plant(SplittableRandom random, int productsPerLine) {
    StringBuilder yaml =
        new StringBuilder(
            "name: largest\nhorizon: %s\ndispatch: {every: 24, from: %s}\nproducts:\n"
                .formatted(HORIZON, START));
    for (int p = 0; p < Planning.MAX_PRODUCTS; p++) {
      yaml.append(
          "  G%s: {family: F%s, price: %s, operatingCost: 700, holdingCost: 0.012, lateCost: 0.14, surplusValue: 650, minRun: %s, maxStock: 1000}\n"
              .formatted(p, p % FAMILIES, random.nextInt(950, 1300), random.nextInt(3, 8)));
    }
    yaml.append("changeoverCost: {default: 900}\ntransitionHours:\n  default: 3\n");
    for (int family = 0; family < FAMILIES; family++) {
      yaml.append("  F%s: {F%s: 0.5, F%s: 1}\n".formatted(family, family, (family + 1) % FAMILIES));
    }
    yaml.append("forbidden: {F9: [F1]}\nlines:\n");
    for (int line = 0; line < Planning.MAX_LINES; line++) {
      StringJoiner made = new StringJoiner(", ", "  L" + line + ": {products: {", "}}\n");
      for (int k = 0; k < productsPerLine; k++) {
        int p = (line * Planning.MAX_PRODUCTS / Planning.MAX_LINES + k) % Planning.MAX_PRODUCTS;
        made.add("G" + p + ": {rate: " + random.nextInt(8, 13) + "}");
      }
      yaml.append(made);
    }
    return yaml.toString();
  }
}
