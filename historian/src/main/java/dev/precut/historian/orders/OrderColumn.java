package dev.precut.historian.orders;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.SheetRow;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column, with what its heading says.
 *
 * @param rank among columns of one meaning, the lower is the better; -1 for a part of a grid
 */
record OrderColumn(int index, String heading, Meaning meaning, int rank) {
  /** Stands for a column that the sheet lacks. Its cells are empty. */
  static final OrderColumn NONE = new OrderColumn(-1, "", Meaning.UNKNOWN, 0);

  private static final Pattern CURRENCY =
      Pattern.compile("^(\\p{Sc}|EUR|USD|GBP|CHF)\\h*|\\h*(\\p{Sc}|EUR|USD|GBP|CHF)$");
  private static final Pattern SUFFIX = Pattern.compile("(?<=\\d)\\h*\\p{L}+3?$");

  static OrderColumn of(int index, String heading) {
    Vocabulary.Sense sense = Vocabulary.sense(heading);
    return new OrderColumn(index, heading, sense.meaning(), sense.rank());
  }

  OrderColumn as(Meaning other) {
    return new OrderColumn(index, heading, other, rank);
  }

  boolean exists() {
    return index >= 0;
  }

  /** Returns whether the user means it by a heading, or by "@3" for the third column. */
  boolean isCalled(String given) {
    return given.equals("@" + (index + 1))
        || (!given.isEmpty() && Vocabulary.squeezed(heading).equals(Vocabulary.squeezed(given)));
  }

  String quoted() {
    return rank < 0
        ? "in " + heading
        : heading.isEmpty() ? "in column " + (index + 1) : Words.quote(heading);
  }

  String in(SheetRow row) {
    return row.cell(index);
  }

  /** Returns how well release 0.2 knew the heading for a role; -1 if not at all. */
  int plainRank(String role) {
    return Vocabulary.rank("plain." + role, Vocabulary.bare(heading));
  }

  boolean showsCurrency(SheetRow row) {
    return CURRENCY.matcher(in(row)).find();
  }

  /** Returns a cell's number as text, without a currency or a unit. */
  String digits(SheetRow row) {
    String text = in(row);
    return isBare(text) ? text : SUFFIX.matcher(withoutCurrency(text)).replaceFirst("");
  }

  /** Returns the unit that follows a cell's number; usually empty. */
  String suffix(SheetRow row) {
    String text = in(row);
    return isBare(text) ? "" : withoutCurrency(text).substring(digits(row).length()).strip();
  }

  /**
   * Reads a cell's number.
   *
   * @throws NumberFormatException with what is wrong, in words that follow the quoted text
   */
  double number(SheetRow row, Optional<DecimalMark> mark) {
    return DecimalMark.read(
        digits(row), row.isTyped(index) ? Optional.of(DecimalMark.POINT) : mark);
  }

  /** Returns the refusal of a cell, with words that follow its quoted text. */
  BadInputException error(String text, String why) {
    return new BadInputException(
        "%s is %s, %s."
            .formatted(rank < 0 ? "one of " + heading : quoted(), Words.quote(text), why));
  }

  BadInputException emptyError() {
    return new BadInputException(quoted() + " is empty. Fill it in.");
  }

  private static String withoutCurrency(String text) {
    return CURRENCY.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("");
  }

  private static boolean isBare(String text) {
    return text.chars().allMatch(c -> c >= ',' && c <= '9');
  }
}
