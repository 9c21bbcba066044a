package dev.precut.historian.export;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a gateway's JSON holds a number that is not the measurement, and its type says so. */
final class DeclaredType {
  private static final Pattern WHOLE = Pattern.compile("[0-9]{1,20}");
  private static final Pattern NOT_GOOD = Pattern.compile("(Bad|Uncertain)\\w*");

  /** An OPC UA status that is not good has one of the top two of its 32 bits set. */
  private static final int BITS_OF_A_GOOD_STATUS = 30;

  private DeclaredType() {}

  /** Returns whether an OPC UA variant is a status, which PubSub sends in place of a bad value. */
  static boolean isStatus(String type) {
    return type.equals("19") || type.equalsIgnoreCase("StatusCode");
  }

  /** Returns whether a text is the code or the symbol of an OPC UA status that is not good. */
  static boolean isBadStatus(@Nullable Datum status) {
    return status != null
        && (bits(status) > BITS_OF_A_GOOD_STATUS || NOT_GOOD.matcher(status.text()).matches());
  }

  /** Returns a Sparkplug metric's value. Signed integers travel in unsigned fields. */
  static Datum signed(Datum value, String datatype) {
    if (bits(value) == 0) {
      return value;
    }
    var number = new BigInteger(plain(value.text()));
    String text =
        switch (datatype.toLowerCase(Locale.ROOT)) {
          case "1", "int8" -> Byte.toString(number.byteValue());
          case "2", "int16" -> Short.toString(number.shortValue());
          case "3", "int32" -> Integer.toString(number.intValue());
          case "4", "int64" -> Long.toString(number.longValue());
          default -> value.text();
        };
    return new Datum(text, value.notation(), value.heading());
  }

  /** Returns whether only its datatype could tell a Sparkplug value from a negative one. */
  static boolean mayBeNegative(Datum value) {
    return switch (value.heading().word()) {
      case "intvalue" -> bits(value) == Integer.SIZE;
      case "longvalue" -> bits(value) == Long.SIZE;
      default -> false;
    };
  }

  /** Returns a whole number without the ".0" that some encoders add. */
  static String plain(String text) {
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Returns the length of an unsigned integer, and 0 for anything else. */
  private static int bits(Datum datum) {
    String text = plain(datum.text());
    return WHOLE.matcher(text).matches() ? new BigInteger(text).bitLength() : 0;
  }
}
