package dev.precut.backtest.scenario;

import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The true course of a simulated plant's surroundings.
 *
 * @param start in the paper's problem, the start of a horizon
 * @param sampleEvery the time between two readings of a tag
 * @param slowTags the tags that are read less often, such as a laboratory's
 * @param products what each line is on at the start, at its steady state
 * @param inventory the stock at the start
 */
public record Scenario(
    Instant start,
    Instant end,
    Duration sampleEvery,
    Map<String, Duration> slowTags,
    Map<String, String> products,
    Map<String, Double> inventory,
    List<Happening> happenings) {
  /** The shortest run. */
  public static final double FEWEST_DAYS = 0.001;

  /** The longest run. */
  public static final int MAX_DAYS = 3660;

  static final Duration SAMPLE_EVERY = Duration.ofMinutes(1);
  private static final int ORDER_BOOK_DAYS = 30;

  /** Copies the collections. */
  public Scenario {
    slowTags = Map.copyOf(slowTags);
    products = Map.copyOf(products);
    inventory = Map.copyOf(inventory);
    happenings = List.copyOf(happenings);
  }

  /** Returns one in which nothing happens: each line on its first product, with no stock. */
  public static Scenario calm(Plant plant, Instant start, Instant end) {
    Map<String, String> products = new HashMap<>();
    SiteLines.of(plant).forEach((line, its) -> products.put(line, its.products().get(0).name()));
    return new Scenario(start, end, SAMPLE_EVERY, Map.of(), products, Map.of(), List.of());
  }

  /**
   * Returns what a scenario calls a line's parameter: {@code R1.k} at a site, and else {@code k}.
   */
  public static String parameter(String line, String name) {
    return line.equals(SiteLines.ONLY) ? name : line + "." + name;
  }

  /** Returns what a line is on at the start. */
  public String product(String line) {
    return Objects.requireNonNull(products.get(line), line);
  }

  /**
   * Returns one in which everything is drawn.
   *
   * @param days null for one horizon, or 30 days of an order book
   */
  public static Scenario drawn(Plant plant, List<TagMap> maps, @Nullable Double days, long seed) {
    Instant start = maps.get(0).horizonStart();
    Instant end = end(plant, start, days);
    return calm(plant, start, end)
        .with(new Chance(plant, maps, seed, start, end).draw(EnumSet.allOf(Chance.Subject.class)));
  }

  /** Draws one for a single tag map. */
  public static Scenario drawn(Plant plant, TagMap map, @Nullable Double days, long seed) {
    return drawn(plant, List.of(map), days, seed);
  }

  /** Returns this scenario with more happenings. */
  public Scenario with(List<? extends Happening> more) {
    List<Happening> all = new ArrayList<>(happenings);
    all.addAll(more);
    return new Scenario(start, end, sampleEvery, slowTags, products, inventory, all);
  }

  static Instant end(Plant plant, Instant start, @Nullable Double days) {
    double usual = plant.planning().isPresent() ? 24 * ORDER_BOOK_DAYS : plant.horizonHours();
    return Dispatch.after(start, days == null ? usual : 24 * days);
  }
}
