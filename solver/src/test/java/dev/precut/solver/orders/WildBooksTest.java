package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Random books and sites with awkward numbers, which no exact method can follow but the verifier
 * can.
 */
class WildBooksTest {
  private static final int BOOKS = Integer.getInteger("books", 80);
  private static final Instant FROM = Instant.parse("2026-03-27T05:00:00Z");

  private SplittableRandom random = new SplittableRandom(0);
  private int products;
  private double every;
  private double horizon;
  private double rate;
  private double price;

  /** None for a plant without lines. */
  private int lines;

  @Test
  void everyPlanIsVerifiedAndNoBoundIsBelowAnotherSearchesProfit() {
    int refused = 0;
    for (int seed = 0; seed < BOOKS; seed++) {
      random = new SplittableRandom(seed);
      Plant plant = PlantFile.parse(plant(), "wild.yaml");
      Disturbance event = event();
      try {
        PinCheck.refuseImpossible(CompleteDisturbance.of(event, plant));
      } catch (InvalidDisturbanceException e) {
        refused++;
        continue;
      }
      Schedule first = Books.solve(plant, event, Search.TIMELINE, 8_000_000);
      assertThat(first.profit()).as("seed %s: %s", seed, first.reason()).isNotNull();
      Schedule second = Books.solve(plant, following(event, first), Search.FLOW, 16_000_000);
      assertThat(second.profit()).as("seed %s again: %s", seed, second.reason()).isNotNull();
      double rounding = 1e-7 * Math.max(Math.abs(first.profit()), price * rate * horizon);
      assertThat(first.bound()).as("seed %s", seed).isGreaterThan(second.profit() - rounding);
      assertThat(second.bound()).as("seed %s again", seed).isGreaterThan(first.profit() - rounding);
      assertThat(second.change().gain()).as("seed %s: %s", seed, second.change()).isNotNull();
    }
    assertThat(refused).isLessThan(BOOKS / 3);
  }

  @Test
  void plansABookAtTheLimits() {
    products = Planning.MAX_PRODUCTS;
    every = 24;
    horizon = every * Planning.MAX_DISPATCHES;
    rate = 10;
    price = 1000;
    StringBuilder yaml =
        new StringBuilder(
            "name: wild\nhorizon: 9600\ndispatch: {every: 24, from: "
                + FROM
                + "}\ntransitionHours: {default: 1.5}\nproducts:\n");
    for (int p = 0; p < products; p++) {
      yaml.append(
          "  P"
              + p
              + ": {rate: 10, price: 1000, operatingCost: 600, holdingCost: 0.01, lateCost: 0.1, minRun: 4, maxStock: 500}\n");
    }
    List<Order> orders = new ArrayList<>();
    for (int k = 0; k < Planning.MAX_ORDERS; k++) {
      orders.add(
          Order.of(
              "o" + k,
              product(),
              random.nextDouble(2, 10),
              Dispatch.after(FROM, horizon * random.nextDouble())));
    }
    Disturbance event = Disturbance.builder("e", "wild", "line-1", FROM).orders(orders).build();
    Schedule schedule =
        Books.solve(PlantFile.parse(yaml.toString(), "wild.yaml"), event, 700_000_000);
    assertThat(schedule.orders()).as(schedule.reason()).hasSize(Planning.MAX_ORDERS);
    assertThat(schedule.profit()).isBetween(0.6 * schedule.bound(), schedule.bound());

    orders.add(Order.of("one more", product(), 1, FROM));
    assertThatThrownBy(
            () ->
                CompleteDisturbance.of(
                    event.toBuilder().orders(orders).build(),
                    PlantFile.parse(yaml.toString(), "wild.yaml")))
        .hasMessageContaining("10001 open orders, and the limit is 10000");
    assertThatThrownBy(
            () ->
                PlantFile.parse(yaml + "  Q: {rate: 1, price: 1, operatingCost: 0}\n", "wild.yaml"))
        .hasMessageContaining("501 products, and the limit is 500");
  }

  /** Returns the event with a schedule as its previous one. */
  private static Disturbance following(Disturbance event, Schedule schedule) {
    Map<String, List<PlannedCampaign>> previous = new HashMap<>();
    for (Slot slot : schedule.slots()) {
      List<PlannedCampaign> own = previous.computeIfAbsent(slot.line(), line -> new ArrayList<>());
      Instant start =
          Dispatch.after(
              event.timestamp(),
              slot.transition() == null ? slot.startHour() : slot.transition().startHour());
      if (!own.isEmpty() && slot.transition() == null) {
        start = own.remove(own.size() - 1).start();
      }
      own.add(new PlannedCampaign(slot.product(), start, slot.endsAt()));
    }
    Map<String, LineStatus> lines = new HashMap<>();
    event
        .lines()
        .forEach(
            (name, line) ->
                lines.put(
                    name,
                    LineStatus.of(
                        line.copyTo(event.toBuilder()).previous(previous.get(name)).build())));
    return event.toBuilder().previous(previous.getOrDefault(null, List.of())).lines(lines).build();
  }

