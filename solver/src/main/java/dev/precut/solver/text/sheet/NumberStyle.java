package dev.precut.solver.text.sheet;

import java.util.regex.Pattern;

/** What a cell's format shows its number as. */
enum NumberStyle {
  NUMBER,
  DATE,
  /** With a time of day, or as a length of time. */
  CLOCK;

  /** Quoted text, colours and locales, and the character after an escape, a pad or a fill. */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|General|Standard");

  private static final Pattern CLOCK_PART = Pattern.compile("(?i)[hs]|\\[m");
  private static final Pattern DATE_PART = Pattern.compile("(?i)[dmy]");

  /** A digit's placeholder, but for the fractions of a second. */
  private static final Pattern DIGIT = Pattern.compile("(?i)#|(?<!s]?[.,]0{0,8})0");

  static NumberStyle of(String format) {
    String letters = LITERALS.matcher(format).replaceAll("");
    if (DIGIT.matcher(letters).find()) {
      return NUMBER;
    }
    if (CLOCK_PART.matcher(letters).find()) {
      return CLOCK;
    }
    return DATE_PART.matcher(letters).find() ? DATE : NUMBER;
  }

  /** Returns the style of a format that files name only by its number, as ECMA-376 lists them. */
  static NumberStyle builtIn(int id) {
    if ((id >= 18 && id <= 22) || (id >= 45 && id <= 47)) {
      return CLOCK;
    }
    boolean eastAsian = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return eastAsian || (id >= 14 && id <= 17) ? DATE : NUMBER;
  }
}
