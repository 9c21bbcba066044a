package dev.precut.historian.fit.lags;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses the products of a plant made of lags, and which quantities they hold on target. */
final class Recipes {
  /** A quantity can have a target if an input of its own moves it by this share of its range. */
  private static final double LEAST_REACH = 0.05;

  final List<Trend> inputs;

  /** Each product's value of every input. */
  final Map<String, double[]> byProduct = new LinkedHashMap<>();

  /** The quantities that have a target, by the index of the input that each decides. */
  final Map<Integer, LagModel> targets = new LinkedHashMap<>();

  /** Takes models of which at least one has an effect, and the products that the tag map knows. */
  Recipes(Trends trends, List<LagModel> models, List<String> names) {
    inputs = trends.held(Tag.Role.INPUT);
    pair(models);
    double[] hours = trends.hours().toArray();
    for (Trend product : trends.held(Tag.Role.PRODUCT)) {
      for (int j = 0; j < names.size(); j++) {
        int index = j;
        double[] during = Arrays.stream(hours).filter(hour -> product.at(hour) == index).toArray();
        if (during.length > 0) {
          byProduct.put(names.get(j), usual(during));
        }
      }
    }
    if (byProduct.isEmpty()) {
      spread(names, hours);
    }
  }

  /** Pairs quantities with inputs by elimination with full pivoting, so the targets can be met. */
  private void pair(List<LagModel> models) {
    int width = inputs.size();
    double[] reach = new double[models.size() * width];
    for (int at = 0; at < reach.length; at++) {
      LagModel model = models.get(at / width);
      Trend input = inputs.get(at % width);
      double gain = model.gain(input);
      reach[at] = gain == 0 ? 0 : gain * Effect.span(input) / Effect.span(model.sensor());
    }
    while (true) {
      double[] left = reach.clone();
      int pivot =
          IntStream.range(0, left.length)
              .boxed()
              .max(Comparator.comparingDouble(at -> Math.abs(left[at])))
              .orElseThrow();
      if (Math.abs(left[pivot]) < LEAST_REACH && !targets.isEmpty()) {
        return;
      }
      int row = pivot / width;
      int column = pivot % width;
      targets.put(column, models.get(row));
      Arrays.setAll(
          reach,
          at ->
              left[at]
                  - left[at / width * width + column]
                      * left[row * width + at % width]
                      / left[pivot]);
    }
  }

  /** Spreads two or more products over the middle half of the way from low inputs to high ones. */
  private void spread(List<String> known, double[] hours) {
    List<String> names = new ArrayList<>(known);
    for (String name : List.of("Low", "High")) {
      if (names.size() < 2 && !names.contains(name)) {
        names.add(name);
      }
    }
    LagModel first = targets.values().iterator().next();
    double[] gains = inputs.stream().mapToDouble(first::gain).toArray();
    List<double[]> settings =
        Arrays.stream(hours)
            .mapToObj(hour -> inputs.stream().mapToDouble(input -> input.at(hour)).toArray())
            .sorted(Comparator.comparingDouble(setting -> product(gains, setting)))
            .toList();
    int last = settings.size() - 1;
    double usual =
        product(gains, settings.get(last - last / 20)) - product(gains, settings.get(last / 20));
    int rare = usual > 10 * first.sensor().noise() ? last / 20 : 0;
    double[] low = settings.get(rare);
    double[] high = settings.get(last - rare);
    for (int j = 0; j < names.size(); j++) {
      double share = 0.25 + 0.5 * j / (names.size() - 1);
      double[] recipe = new double[low.length];
      Arrays.setAll(recipe, a -> low[a] + share * (high[a] - low[a]));
      byProduct.put(names.get(j), rounded(recipe));
    }
  }

  private static double product(double[] gains, double[] setting) {
    return IntStream.range(0, gains.length).mapToDouble(a -> gains[a] * setting[a]).sum();
  }

  private double[] usual(double[] hours) {
    return rounded(
        inputs.stream()
            .mapToDouble(
                input -> Trend.quantile(Arrays.stream(hours).map(input::at).toArray(), 0.5))
            .toArray());
  }

  /** An input that a target decides is also kept off zero, where it could not go either way. */
  private double[] rounded(double[] recipe) {
    for (int a = 0; a < recipe.length; a++) {
      double span = Effect.span(inputs.get(a));
      boolean lifted = targets.containsKey(a) && Effect.range(inputs.get(a)).getMin() >= 0;
      recipe[a] = Effect.rounded(lifted ? Math.max(recipe[a], span / 50) : recipe[a], span / 200);
    }
    return recipe;
  }

  /** Returns a quantity's target under a recipe. */
  double target(LagModel model, double[] recipe) {
    return Effect.rounded(steady(model, recipe), tolerance(model) / 10);
  }

  /** Returns where a quantity settles under a recipe. */
  private double steady(LagModel model, double[] recipe) {
    return model.base()
        + IntStream.range(0, recipe.length)
            .mapToDouble(
                a -> model.gain(inputs.get(a)) * (recipe[a] - Effect.centre(inputs.get(a))))
            .sum();
  }

  /** Returns half the width of a quantity's specification: above its noise, if there is room. */
  double tolerance(LagModel model) {
    double[] levels =
        byProduct.values().stream().mapToDouble(each -> steady(model, each)).sorted().toArray();
    double room = Math.max(levels[levels.length - 1] - levels[0], Effect.span(model.sensor()) / 4);
    double width = Math.min(Math.max(4 * model.sensor().noise(), room / 20), room / 5);
    return Effect.rounded(width, width);
  }

  /** Returns an input's bounds: as recorded, and with room to correct each recipe either way. */
  double[] bounds(int input) {
    double min = Effect.range(inputs.get(input)).getMin();
    double max = Effect.range(inputs.get(input)).getMax();
    double room = (max > min ? max - min : max == 0 ? 1 : Math.abs(max) / 10) / 10;
    double[] bounds = {min, max};
    for (double[] recipe : byProduct.values()) {
      bounds[0] = Math.min(bounds[0], Effect.rounded(recipe[input] - room, room / 10));
      bounds[1] = Math.max(bounds[1], Effect.rounded(recipe[input] + room, room / 10));
    }
    // What was never below zero is most likely a flow or a power.
    bounds[0] = min >= 0 ? Math.max(0, bounds[0]) : bounds[0];
    return bounds;
  }
}
