package dev.precut.line;

import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A slot of a line's schedule: the change to a product, and the time on it.
 *
 * @param changeHour when the change began, which may be under an earlier schedule
 * @param makingHours the time from the start in which {@code amount} is made, at an even rate
 * @param sold what leaves the stock at {@code endHour}
 * @param transition the control moves; null where there are none
 */
record Run(
    String product,
    double changeHour,
    double startHour,
    double makingHours,
    double endHour,
    double amount,
    Map<String, Double> sold,
    @Nullable Transition transition) {
  static Run of(Slot slot, Map<String, Double> sold) {
    Transition transition = slot.transition();
    return new Run(
        slot.product(),
        transition == null ? slot.startHour() : transition.startHour(),
        slot.startHour(),
        slot.hours() - slot.idleHours(),
        slot.startHour() + slot.hours(),
        slot.amount(),
        sold,
        transition == null || transition.states().isEmpty() ? null : transition);
  }

  Run changingSince(double hour) {
    return new Run(product, hour, startHour, makingHours, endHour, amount, sold, transition);
  }

  /** Returns how long it produces within a span. */
  double hoursMade(Span span) {
    return span.workingHours(startHour, startHour + makingHours);
  }

  double made(Span span) {
    return makingHours > 0 ? amount * (hoursMade(span) / makingHours) : 0;
  }
}
