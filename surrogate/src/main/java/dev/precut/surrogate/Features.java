package dev.precut.surrogate;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a model knows of an event. For the paper's problem these are the features of Section 5.2,
 * without the number of cuts, and for an order book a summary of it. The parameters follow.
 */
public final class Features {
  private Features() {}

  /** Returns the names of a plant's features, in order. */
  public static List<String> names(Plant plant) {
    List<String> names = new ArrayList<>();
    boolean book = plant.planning().isPresent();
    names.add(book ? "hoursToDispatch" : "elapsedHours");
    plant.states().forEach(state -> names.add("state." + state.name()));
    plant.inputs().forEach(input -> names.add("inputs." + input.name()));
    if (book) {
      names.addAll(BookSummary.NAMES);
    } else {
      plant.products().forEach(product -> names.add("demand." + product.name()));
      plant.products().forEach(product -> names.add("inventory." + product.name()));
      names.add("mode");
    }
    plant.parameters().keySet().stream().sorted().forEach(name -> names.add("parameters." + name));
    return List.copyOf(names);
  }

  /** Returns an event's features, in the order of {@link #names}. */
  public static double[] of(CompleteDisturbance event) {
    Plant plant = event.plant();
    double[] state = event.state();
    double[] inputs = event.inputs();
    int products = plant.products().size();
    boolean book = plant.planning().isPresent();
    int market = 1 + state.length + inputs.length;
    int parameters = market + (book ? BookSummary.NAMES.size() : 2 * products + 1);
    double[] features = new double[parameters + plant.parameters().size()];
    System.arraycopy(state, 0, features, 1, state.length);
    System.arraycopy(inputs, 0, features, 1 + state.length, inputs.length);
    if (book) {
      BookWindow window = new BookWindow(event);
      features[0] = window.dispatchHour(0);
      System.arraycopy(BookSummary.of(window), 0, features, market, BookSummary.NAMES.size());
    } else {
      features[0] = event.event().elapsedHours();
      for (int product = 0; product < products; product++) {
        features[market + product] = event.demand(product);
        features[market + products + product] = event.inventory(product);
      }
      features[parameters - 1] = event.mode() == Mode.TRANSITION ? 1 : 0;
    }
    // By name, since their order in the file is no part of a fingerprint.
    String[] names = plant.parameters().keySet().toArray(new String[0]);
    Arrays.sort(names);
    for (String name : names) {
      features[parameters++] = Objects.requireNonNull(plant.parameters().get(name));
    }
    return features;
  }

  static Map<String, Double> byName(CompleteDisturbance event) {
    List<String> names = names(event.plant());
    double[] values = of(event);
    Map<String, Double> features = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      features.put(names.get(i), values[i]);
    }
    return features;
  }
}
