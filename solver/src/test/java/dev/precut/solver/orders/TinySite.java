package dev.precut.solver.orders;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A random site of two lines and six hours, over a change of the clock in Amsterdam. Everything
 * lasts whole hours, so that {@link EveryWay} can try all plans.
 */
final class TinySite {
  static final int STEPS = 6;
  static final int PRODUCTS = 3;
  static final int NONE = 99;
  private static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");

  record Wish(int product, int amount, int dueStep) {}

  final class Line {
    final String name;
    final int[] rate = each(0, 3);
    final int[] operatingCost = each(0, 4);
    final int[] minRun = each(0, 3);
    final int[] maxRun = new int[PRODUCTS];
    final int[][] hours = new int[PRODUCTS][PRODUCTS];
    final int[][] fee = new int[PRODUCTS][PRODUCTS];
    final boolean[][] forbidden = new boolean[PRODUCTS][PRODUCTS];
    final boolean[] down = new boolean[STEPS];
    final int idleCost = random.nextInt(4) / 3;
    final boolean hasEquations;
    final int current;
    final int runHours = random.nextInt(3);
    private final StringBuilder keys = new StringBuilder();

    Line(String name, boolean hasEquations) {
      this.name = name;
      this.hasEquations = hasEquations;
      int on = random.nextInt(PRODUCTS - (lastIsBought ? 1 : 0));
      rate[on] = Math.max(1, rate[on]);
      rate[PRODUCTS - 1] *= lastIsBought ? 0 : 1;
      current = random.nextInt(6) == 0 ? -1 : on;
      boolean forbids = random.nextInt(4) == 0;
      for (int p = 0; p < PRODUCTS; p++) {
        rate[p] = hasEquations ? Math.min(1, rate[p]) : rate[p];
        minRun[p] = Math.max(minRun[p], forbids ? 1 : 0);
        maxRun[p] = random.nextInt(3) == 0 ? 2 + random.nextInt(2) : NONE;
        for (int to = 0; to < PRODUCTS; to++) {
          forbidden[p][to] = forbids && family[p] == 0 && family[to] == 1;
        }
      }
      keys.append("    idleCost: ").append(idleCost).append('\n');
      keys.append(forbids && isMixed() ? "    forbidden: {F0: [F1]}\n" : "");
      table("transitionHours", hours, 1, 3);
      table("changeoverCost", fee, 0, 5);
      stop();
    }

    /** Gives entries from the least specific to the most, each of which overrides those before. */
    private void table(String key, int[][] values, int least, int beyond) {
      Map<String, Map<String, Integer>> rows = new TreeMap<>();
      int usual = random.nextInt(least, beyond);
      Arrays.stream(values).forEach(row -> Arrays.fill(row, usual));
      for (int level = 0; level < 4; level++) {
        int from = random.nextInt(PRODUCTS);
        int to = random.nextInt(PRODUCTS);
        int value = random.nextInt(least, beyond);
        boolean fromFamily = level < 2;
        boolean toFamily = level % 2 == 0;
        if (fromFamily || toFamily || from != to) {
          rows.computeIfAbsent(fromFamily ? "F" + family[from] : "P" + from, row -> new TreeMap<>())
              .put(toFamily ? "F" + family[to] : "P" + to, value);
          for (int a = 0; a < PRODUCTS; a++) {
            for (int b = 0; b < PRODUCTS; b++) {
              if ((fromFamily ? family[a] == family[from] : a == from)
                  && (toFamily ? family[b] == family[to] : b == to)) {
                values[a][b] = value;
              }
            }
          }
        }
      }
      for (int p = 0; p < PRODUCTS; p++) {
        values[p][p] = Math.min(1, random.nextInt(3));
        rows.computeIfAbsent("P" + p, row -> new TreeMap<>()).put("P" + p, values[p][p]);
      }
      keys.append("    ").append(key).append(": {default: ").append(usual).append(", ");
      keys.append(rows.toString().substring(1).replace("=", ": ")).append('\n');
    }

    private void stop() {
      int kind = random.nextInt(4);
      for (int step = 0; step < STEPS; step++) {
        int hour = at(step).atZone(ZONE).getHour();
        down[step] = kind == 0 ? hour >= 1 && hour < 3 : kind == 1 && (hour == 23 || hour == 0);
      }
      keys.append(
          switch (kind) {
            case 0 -> "    stops: [{from: '01:00', to: '03:00'}]\n";
            case 1 -> "    stops: [{from: Sat 23:00, to: Sun 01:00}]\n";
            default -> "";
          });
    }

    private String yaml() {
      StringJoiner products = new StringJoiner(", ", "    products: {", "}\n");
      for (int p = 0; p < PRODUCTS; p++) {
        if (rate[p] > 0) {
          products.add(
              "P%s: {%soperatingCost: %s, minRun: %s%s}"
                  .formatted(
                      p,
                      hasEquations ? "" : "rate: " + rate[p] + ", ",
                      operatingCost[p],
                      minRun[p],
                      maxRun[p] == NONE ? "" : ", maxRun: " + maxRun[p]));
        }
      }
      return "  " + name + ":\n" + (hasEquations ? "    plant: lag.yaml\n" : "") + products + keys;
    }
  }

