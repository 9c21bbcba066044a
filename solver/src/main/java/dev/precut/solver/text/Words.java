package dev.precut.solver.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pieces of a message that show users their own names and numbers. */
public final class Words {
  private static final int LONGEST_QUOTE = 120;
  private static final int LONGEST_LIST = 16;
  private static final MathContext DIGITS = new MathContext(10);

  private Words() {}

  /** Returns the text in quotes, on one line, and cut short if it is long. */
  public static String quote(String text) {
    String shown =
        text.codePointCount(0, text.length()) > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
            : text;
    return '"' + printable(shown) + '"';
  }

  /** Returns the text with line breaks and other invisible characters written as escapes. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        shown.append("\\n");
      } else if (c == '\t') {
        shown.append("\\t");
      } else if (isInvisible(c)) {
        shown.append(String.format("\\u%04X", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  private static boolean isInvisible(char c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /** Returns a number as a person would write it, to ten digits at most. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e-6 && size < 1e12
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Returns a sentence that offers the known name nearest to an unknown one, or lists them all. */
  public static String suggest(String unknown, Collection<String> known) {
    return nearest(unknown, known)
        .map(name -> "Did you mean " + quote(name) + "?")
        .orElseGet(() -> known.isEmpty() ? "There are none." : "Use one of: " + list(known) + ".");
  }

  /**
   * Returns where a name stands as it is written, or else in one other letter case; -1 if nowhere.
   */
  public static int indexOf(String name, List<String> known) {
    int found = known.indexOf(name);
    if (found >= 0) {
      return found;
    }
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).equalsIgnoreCase(name)) {
        if (found >= 0) {
          return -1;
        }
        found = i;
      }
    }
    return found;
  }

  /** Returns the names, separated by commas, and cut short if they are many. */
  public static String list(Collection<String> names) {
    return names.stream()
            .limit(LONGEST_LIST)
            .map(Words::printable)
            .collect(Collectors.joining(", "))
        + (names.size() > LONGEST_LIST ? ", ..." : "");
  }

  /** Returns the known name that an unknown one is likely a slip for, unless several are. */
  public static Optional<String> nearest(String unknown, Collection<String> known) {
    String typed = fold(unknown);
    int least = Math.min(3, (typed.length() + 1) / 3) + 1;
    Optional<String> nearest = Optional.empty();
    for (String name : known) {
      String folded = fold(name);
      if (Math.abs(folded.length() - typed.length()) > least || typed.length() > LONGEST_QUOTE) {
        continue;
      }
      int distance = distance(typed, folded);
      if (distance <= least) {
        nearest = distance < least ? Optional.of(name) : Optional.empty();
        least = distance;
      }
    }
    return nearest;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  public static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int substitution = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(substitution, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
