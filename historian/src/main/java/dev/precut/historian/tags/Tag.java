package dev.precut.historian.tags;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A historian's tag, and what it measures.
 *
 * @param index its place in the tag map
 * @param target the state, input, definition, product or parameter; else empty
 * @param deadband infinite where the tag starts no event
 * @param noise the sensor's standard deviation; zero for a value that is taken as exact
 * @param staleAfter null where its last value holds for good
 * @param products for a tag that names the product, each one's index by its folded name or code
 * @param range what the sensor can show
 * @param delay how long before its time a reading describes the plant
 */
public record Tag(
    int index,
    String name,
    Role role,
    String target,
    double deadband,
    Limits limits,
    double noise,
    @Nullable Duration staleAfter,
    Map<String, Integer> products,
    Range range,
    Duration delay) {
  private static final Pattern WHOLE = Pattern.compile("([0-9]+)[.,]0*");

  /** The ends of a sensor's scale. A reading at one of them says "at least" or "at most". */
  public record Range(double min, double max) {
    /** That of a tag which states none. */
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns +1 for a reading at the top or beyond, -1 at the bottom or beyond, and else 0. */
    public int end(double reading) {
      return reading >= max ? 1 : reading <= min ? -1 : 0;
    }

    /** Returns what the sensor shows for a value. */
    public double clamp(double value) {
      return Math.max(min, Math.min(max, value));
    }
  }

  /** What a tag measures. */
  public enum Role {
    STATE,
    INPUT,
    /** A definition of the plant file, which only the estimator can use. */
    OUTPUT,
    DEMAND,
    INVENTORY,
    PARAMETER,
    /** The product that the line is on. The tag's value is that product's index. */
    PRODUCT,
    WATCHED;

    /** Returns the key that gives a tag this role. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether the equations predict this quantity, so that a reading can test them. */
    public boolean isPredicted() {
      return this == STATE || this == OUTPUT;
    }

    /** Returns whether the plant's equations have this quantity. */
    public boolean inModel() {
      return this == STATE || this == INPUT || this == OUTPUT || this == PARAMETER;
    }
  }

  /** Returns the index of the product that a value names, or NaN. A code may come as 3.0. */
  public double product(String text) {
    String name = TagNames.fold(text);
    Matcher whole = WHOLE.matcher(name);
    Integer index =
        products.getOrDefault(name, whole.matches() ? products.get(whole.group(1)) : null);
    return index == null ? Double.NaN : index;
  }

  /** Returns why a reading that is {@link Limits.Fit#FAR_OUTSIDE} is skipped. */
  public String whyFarOutside() {
    return role == Role.INVENTORY
        ? String.format(
            Locale.ROOT,
            "far outside what the tank can hold or the line could have made (0 to %,.0f)",
            limits.possible())
        : "far outside the plant's bounds";
  }

  /** Returns what identifies the tag in stored state, wherever it stands in the map. */
  public int signature() {
    var checksum = new CRC32();
    checksum.update(
        (TagNames.fold(name) + ' ' + role.key() + ' ' + target + new TreeMap<>(products))
            .getBytes(UTF_8));
    return (int) checksum.getValue();
  }
}
