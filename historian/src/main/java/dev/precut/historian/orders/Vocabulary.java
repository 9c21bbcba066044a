package dev.precut.historian.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Looks up headings, statuses and the like in {@code vocabulary.txt}, which explains its form. */
final class Vocabulary {
  /**
   * What a heading says.
   *
   * @param rank among headings of one meaning, the lower is the better
   */
  record Sense(Meaning meaning, int rank) {}

  private record Entry(String key, Pattern pattern) {}

  private static final int LONGEST = 80;
  private static final List<Entry> ENTRIES = load();
  private static final List<Entry> HEADINGS =
      ENTRIES.stream().filter(entry -> Character.isUpperCase(entry.key().charAt(0))).toList();
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}0-9]");
  private static final Pattern CURRENCY =
      Pattern.compile("(?i)\\p{Sc}|(?<!\\p{L})(euro?|usd|gbp|chf|inr|mw)(?!\\p{L})");

  /** What exports add to say that a field belongs to an order's lines, or is in UTC. */
  private static final Pattern PADDING =
      Pattern.compile(
          "(?i)^(order[ _]?lines?|auftrags(positionen|zeilen))/(?!delivery quantity)"
              + "|^(sum of|summe von) |^(sales|sop)?order\\w*\\.(?!n|id)"
              + "|\\((sales order )?(items?|position|pos\\.?|header|kopf|line)\\)"
              + "|(?<![a-z])(utc|gmt)(?![a-z])");

  private static final Pattern REMARK =
      Pattern.compile("(?i)\\([^)]*\\)|\\[[^]]*]|[,/].*| in \\S+$|(?<![a-z])(utc|gmt)(?![a-z])");

  private Vocabulary() {}

  /** Tries the whole heading, then the field of a path like "Lines.Qty", then its main part. */
  static Sense sense(String heading) {
    if (heading.length() <= LONGEST && heading.chars().anyMatch(Character::isLetter)) {
      String text = PADDING.matcher(heading).replaceAll("");
      String whole = AmountUnits.marked(CURRENCY.matcher(text).replaceAll(" eur "));
      for (String form :
          List.of(whole, whole.replaceFirst(".*(\\w\\.(?=\\w)| : )", ""), bare(text))) {
        String squeezed = squeezed(form);
        for (int rank = 0; rank < HEADINGS.size(); rank++) {
          if (HEADINGS.get(rank).pattern().matcher(squeezed).matches()) {
            return new Sense(Meaning.valueOf(HEADINGS.get(rank).key()), rank);
          }
        }
      }
    }
    return new Sense(Meaning.UNKNOWN, HEADINGS.size());
  }

  /** Returns a heading without its unit or remark, as in "Amount (t)" or "Due, UTC". */
  static String bare(String heading) {
    return heading.length() > LONGEST ? "" : REMARK.matcher(heading).replaceAll("");
  }

  static boolean is(String key, String text) {
    return rank(key, text) >= 0;
  }

  /** Returns how well a text fits a key: the lower the better, and -1 is not at all. */
  static int rank(String key, String text) {
    String squeezed = text.length() > LONGEST ? "" : squeezed(text);
    for (int rank = 0; rank < ENTRIES.size(); rank++) {
      Entry entry = ENTRIES.get(rank);
      if (entry.key().equals(key) && entry.pattern().matcher(squeezed).matches()) {
        return rank;
      }
    }
    return -1;
  }

  static String squeezed(String text) {
    String lower =
        text.toLowerCase(Locale.ROOT).replace("#", "no").replace("%", "pct").replace("ß", "ss");
    return SEPARATORS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD)).replaceAll("");
  }

  private static List<Entry> load() {
    String text;
    try (InputStream file = Vocabulary.class.getResourceAsStream("vocabulary.txt")) {
      text = new String(Objects.requireNonNull(file).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> pieces = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (String line : text.lines().filter(any -> any.matches("[^#].*")).toList()) {
      List<String> words = List.of(line.split(" +", -1));
      String key = words.get(0);
      for (String word : words.subList(1, words.size())) {
        String expression = word;
        for (Map.Entry<String, String> piece : pieces.entrySet()) {
          expression = expression.replace(piece.getKey(), "(?:" + piece.getValue() + ")");
        }
        if (key.startsWith("{")) {
          pieces.merge(key, expression, (first, next) -> first + "|" + next);
        } else {
          entries.add(new Entry(key, Pattern.compile(expression)));
        }
      }
    }
    return List.copyOf(entries);
  }
}
