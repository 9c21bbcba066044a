package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.Modes;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A plant's products under one set of parameters.
 *
 * @param invalid by product, the error of each that has no valid steady state
 */
record ProductRange(
    List<Product> products, List<Lazy<Modes>> modes, Map<Integer, InvalidPlantException> invalid) {
  /** The start of an error up to its problem: the file, the line and the product. */
  private static final Pattern PLACE = Pattern.compile("^.*?:\\d+: (product \".*?\": )?");

  /** Works out the products under the file's own parameters, where every one must be valid. */
  static ProductRange of(Description file, Dynamics dynamics) {
    OperatingPoints points =
        new OperatingPoints(file.model(), file.limits(), file.model().constants);
    ProductRange range = new ProductRange(new ArrayList<>(), new ArrayList<>(), Map.of());
    for (Recipe recipe : file.recipes()) {
      range.add(
          file,
          dynamics,
          file.process().states().isEmpty()
              ? recipe.at(List.of(), List.of(), tableRate(file, recipe))
              : points.fromGuess(recipe));
    }
    return range.frozen();
  }

  /** A site's product has the rate of its fastest line. */
  private static double tableRate(Description file, Recipe recipe) {
    return file.lines().values().stream()
        .flatMap(line -> line.products().stream())
        .filter(product -> product.name().equals(recipe.name()))
        .mapToDouble(Product::rate)
        .max()
        .orElse(recipe.tableRate());
  }

  /** Returns what these products become under other parameters. */
  ProductRange under(Description file, Map<String, Double> parameters, Dynamics dynamics) {
    OperatingPoints points = new OperatingPoints(file.model(), file.limits(), parameters);
    ProductRange range = new ProductRange(new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
    for (int j = 0; j < products.size(); j++) {
      try {
        range.add(file, dynamics, points.continuing(file.recipes().get(j), products.get(j)));
      } catch (InvalidPlantException e) {
        range.invalid.put(j, e);
        range.products.add(products.get(j));
        range.modes.add(modes.get(j));
      }
    }
    return range.frozen();
  }

  private ProductRange frozen() {
    return new ProductRange(List.copyOf(products), List.copyOf(modes), invalid);
  }

  private void add(Description file, Dynamics dynamics, Product product) {
    Recipe recipe = file.recipes().get(products.size());
    Lazy<Modes> found =
        new Lazy<>(
            () ->
                Modes.of(
                    dynamics,
                    product.steadyState().size(),
                    i -> !file.model().slow.contains(file.process().states().get(i).name()),
                    Recipe.point(product.steadyState(), product.inputs())));
    if (!recipe.spec().isEmpty()) {
      refuseUnheld(
          recipe,
          found.get(),
          file.process().states().stream()
              .filter(state -> !file.model().slow.contains(state.name()))
              .toList());
    }
    products.add(product);
    modes.add(found);
  }

  /** A spec alone will do only where the product's own inputs bring every state to rest on it. */
  private static void refuseUnheld(Recipe recipe, Modes found, List<State> states) {
    List<String> free =
        states.stream()
            .filter(state -> Double.isInfinite(state.tolerance()))
            .map(State::name)
            .toList();
    if (found.isUnstable() && !free.isEmpty()) {
      throw recipe
          .place()
          .error(
              "its steady state is unstable, so its own inputs cannot hold it within its spec. A controller is assumed once every state has a tolerance: give one to "
                  + Words.list(free)
                  + ".");
    }
    if (found.growth() == 0 && free.size() == states.size()) {
      throw recipe
          .place()
          .error(
              "its own inputs do not bring every state back to its steady state, as with a level that only integrates flows. Give each such state a tolerance.");
    }
  }

  void refuseInvalid() {
    if (!invalid.isEmpty()) {
      throw new InvalidPlantException(
          String.valueOf(invalid.values().iterator().next().getMessage()));
    }
  }

  Optional<String> leftOut(int product) {
    return invalid.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(invalid.get(product))
            .map(error -> PLACE.matcher(String.valueOf(error.getMessage())).replaceFirst(""));
  }
}
