package dev.precut.solver.orders.book;

import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs given campaigns as early and as briefly as the rules allow, shipping all that is due. If
 * they do not fit in the window this way, they do not fit at all.
 */
public final class EarliestRun {
  private static final double ROUNDING = 1e-9;

  /** The least hours of a transition. */
  public interface Durations {
    /** Returns them, or infinity if there is no way. The first transition is from -1. */
    double between(int from, int to);
  }

  /** A transition, which may take no time, and the production straight after it. */
  public record Step(int product, double startHour, double changeHours, double makingHours) {}

  private final Opening opening;
  private final int periods;
  private final List<Step> steps = new ArrayList<>();

  private final Tanks tanks;
  private double hour;
  private int nextStop;
  private int possible;
  private boolean tankWasFull;
  private @Nullable String obstacle;

  /**
   * Runs the campaigns until one is not possible. The last one is only entered.
   *
   * @param before the tanks with what other lines must make
   */
  public EarliestRun(Opening opening, Tanks before, List<Integer> campaigns, Durations durations) {
    this.opening = opening;
    periods = opening.window().periods();
    tanks = before.copy();
    while (possible < campaigns.size() && obstacle == null) {
      int from = possible == 0 ? -1 : campaigns.get(possible - 1);
      int to = campaigns.get(possible);
      obstacle = obstacle(from, to, durations.between(from, to));
      possible += obstacle == null ? 1 : 0;
    }
  }

  private @Nullable String obstacle(int from, int to, double changeHours) {
    String target = Words.quote(opening.nameOf(to));
    String source = from < 0 ? "the measured state" : Words.quote(opening.nameOf(from));
    if (from >= 0 && opening.plant().forbids(from, to)) {
      return "the change from %s to %s is forbidden".formatted(source, target);
    }
    if (Double.isInfinite(changeHours)) {
      return "%s cannot be reached from %s".formatted(target, source);
    }
    if (from >= 0 && !produce(from)) {
      return tankWasFull
          ? "the maxStock of %s leaves no room for its minRun, so the line cannot go on to %s"
              .formatted(source, target)
          : "the window ends before the minRun of %s is over, so the line cannot go on to %s"
              .formatted(source, target);
    }
    while (changeHours > 0 && nextStop < opening.downtime().size()) {
      if (hour + changeHours <= stopHour() + ROUNDING) {
        break;
      }
      hour = opening.hourOf(opening.downtime().get(nextStop++).to());
    }
    if (hour + changeHours > opening.hourOf(opening.end()) + ROUNDING) {
      return "the transition from %s to %s does not fit in the window%s"
          .formatted(source, target, opening.downtime().isEmpty() ? "" : " beside the downtime");
    }
    steps.add(new Step(to, hour, changeHours, 0));
    hour += changeHours;
    return null;
  }

  private boolean produce(int product) {
    boolean underWay = possible == 1 && product == opening.current();
    double owed = underWay ? opening.owedHours() : opening.planning().minRunHours(product);
    int good = opening.good(product);
    double speed = opening.speed(product);
    tankWasFull = false;
    for (int period = 0; period < periods && owed > ROUNDING; period++) {
      double end = opening.window().dispatchHour(period);
      while (hour < end && owed > ROUNDING) {
        double room = tanks.room(good, period) / speed;
        if (hour >= stopHour()) {
          hour = opening.hourOf(opening.downtime().get(nextStop++).to());
        } else if (room <= ROUNDING) {
          tankWasFull = true;
          hour = Math.min(end, stopHour());
        } else {
          double until = Math.min(end, stopHour());
          double hours = Math.min(Math.min(owed, room), until - hour);
          steps.add(new Step(product, hour, 0, hours));
          tanks.add(good, period, speed * hours);
          owed -= hours;
          hour = hours == until - hour ? until : hour + hours;
        }
      }
    }
    return owed <= ROUNDING;
  }

  private double stopHour() {
    return nextStop < opening.downtime().size()
        ? opening.hourOf(opening.downtime().get(nextStop).from())
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the tanks after it. */
  public Tanks tanks() {
    return tanks;
  }

  /** Returns how many of the campaigns are possible. */
  public int possible() {
    return possible;
  }

  /** Returns the rule that stands in the way of the next campaign; null if all are possible. */
  public @Nullable String obstacle() {
    return obstacle;
  }

  /** Returns what the line does, in order. It idles between the steps. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the refusal of pins that meet an obstacle. */
  public static InvalidDisturbanceException refusal(Opening line, String obstacle) {
    return new InvalidDisturbanceException(
        line.about("pinned cannot be followed: " + obstacle + ". Pin other campaigns, or fewer."));
  }
}
