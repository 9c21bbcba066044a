package dev.precut.solver.text.sheet;

import dev.precut.solver.text.Words;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a plant's products under the names that spreadsheets give them, and tells a slip of the pen
 * from another line's product.
 */
public final class ProductNames {
  private static final int SEVERAL = -1;
  private static final int LONGEST = 300;
  private static final Pattern PADDED = Pattern.compile("0+[0-9]+");
  private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+");

  /** Odoo's "[code] name", NetSuite's "parent : name", and the common "code - name". */
  private static final List<Pattern> COMPOUNDS =
      List.of(
          Pattern.compile("\\[(.+?)] *(.+)"),
          Pattern.compile(".+ : (.+)"),
          Pattern.compile("(\\S+): .+"),
          Pattern.compile("(\\S*[0-9]{3}\\S*) [-\u2013] .+"));

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();
  private final Map<String, String> lookAlikes = new HashMap<>();

  /** Takes the plant's names. */
  public ProductNames(List<String> names) {
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      exact.put(names.get(i), i);
      loose.merge(loose(names.get(i)), i, (first, second) -> SEVERAL);
      lookAlikes.putIfAbsent(looks(names.get(i)), names.get(i));
    }
  }

  /** Returns the plant's names. */
  public List<String> all() {
    return names;
  }

  /** Returns the product's index, whatever the letter case or zero padding; -1 if it is none. */
  public int find(String text) {
    int found = whole(text);
    if (found >= 0 || text.indexOf(' ') < 0 || text.length() > LONGEST) {
      return found;
    }
    for (Pattern compound : COMPOUNDS) {
      Matcher parts = compound.matcher(text);
      for (int part = 1; found < 0 && part <= parts.groupCount() && parts.matches(); part++) {
        found = whole(parts.group(part));
      }
    }
    return found;
  }

  private int whole(String text) {
    Integer found = exact.get(text);
    return found != null ? found : loose.getOrDefault(loose(text), -1);
  }

  /**
   * Returns the product that an unknown name is likely a slip for. Another number, as in G05 beside
   * G04, or another short code, as in LDPE beside HDPE, is another product.
   */
  public Optional<String> slipFor(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    List<String> typed = tokens(text);
    return Optional.ofNullable(lookAlikes.get(looks(text)))
        .or(() -> names.stream().filter(name -> isMisspelt(typed, tokens(name))).findFirst());
  }

  private static boolean isMisspelt(List<String> typed, List<String> known) {
    if (typed.size() != known.size()) {
      return false;
    }
    int slips = 0;
    for (int i = 0; i < known.size(); i++) {
      String word = known.get(i);
      if (word.equalsIgnoreCase(typed.get(i))) {
        continue;
      }
      boolean isCode =
          Character.isDigit(word.charAt(0))
              || word.length() < (word.equals(word.toUpperCase(Locale.ROOT)) ? 5 : 3);
      if (isCode
          || Words.distance(loose(word), loose(typed.get(i))) > (word.length() < 8 ? 1 : 2)) {
        return false;
      }
      slips++;
    }
    return slips == 1;
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Returns a name without its punctuation and padding, and with O as 0, and I and l as 1. */
  private static String looks(String text) {
    return loose(text)
        .replaceAll("(?<=[0-9])\\.0$|[^\\p{L}0-9+]", "")
        .replace('o', '0')
        .replaceAll("[il]", "1")
        .replaceAll("(?<![0-9])0+(?=[0-9])", "");
  }

  private static String loose(String text) {
    return unpadded(Normalizer.normalize(text, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
  }

  /** Returns a whole number without its leading zeros, and any other text as it is. */
  public static String unpadded(String text) {
    return text.startsWith("0") && PADDED.matcher(text).matches()
        ? text.replaceFirst("^0+(?=.)", "")
        : text;
  }
}
