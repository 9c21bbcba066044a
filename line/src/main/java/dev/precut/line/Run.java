package dev.precut.line;

import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A slot of a line's schedule: the change to a product, and the time on it.
 *
 * @param line its name among the {@link SiteLines}
 * @param cleans whether the change is a cleaning, after which the same product starts anew
 * @param changeHour when the change began, which may be under an earlier schedule
 * @param makingHours the time from the start in which {@code amount} is made, at an even rate
 * @param sold what leaves the stock at {@code endHour}
 * @param transition the control moves; null where there are none
 */
record Run(
    String line,
    String product,
    boolean cleans,
    double changeHour,
    double startHour,
    double makingHours,
    double endHour,
    double amount,
    Map<String, Double> sold,
    @Nullable Transition transition) {
  static Run of(Slot slot, boolean cleans, Map<String, Double> sold) {
    Transition transition = slot.transition();
    return new Run(
        Objects.requireNonNullElse(slot.line(), SiteLines.ONLY),
        slot.product(),
        cleans,
        transition == null ? slot.startHour() : transition.startHour(),
        slot.startHour(),
        slot.hours() - slot.idleHours(),
        slot.startHour() + slot.hours(),
        slot.amount(),
        sold,
        transition == null || transition.states().isEmpty() ? null : transition);
  }

  Run changingSince(double hour) {
    return new Run(
        line, product, cleans, hour, startHour, makingHours, endHour, amount, sold, transition);
  }

  /** Returns its cleaning alone, in the hours of a schedule that starts at one of this one's. */
  Run cleaningFrom(double hour) {
    double end = startHour - hour;
    return new Run(line, product, true, changeHour - hour, end, 0, end, 0, Map.of(), null);
  }

  /** Returns how long it produces within a span. */
  double hoursMade(Span span) {
    return span.workingHours(line, startHour, startHour + makingHours);
  }

  double made(Span span) {
    return makingHours > 0 ? amount * (hoursMade(span) / makingHours) : 0;
  }
}
