package dev.precut.solver.orders;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A random plant and book in whole steps, each of which makes one unit. A step is an hour, or a
 * minute. Some windows hold the night on which Amsterdam's clocks go forward.
 */
final class TinyBook {
  static final int NO_TANK = 99;

  record Wish(int product, int amount, int dueStep, int price, int lateCost) {}

  final int products;
  final int stepMinutes;
  final int every;
  final boolean clockChange;
  final int[] dispatches;
  final int idleCost;
  final int[] operatingCost;
  final int[] holdingCost;
  final int[] surplusValue;
  final int[] minRun;
  final int[] tank;
  final int[] stock;
  final int[][] changeSteps;
  final int[][] changeCost;
  final boolean[][] forbidden;
  final boolean[] down;
  final List<Wish> wishes = new ArrayList<>();
  final List<Integer> pins = new ArrayList<>();
  final int current;
  final int runSteps;

  private final SplittableRandom random;
  private final Instant now;

  TinyBook(long seed) {
    random = new SplittableRandom(seed);
    products = random.nextInt(2, 4);
    clockChange = random.nextInt(5) == 0;
    stepMinutes = clockChange || random.nextBoolean() ? 60 : 1;
    every = clockChange ? 4 : random.nextInt(1, 5);
    int first = random.nextInt(1, every + 1);
    int periods = clockChange ? 3 : random.nextInt(Math.max(1, 6 / every), 11 / every + 1);
    // The first dispatch is at midnight, and the one at 04:00 comes three hours later.
    dispatches =
        IntStream.range(0, periods)
            .map(t -> first + t * every - (clockChange && t > 0 ? 1 : 0))
            .toArray();
    now = Instant.parse("2026-03-28T23:00:00Z").minusSeconds(60L * stepMinutes * first);
    idleCost = random.nextInt(3) * 4;
    operatingCost = each(0, 10);
    holdingCost = each(0, 3);
    surplusValue = each(0, 11);
    minRun = each(0, 4);
    tank = IntStream.of(each(1, 7)).map(size -> size > 4 ? NO_TANK : size).toArray();
    stock = IntStream.of(each(-3, 5)).map(amount -> Math.max(0, amount)).toArray();
    changeSteps = new int[products][];
    changeCost = new int[products][];
    forbidden = new boolean[products][products];
    for (int p = 0; p < products; p++) {
      changeSteps[p] = each(0, 4);
      changeCost[p] = each(0, 12);
      for (int to = 0; to < products; to++) {
        forbidden[p][to] = p != to && random.nextInt(7) == 0;
      }
    }
    down = new boolean[steps()];
    for (int k = random.nextInt(3); k > 0; k--) {
      int from = random.nextInt(3) == 0 ? 0 : random.nextInt(down.length);
      for (int s = from; s < Math.min(down.length, from + 1 + k % 2); s++) {
        down[s] = true;
      }
    }
    for (int k = random.nextInt(8) == 0 ? 0 : random.nextInt(2, 6); k > 0; k--) {
      int due = random.nextInt(-1, steps() + every + 1);
      wishes.add(
          new Wish(
              random.nextInt(products),
              random.nextInt(1, 4),
              due,
              random.nextInt(40),
              random.nextInt(6)));
    }
    current = random.nextInt(-1, products);
    runSteps = random.nextInt(3);
    for (int k = random.nextInt(-4, 4); k > 0; k--) {
      pins.add(random.nextInt(products));
    }
  }

  private int[] each(int from, int to) {
    return random.ints(products, from, to).toArray();
  }

  int steps() {
    return dispatches[dispatches.length - 1];
  }

  private double hours(int steps) {
    return steps * stepMinutes / 60.0;
  }

  private int perHour(int perStep) {
    return perStep * 60 / stepMinutes;
  }

  String plant() {
    StringBuilder yaml = new StringBuilder("name: tiny\n");
    yaml.append("horizon: ").append(hours(steps() + every) - hours(1) / 2).append('\n');
    yaml.append("dispatch: {every: ").append(hours(every));
    yaml.append(", from: '2026-03-28T23:00:00Z'");
    yaml.append(clockChange ? ", zone: Europe/Amsterdam}\n" : "}\n");
    yaml.append("idleCost: ").append(perHour(idleCost)).append("\nproducts:\n");
    for (int p = 0; p < products; p++) {
      yaml.append(
          "  P%s: {rate: %s, price: 1, operatingCost: %s, holdingCost: %s, surplusValue: %s, minRun: %s%s}\n"
              .formatted(
                  p,
                  perHour(1),
                  operatingCost[p],
                  perHour(holdingCost[p]),
                  surplusValue[p],
                  hours(minRun[p]),
                  tank[p] == NO_TANK ? "" : ", maxStock: " + tank[p]));
    }
    yaml.append("transitionHours:\n").append(table((p, to) -> changeSteps[p][to], hours(1)));
    yaml.append("changeoverCost:\n").append(table((p, to) -> changeCost[p][to], 1));
    yaml.append("forbidden:\n");
    for (int p = 0; p < products; p++) {
      boolean[] row = forbidden[p];
      List<String> names =
          IntStream.range(0, products).filter(to -> row[to]).mapToObj(to -> "P" + to).toList();
      yaml.append(names.isEmpty() ? "" : "  P" + p + ": " + names + "\n");
    }
    return yaml.toString();
  }

  private String table(IntBinaryOperator entry, double unit) {
    StringBuilder rows = new StringBuilder();
    for (int p = 0; p < products; p++) {
      StringJoiner row = new StringJoiner(", ", "  P" + p + ": {", "}\n");
      for (int to = 0; to < products; to++) {
        if (to != p) {
          row.add("P" + to + ": " + entry.applyAsInt(p, to) * unit);
        }
      }
      rows.append(row);
    }
    return rows.toString();
  }

  Disturbance event() {
    List<Order> orders = new ArrayList<>();
    for (Wish wish : wishes) {
      orders.add(
          new Order(
              "o" + orders.size(),
              "P" + wish.product,
              wish.amount,
              at(wish.dueStep),
              (double) wish.price,
              (double) perHour(wish.lateCost)));
    }
    Map<String, Double> inventory = new HashMap<>();
    IntStream.range(0, products).forEach(p -> inventory.put("P" + p, (double) stock[p]));
    return Disturbance.builder("e", "tiny", "line-1", now)
        .product(current < 0 ? null : "P" + current)
        .runHours(hours(runSteps))
        .orders(orders)
        .inventory(inventory)
        .downtime(
            IntStream.range(0, down.length)
                .filter(s -> down[s])
                .mapToObj(s -> new Downtime(at(s), at(s + 1)))
                .toList())
        .pinned(pins.stream().map(p -> "P" + p).toList())
        .build();
  }

  private Instant at(int step) {
    return now.plusSeconds(60L * stepMinutes * step);
  }

  /**
   * Returns a product's minRun, or up to an hour if it has none and can bridge a forbidden pair.
   */
  int leastRun(int via) {
    boolean bridges = false;
    for (int from = 0; from < products; from++) {
      for (int to = 0; to < products; to++) {
        bridges |=
            forbidden[from][to]
                && from != via
                && to != via
                && !forbidden[from][via]
                && !forbidden[via][to];
      }
    }
    return minRun[via] == 0 && bridges ? Math.min(60 / stepMinutes, every) : minRun[via];
  }
}
