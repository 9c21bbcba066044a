package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an event brings a line with an order book anything that its plan did not expect.
 */
final class News {
  private static final double ROUNDING = 1e-6;

  /** Within this time, values that are those of the last event repeat it. */
  private static final Duration REPEAT = Duration.ofMinutes(15);

  private News() {}

  /**
   * Returns whether there is nothing new.
   *
   * @param latest the situation that the plan was made for
   * @param expected what the plan has made of that by now
   */
  static boolean none(Disturbance now, Disturbance latest, Disturbance expected) {
    boolean soon = !now.timestamp().isAfter(latest.timestamp().plus(REPEAT));
    return same(now, expected) || (soon && same(now, latest));
  }

  private static boolean same(Disturbance a, Disturbance b) {
    boolean sameLines =
        a.lines().isEmpty()
            ? sameLine(a, b)
            : a.lines().keySet().stream()
                .allMatch(name -> sameLine(SiteLines.part(a, name), SiteLines.part(b, name)));
    return sameLines && close(a.inventory(), b.inventory()) && same(a.orders(), b.orders());
  }

  private static boolean sameLine(Disturbance a, Disturbance b) {
    return Objects.equals(a.product(), b.product())
        && close(a.runHours(), b.runHours())
        && Objects.equals(a.downtime(), b.downtime())
        && Objects.equals(a.pinned(), b.pinned())
        && a.parameters().equals(b.parameters())
        && a.offsets().equals(b.offsets())
        && close(a.state(), b.state())
        && close(a.inputs(), b.inputs());
  }

  private static boolean same(List<Order> a, List<Order> b) {
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(
                i ->
                    a.get(i).withAmount(0).equals(b.get(i).withAmount(0))
                        && close(a.get(i).amount(), b.get(i).amount()));
  }

  private static boolean close(Map<String, Double> a, Map<String, Double> b) {
    return Stream.concat(a.keySet().stream(), b.keySet().stream())
        .allMatch(name -> close(a.getOrDefault(name, 0.0), b.getOrDefault(name, 0.0)));
  }

  private static boolean close(@Nullable Double a, @Nullable Double b) {
    return (a == null || b == null)
        ? (a == null && b == null)
        : Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), ROUNDING);
  }
}