  /** Returns a number around another, and now and then none, or one far larger or smaller. */
  private double near(double usual) {
    int kind = random.nextInt(12);
    return kind == 0
        ? 0
        : usual * Math.pow(10, kind == 1 ? random.nextDouble(-5, 3) : random.nextDouble(-0.5, 0.5));
  }

  private String product() {
    return "P" + random.nextInt(products);
  }

  private String plant() {
    products = random.nextInt(1, 7);
    lines = Math.max(0, random.nextInt(-2, 4));
    every = Math.pow(10, random.nextDouble(-1, 2.5));
    horizon = every * random.nextDouble(1, 9);
    rate = Math.pow(10, random.nextDouble(-3, 5));
    price = Math.pow(10, random.nextDouble(-2, 5));
    StringBuilder yaml =
        new StringBuilder(
            "name: wild\nhorizon: " + horizon + "\nidleCost: " + near(price * rate / 20));
    yaml.append(
        "\ndispatch: {every: "
            + every
            + ", from: "
            + FROM
            + (random.nextInt(3) == 0 ? ", except: [2026-03-28, 2026-03-30]" : "")
            + (random.nextBoolean() ? ", zone: Europe/Amsterdam}" : "}")
            + "\nproducts:\n");
    for (int p = 0; p < products; p++) {
      double minRun = near(horizon / 20);
      yaml.append(
          "  P%s: {rate: %s, price: %s, operatingCost: %s, holdingCost: %s, lateCost: %s, surplusValue: %s, minRun: %s%s%s}\n"
              .formatted(
                  p,
                  rate / 100 + near(rate),
                  near(price),
                  near(price / 3),
                  near(price / horizon / 20),
                  near(price / horizon / 3),
                  near(price / 4),
                  minRun,
                  random.nextInt(4) > 0
                      ? ""
                      : ", maxRun: " + (minRun + horizon / 1000 + near(horizon / 8)),
                  random.nextBoolean()
                      ? ""
                      : ", maxStock: " + (rate * 1e-3 + near(rate * horizon / 5))));
    }
    for (String table :
        products == 1 ? List.<String>of() : List.of("transitionHours", "changeoverCost")) {
      yaml.append(table).append(":\n");
      for (int p = 0; p < products; p++) {
        StringJoiner row = new StringJoiner(", ", "  P" + p + ": {", "}\n");
        for (int to = 0; to < products; to++) {
          if (to != p || random.nextBoolean()) {
            row.add(
                "P"
                    + to
                    + ": "
                    + near(
                        horizon / 30 * (table.equals("transitionHours") ? 1 : price * rate / 10)));
          }
        }
        yaml.append(row);
      }
    }
    yaml.append(lines > 0 ? "lines:\n" : "");
    for (int l = 0; l < lines; l++) {
      StringJoiner made = new StringJoiner(", ", "  L" + l + ": {products: {", "}");
      for (int p = 0; p < products; p++) {
        made.add("P%s: {rate: %s}".formatted(p, rate / 100 + near(rate)));
      }
      yaml.append(made)
          .append(random.nextBoolean() ? "}\n" : ", stops: [{from: '22:00', to: '06:00'}]}\n");
    }
    return yaml + (products > 2 ? "forbidden: {P0: [P1], P2: [P0]}\n" : "");
  }

  private Disturbance event() {
    Instant now = Dispatch.after(FROM, 60 * random.nextDouble());
    List<Order> orders = new ArrayList<>();
    for (int k = random.nextInt(25); k > 0; k--) {
      boolean own = random.nextBoolean();
      orders.add(
          new Order(
              "o" + k,
              product(),
              near(rate * horizon / 15),
              Dispatch.after(now, horizon * random.nextDouble(-0.1, 1.2)),
              own ? near(price) : null,
              own ? near(price / horizon) : null));
    }
    Disturbance.Builder event =
        Disturbance.builder("e", "wild", "line-1", now)
            .orders(orders)
            .inventory(Map.of(product(), near(rate * horizon / 5)));
    Map<String, LineStatus> statuses = new HashMap<>();
    for (int l = 0; l < lines; l++) {
      statuses.put("L" + l, line(now));
    }
    return (lines == 0 ? line(now).copyTo(event) : event.lines(statuses)).build();
  }

  private LineStatus line(Instant now) {
    List<Downtime> downtime = new ArrayList<>();
    for (int k = random.nextInt(4); k > 0; k--) {
      Instant from = Dispatch.after(now, horizon * random.nextDouble(-0.1, 1));
      downtime.add(new Downtime(from, Dispatch.after(from, near(horizon / 20))));
    }
    return LineStatus.of(
        Disturbance.builder("e", "wild", "line-1", now)
            .product(random.nextInt(5) == 0 ? null : product())
            .runHours(near(horizon / 30))
            .downtime(downtime)
            .pinned(
                Stream.generate(this::product).limit(Math.max(0, random.nextInt(-5, 4))).toList())
            .build());
  }
}
