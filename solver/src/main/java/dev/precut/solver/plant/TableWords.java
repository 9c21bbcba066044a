package dev.precut.solver.plant;

import dev.precut.solver.plant.PairTable.Measure;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The words, in English and German, by which a plant's spreadsheet says what it holds. */
final class TableWords {
  static final String FROM = "from|von|prev|previous|predecessor|vorgänger\\p{L}*|old|source";
  static final String TO = "to|nach|auf|zu|next|successor|nachfolger\\p{L}*|new|target";

  /** How many of each unit of time make an hour. */
  static final Map<String, Double> PER_HOUR =
      Map.of("hours", 1.0, "minutes", 60.0, "seconds", 3600.0, "days", 1 / 24.0);

  private static final Map<String, Pattern> UNITS =
      Map.of(
          "hours", word("h|hh|hrs?|hours?|std|\\p{L}*stunden?"),
          "minutes", word("mins?|minutes?|\\p{L}*minuten|mm ss"),
          "seconds", word("secs?|sek|seconds|\\p{L}*sekunden"),
          "days", word("days|tagen?"));
  private static final Pattern LETTER_UNIT =
      Pattern.compile("(?i)(?:^|[(\\[_]| in )([smd])[)\\]]?$");
  private static final Pattern TIME = word("times?|duration|\\p{L}*(dauer|zeit|zeiten)");
  private static final Pattern MONEY =
      word("costs?|price|\\p{L}*kosten|eur|euros?|usd|gbp|chf|\\p{Sc}");
  private static final Set<String> NOTHING = Set.of("", "-", "\u2013", "\u2014", "n/a", "na");
  private static final Pattern CROSS =
      Pattern.compile("(?iu)x+|[\u00D7\u2717\u2718]|forbidden|not allowed|never|verboten|gesperrt");

  private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc}\\h*|\\h*\\p{Sc}$");

  /**
   * The headings of a sheet of products or lines, without their spaces, by the plant file's key.
   */
  private static final Map<String, String> HEADINGS =
      Map.ofEntries(
          Map.entry(
              "product",
              "(product|grade|material|item|article|sku|produkt|artikel|sorte)(name|code|no|number|id)?"),
          Map.entry("line", "(production)?line|machine|linie|anlage|maschine"),
          Map.entry("family", "(product)?(family|group)|familie"),
          Map.entry("rate", "(production|run)?rate|throughput|output|leistung|durchsatz"),
          Map.entry("price", "(unit|sales|selling)?price|(verkaufs)?preis"),
          Map.entry(
              "operatingCost", "(operating|production|variable|unit)?costs?|(herstell)?kosten"),
          Map.entry("holdingCost", "(holding|storage)costs?|lagerkosten"),
          Map.entry("lateCost", "late(ness)?costs?|verzugskosten"),
          Map.entry("minRun", "min(imum)?run(hours|time)?|mindestlaufzeit"),
          Map.entry("maxRun", "max(imum)?run(hours|time)?"),
          Map.entry("maxStock", "max(imum)?stock|tank(size)?|höchstbestand"),
          Map.entry("surplusValue", "surplusvalue"));

  private TableWords() {}

  /** Returns the key that a heading stands for, whatever its unit; empty if there is none. */
  static String heading(String text) {
    String bare =
        spaced(text.replaceFirst("(?is)[(\\[/,\\\\].*| (per|in) .*", "").replaceAll("\\d", "x"))
            .replace(" ", "");
    return HEADINGS.entrySet().stream()
        .filter(entry -> bare.matches(entry.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  static String withoutCurrency(String text) {
    return CURRENCY.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("");
  }

  static Pattern word(String alternatives) {
    return Pattern.compile("(?<!\\S)(?:" + alternatives + ")(?!\\S)");
  }

  /** Returns the words of a heading in lower case, parted by single spaces. */
  static String spaced(String text) {
    return text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\p{Sc}\u2193]", " $0 ")
        .replaceAll("[^\\p{L}\\p{Sc}\u2193]+", " ")
        .strip();
  }

  /** Returns the units of time that some texts name. */
  static Set<String> units(List<String> texts) {
    Set<String> found = new TreeSet<>();
    for (String text : texts) {
      String words = spaced(text).replace("hh mm ss", "h").replace("h mm ss", "h");
      // Before other words, as in "min. hours", it may be short for minimum.
      String rest = words.replaceFirst("^min (?=\\S)", "");
      UNITS.forEach(
          (unit, pattern) -> {
            if (pattern.matcher(rest).find()) {
              found.add(unit);
            }
          });
      LETTER_UNIT
          .matcher(text)
          .results()
          .map(letter -> letter.group(1).toLowerCase(Locale.ROOT))
          .forEach(s -> found.add(s.equals("s") ? "seconds" : s.equals("m") ? "minutes" : "days"));
      if (found.isEmpty() && !rest.equals(words)) {
        found.addAll(List.of("hours", "minutes"));
      }
    }
    return found;
  }

  /** Returns whether a heading names a measure. "Cost per hour" names money, and no time. */
  static boolean names(String text, Measure measure) {
    boolean money = MONEY.matcher(spaced(text)).find();
    return measure == Measure.COST
        ? money
        : !money && (TIME.matcher(spaced(text)).find() || !units(List.of(text)).isEmpty());
  }

  static boolean isNothing(String cell) {
    return NOTHING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isCross(String cell) {
    return CROSS.matcher(cell).matches();
  }
}
