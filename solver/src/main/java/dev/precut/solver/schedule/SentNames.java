package dev.precut.solver.schedule;

import dev.precut.solver.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Checks the names in an event's maps against its plant's. */
final class SentNames {
  private SentNames() {}

  /** Refuses a name that the plant does not have. */
  static <T> void check(
      String field,
      String kind,
      Map<String, Double> sent,
      List<T> known,
      Function<T, String> nameOf) {
    int matched = 0;
    for (T each : known) {
      matched += sent.containsKey(nameOf.apply(each)) ? 1 : 0;
    }
    if (matched < sent.size()) {
      List<String> names = known.stream().map(nameOf).toList();
      String unknown =
          sent.keySet().stream().filter(name -> !names.contains(name)).findFirst().orElseThrow();
      throw CompleteDisturbance.refuse(
          "%s: unknown %s %s. %s",
          field, kind, Words.quote(unknown), Words.suggest(unknown, names));
    }
  }

  /**
   * Returns the entries that the plant has, and notes the first that it lacks. This is for the
   * fields that release 0.1 ignored, in which a producer may still send something of its own.
   */
  static Map<String, Double> known(
      String field, String kind, Map<String, Double> sent, List<String> names, List<String> notes) {
    Map<String, Double> kept = new LinkedHashMap<>(sent);
    kept.keySet().retainAll(names);
    sent.keySet().stream()
        .filter(name -> !kept.containsKey(name))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    "%s: the unknown %s %s is ignored. %s"
                        .formatted(field, kind, Words.quote(name), Words.suggest(name, names))));
    return kept;
  }
}