  /** So quick that each change takes just the table's hours, and costs nothing. */
  static final String LAG =
      """
      name: lag
      horizon: 6
      inventoryCost: 0
      elements: 4
      productionRate: 1
      inputs: {u: {min: 0, max: 4, weight: 1}}
      states: {x: {min: 0, max: 4, guess: 1, tolerance: 0.05, rate: 30*(u - x)}}
      products:
        P0: {inputs: {u: 1}, price: 1, operatingCost: 1, demand: 0}
        P1: {inputs: {u: 2}, price: 1, operatingCost: 1, demand: 0}
        P2: {inputs: {u: 3}, price: 1, operatingCost: 1, demand: 0}
      """;

  private final SplittableRandom random;
  private final LocalDateTime evening;
  private final String trucks;
  final boolean lastIsBought;
  final int[] family;
  final int[] price;
  final int[] holdingCost;
  final int[] lateCost;
  final int[] surplusValue;
  final int[] stock;
  final int[] tank;
  final List<Integer> dispatches = new ArrayList<>();
  final List<Boolean> ships = new ArrayList<>();
  final List<Line> lines;
  final List<Wish> wishes = new ArrayList<>();

  TinySite(int seed) {
    random = new SplittableRandom(seed);
    evening = LocalDateTime.parse(random.nextBoolean() ? "2026-03-28T22:00" : "2026-10-24T22:00");
    int closed = random.nextInt(5);
    trucks =
        List.of(
                ", days: [Mon, Sun]",
                ", except: [%s]".formatted(evening.toLocalDate().plusDays(1)),
                "")
            .get(Math.min(2, closed));
    for (int hour = 1; stepOf(evening.plusHours(hour)) <= STEPS; hour += 2) {
      dispatches.add(stepOf(evening.plusHours(hour)));
      ships.add(closed != (hour < 2 ? 0 : 1));
    }
    lastIsBought = random.nextInt(5) == 0;
    family = each(0, 2);
    price = each(4, 12);
    holdingCost = each(0, 2);
    lateCost = each(0, 3);
    surplusValue = each(0, 4);
    stock = each(0, 2);
    tank = Arrays.stream(each(1, 7)).map(size -> size > 3 ? NONE : size).toArray();
    lines = List.of(new Line("A", seed % 8 == 0), new Line("B", false));
    for (int k = random.nextInt(2, 7); k > 0; k--) {
      wishes.add(
          new Wish(random.nextInt(PRODUCTS), random.nextInt(1, 5), random.nextInt(-1, STEPS + 1)));
    }
  }

  private int[] each(int least, int beyond) {
    return random.ints(PRODUCTS, least, beyond).toArray();
  }

  boolean isMixed() {
    return Arrays.stream(family).distinct().count() > 1;
  }

  private Instant at(int step) {
    return evening.atZone(ZONE).toInstant().plusSeconds(3600L * step);
  }

  private int stepOf(LocalDateTime time) {
    return (int) Duration.between(at(0), time.atZone(ZONE)).toHours();
  }

  String plant() {
    StringBuilder yaml =
        new StringBuilder(
            "name: tiny\nhorizon: 6\ndispatch: {every: 2, from: %s, zone: %s%s}\nproducts:\n"
                .formatted(evening.plusHours(1), ZONE, trucks));
    for (int p = 0; p < PRODUCTS; p++) {
      yaml.append(
          "  P%s: {family: F%s, price: %s, holdingCost: %s, lateCost: %s, surplusValue: %s%s}\n"
              .formatted(
                  p,
                  family[p],
                  price[p],
                  holdingCost[p] / 2.0,
                  lateCost[p] / 2.0,
                  surplusValue[p],
                  tank[p] == NONE ? "" : ", maxStock: " + tank[p]));
    }
    return yaml + "lines:\n" + lines.get(0).yaml() + lines.get(1).yaml();
  }

  Disturbance event() {
    Map<String, LineStatus> statuses = new LinkedHashMap<>();
    lines.stream()
        .filter(line -> line.current >= 0)
        .forEach(
            line ->
                statuses.put(line.name, LineStatus.on("P" + line.current, (double) line.runHours)));
    List<Order> orders = new ArrayList<>();
    for (Wish wish : wishes) {
      orders.add(Order.of("o" + orders.size(), "P" + wish.product, wish.amount, at(wish.dueStep)));
    }
    return Disturbance.builder("e", "tiny", "", at(0))
        .lines(statuses)
        .orders(orders)
        .inventory(Map.of("P0", 1.0 * stock[0], "P1", 1.0 * stock[1], "P2", 1.0 * stock[2]))
        .build();
  }
}
