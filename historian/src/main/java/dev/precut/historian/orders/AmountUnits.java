package dev.precut.historian.orders;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns amounts into the plant's unit, which the plant file does not name. So a book in one unit is
 * taken to be in the plant's, and one in several needs the user's word.
 *
 * @param given by the name of a unit, how many of the plant's units it is
 */
record AmountUnits(Map<String, Double> given) {
  private record Size(String of, double size) {}

  /** A bare "ton" may be metric, short or long, so it converts to nothing. */
  private static final Map<String, Size> KNOWN =
      known(
          Map.of(
              "t to mt tne tonne tonnes tonnen", new Size("kg", 1000),
              "kg kgs kgm kilo kilogram kilograms kilogramm", new Size("kg", 1),
              "g gram grams gramm", new Size("kg", 0.001),
              "lb lbs pound pounds", new Size("kg", 0.45359237),
              "l ltr liter liters litre litres", new Size("l", 1),
              "hl", new Size("l", 100),
              "m3 cbm", new Size("l", 1000),
              "ton tons", new Size("ton", 1),
              "m mtr meter meters metre metres lfm", new Size("m", 1),
              "ea each pc pcs pce piece pieces st stk stuck nos unit units einheit einheiten",
                  new Size("piece", 1)));

  private static final Pattern IN_HEADING =
      Pattern.compile(
          "(?i)(?<![\\p{L}0-9.])(t|mt|kgs?|lbs?|tonnes?|tonnen|tons?|lit(?:re|er)s?|m[3\u00B3]|pcs"
              + "|(?<=[(\\[])(?:to|l|g|hl)(?=[)\\]]))(?![\\p{L}0-9])");

  private static Map<String, Size> known(Map<String, Size> groups) {
    Map<String, Size> all = new HashMap<>();
    groups.forEach(
        (names, size) -> List.of(names.split(" ", -1)).forEach(name -> all.put(name, size)));
    return all;
  }

  /** Returns a heading with "qty" for its unit, which shows that it is no money. */
  static String marked(String heading) {
    return IN_HEADING.matcher(heading).replaceAll("qty").replaceFirst("(?i) in qty$", " qty");
  }

  /** Returns the unit that a heading names; usually empty. */
  static String in(String heading) {
    Matcher unit = IN_HEADING.matcher(heading);
    return unit.find() ? unit.group() : "";
  }

  static boolean isMass(String unit) {
    return size(unit).of().equals("kg");
  }

  /** Returns whether two names are of one unit, or either is missing. */
  static boolean agree(String unit, String other) {
    return unit.isEmpty() || other.isEmpty() || size(unit).equals(size(other));
  }

  /** Returns how many of the plant's units one of these is, where the user has said so. */
  Optional<Double> factor(String unit) {
    Size size = size(unit);
    return given.entrySet().stream()
        .filter(entry -> size(entry.getKey()).of().equals(size.of()))
        .min(Comparator.comparing(entry -> !size(entry.getKey()).equals(size)))
        .map(entry -> entry.getValue() * size.size() / size(entry.getKey()).size());
  }

  /**
   * Refuses the units of a book unless each has a factor, or all are one that is understood.
   *
   * @param units as they are written; an empty one stands for rows without
   */
  void check(Collection<String> units, String place) {
    List<String> named = units.stream().filter(unit -> !unit.isEmpty()).toList();
    List<String> open = named.stream().filter(unit -> factor(unit).isEmpty()).toList();
    boolean mixed = named.stream().map(AmountUnits::size).distinct().count() > 1;
    if (open.isEmpty()) {
      if (units.contains("") && named.stream().anyMatch(unit -> factor(unit).orElseThrow() != 1)) {
        throw new BadInputException(
            "%s: some amounts are in %s, and some have no unit. Fill those in."
                .formatted(place, Words.list(named)));
      }
      return;
    }
    String first = open.get(0);
    if (mixed || !given.isEmpty() || !KNOWN.containsKey(key(first))) {
      throw new BadInputException(
          "%s: the amounts are in %s, and the plant's unit is not known. Say how many of its units each is: %s. One of t, kg and lb settles the others."
              .formatted(
                  place,
                  Words.list(named),
                  String.join(
                      " ",
                      open.stream()
                          .limit(5)
                          .map(unit -> "--unit " + Words.quote(unit) + "=NUMBER")
                          .toList())));
    }
  }

  private static Size size(String unit) {
    return KNOWN.getOrDefault(key(unit), new Size("other " + key(unit), 1));
  }

  private static String key(String unit) {
    return Vocabulary.squeezed(
        unit.toLowerCase(Locale.ROOT).replace("(en)", "").replace("(s)", ""));
  }
}
