package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A plant's most recently used variants, by their constants. Thread-safe. */
final class Variants {
  private static final int KEPT = 64;

  private final Map<Map<String, Double>, Plant> recent = new LinkedHashMap<>(16, 0.75f, true);

  Plant get(Map<String, Double> parameters, Supplier<Plant> source) {
    synchronized (recent) {
      Plant known = recent.get(parameters);
      if (known != null) {
        return known;
      }
    }
    Plant variant = source.get();
    synchronized (recent) {
      recent.put(parameters, variant);
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return variant;
  }

  /** Returns the parameters with other values for some, or refuses a name or a value. */
  static Map<String, Double> merged(Map<String, Double> parameters, Map<String, Double> values) {
    Map<String, Double> merged = new LinkedHashMap<>(parameters);
    values.forEach(
        (name, value) -> {
          if (!parameters.containsKey(name)) {
            throw new InvalidPlantException(
                "unknown parameter %s. %s"
                    .formatted(Words.quote(name), Words.suggest(name, parameters.keySet())));
          }
          if (!Double.isFinite(value)) {
            throw new InvalidPlantException(
                "parameter %s is %s. It must be a finite number."
                    .formatted(Words.quote(name), value));
          }
          // Adding zero turns -0.0 into 0.0, which would otherwise count as another value.
          merged.put(name, value + 0.0);
        });
    return merged;
  }
}
