package dev.precut.cli.demo;

import dev.precut.backtest.scenario.Chance;
import dev.precut.backtest.scenario.Happening;
import dev.precut.dashboard.Mishap;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** What the page's forms can do to the demo's lines. */
final class Mishaps {
  /** The reactor's parameter for the concentration of its feed. */
  private static final String FEED = "c0";

  private Mishaps() {}

  static List<Mishap> of(SimulatedLine reactor, SimulatedLine site) {
    return List.of(weakenFeed(reactor), rushOrder(site), stop(site));
  }

  /** Returns the change of the feed to a share of the plant file's. */
  static Happening feed(Plant plant, double share, Instant at) {
    return new Happening.Upset(
        at, FEED, share * Objects.requireNonNull(plant.parameters().get(FEED)));
  }

  private static Mishap weakenFeed(SimulatedLine line) {
    Mishap.Blank percent = new Mishap.Blank("percent", "Weaker than normal, in %", "6", List.of());
    return new Mishap(
        "weaken-feed",
        "Weaken the feed",
        "Nobody reports it. The estimator finds it in the readings, and the recipes follow. 0 restores the feed.",
        line.plant().name(),
        line.name(),
        List.of(percent),
        typed -> {
          double weaker = number(typed, percent, 0, 20);
          line.befall(now -> feed(line.plant(), 1 - weaker / 100, now));
          return "The feed is now %s%% weaker than normal.".formatted(Words.number(weaker));
        });
  }

  private static Mishap rushOrder(SimulatedLine line) {
    Plant plant = line.plant();
    List<String> names = plant.products().stream().map(Product::name).toList();
    Mishap.Blank product = new Mishap.Blank("product", "Product", names.get(0), names);
    Mishap.Blank amount = new Mishap.Blank("amount", "Amount", "40", List.of());
    Mishap.Blank hours = new Mishap.Blank("hours", "Due in hours", "30", List.of());
    AtomicInteger count = new AtomicInteger();
    return new Mishap(
        "rush-order",
        "Add a rush order",
        "It pays a fifth more, and being late costs three times as much.",
        plant.name(),
        line.name(),
        List.of(product, amount, hours),
        typed -> {
          int index = names.indexOf(typed.get(product.name()));
          double wanted = number(typed, amount, 1, 10_000);
          double within = number(typed, hours, 0, 1000);
          String id = "rush-" + count.incrementAndGet();
          line.befall(
              now ->
                  new Happening.NewOrder(
                      now,
                      Chance.rushed(
                          Order.of(id, names.get(index), wanted, Dispatch.after(now, within)),
                          plant)));
          return "Order %s is on its way to the site.".formatted(id);
        });
  }

  /** Returns a line's breakdown. */
  static Happening breakdown(String line, double hours, Instant at) {
    return new Happening.Stoppage(at, line, new Downtime(at, Dispatch.after(at, hours)));
  }

  private static Mishap stop(SimulatedLine site) {
    List<String> names = List.copyOf(site.plant().lines().keySet());
    Mishap.Blank line = new Mishap.Blank("line", "Line", names.get(0), names);
    Mishap.Blank hours = new Mishap.Blank("hours", "For hours", "36", List.of());
    return new Mishap(
        "stop-line",
        "Stop a line",
        "A breakdown: the line makes nothing until it is over, and the other takes on what it can.",
        site.plant().name(),
        site.name(),
        List.of(line, hours),
        typed -> {
          double lasts = number(typed, hours, 0.1, 1000);
          String broken = typed.getOrDefault(line.name(), line.preset());
          site.befall(now -> breakdown(broken, lasts, now));
          return "%s stops for %s hours.".formatted(broken, Words.number(lasts));
        });
  }

  private static double number(
      Map<String, String> typed, Mishap.Blank blank, double min, double max) {
    double value = Double.parseDouble(typed.getOrDefault(blank.name(), blank.preset()));
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          "%s is %s. Use %s to %s."
              .formatted(
                  Words.quote(blank.label()),
                  Words.number(value),
                  Words.number(min),
                  Words.number(max)));
    }
    return value;
  }
}
