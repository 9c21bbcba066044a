package dev.precut.solver.orders;

import dev.precut.solver.orders.book.EarliestRun;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a plan must keep: the event's pins, the frozen campaigns, and if it pays the sequence. */
final class Commitments {
  private final Opening opening;
  private final Disturbance event;
  private final Starts starts;
  private final boolean firstOptional;
  private final List<Integer> previous;
  private final Pins pins;
  private final boolean fixesAny;
  private @Nullable Instant frozenUntil;
  private @Nullable String note;

  /**
   * Works out the pins.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if they cannot be followed, and
   *     the event has no previous schedule. A running line remembers its pins, so it drops those.
   */
  Commitments(OrderProblem problem) {
    opening = problem.opening();
    event = opening.event();
    starts = new Starts(problem);
    List<String> named = Objects.requireNonNullElse(event.pinned(), List.of());
    firstOptional =
        opening.current() >= 0
            && (named.isEmpty() || opening.indexOf(named.get(0)) != opening.current());
    previous = opening.campaigns(event.previous().stream().map(PlannedCampaign::product).toList());
    List<Integer> wanted = opening.campaigns(named);
    List<Integer> fixed = possiblePart(wanted);
    if (fixed.size() < wanted.size() && !named.isEmpty()) {
      String obstacle = String.valueOf(starts.earliestRun(wanted).obstacle());
      if (event.previous().isEmpty()) {
        throw EarliestRun.refusal(obstacle);
      }
      note = "Not all pinned campaigns are planned: " + obstacle + ".";
    }
    double frozenHours = Math.min(opening.planning().frozenHours(), opening.hourOf(opening.end()));
    if (frozenHours > 0 && !event.previous().isEmpty()) {
      Instant until = Dispatch.after(event.timestamp(), frozenHours);
      List<Integer> frozen =
          opening.campaigns(
              event.previous().stream()
                  .takeWhile(campaign -> campaign.start().isBefore(until))
                  .map(PlannedCampaign::product)
                  .toList());
      if (startsWith(frozen, fixed)) {
        fixed = possiblePart(frozen);
      }
      frozenUntil = startsWith(fixed, frozen) || startsWith(frozen, fixed) ? until : null;
    }
    fixesAny = !named.isEmpty() || frozenUntil != null;
    pins = pinsOf(fixed, false);
  }

  private Pins pinsOf(List<Integer> campaigns, boolean closed) {
    return new Pins(campaigns, firstOptional && !campaigns.isEmpty(), closed);
  }

  private List<Integer> possiblePart(List<Integer> campaigns) {
    int possible = starts.earliestRun(campaigns).possible();
    if (firstOptional && possible < campaigns.size()) {
      int rest = starts.earliestRun(campaigns.subList(1, campaigns.size())).possible();
      possible = Math.max(possible, rest == 0 ? 0 : rest + 1);
    }
    return campaigns.subList(0, possible);
  }

  private static boolean startsWith(List<Integer> all, List<Integer> head) {
    return all.size() >= head.size() && all.subList(0, head.size()).equals(head);
  }

  /** Returns the campaigns with which every plan starts. */
  Pins pins() {
    return pins;
  }

  /** Returns pins that keep the whole previous sequence; nothing if that is not possible. */
  Optional<Pins> keeping() {
    boolean possible =
        !event.previous().isEmpty()
            && startsWith(previous, pins.campaigns())
            && possiblePart(previous).size() == previous.size();
    return possible ? Optional.of(pinsOf(previous, !hasRolledOn())) : Optional.empty();
  }

  /** Returns whether the window reaches beyond the previous one, so that campaigns may be added. */
  boolean hasRolledOn() {
    Instant end = event.previous().get(event.previous().size() - 1).end();
    return end.isBefore(opening.end().minusSeconds(1));
  }

  /** Returns whether the event pins the campaign under way, which then always has a slot. */
  boolean pinsCurrent() {
    return opening.current() >= 0 && !firstOptional;
  }

  /** Returns how many of the first campaigns in the slots are fixed, given the first's product. */
  int fixedCampaigns(int first) {
    boolean left = pins.size() > 0 && pins.campaigns().get(0) != first;
    return fixesAny ? pins.size() - (left ? 1 : 0) : 0;
  }

  @Nullable Instant frozenUntil() {
    return frozenUntil;
  }

  /** Returns a sentence on pins that were dropped; null if none were. */
  @Nullable String note() {
    return note;
  }

  /**
   * Describes a plan against the previous one; null if there is none.
   *
   * @param gain null where the previous sequence is no longer possible
   */
  @Nullable PlanChange change(List<Integer> campaigns, @Nullable Double gain) {
    if (event.previous().isEmpty()) {
      return null;
    }
    List<Integer> now = opening.campaigns(campaigns.stream().map(opening::nameOf).toList());
    if (now.equals(previous) || (hasRolledOn() && startsWith(now, previous))) {
      return new PlanChange(false, gain, whyKept(now.size() - previous.size(), gain));
    }
    int same = 0;
    while (same < Math.min(now.size(), previous.size())
        && now.get(same).equals(previous.get(same))) {
      same++;
    }
    String what =
        "%s, the line runs %s instead of %s."
            .formatted(
                same == 0 ? "From the start" : "After " + names(now.subList(0, same)),
                names(now.subList(same, now.size())),
                names(previous.subList(same, previous.size())));
    if (gain != null) {
      return new PlanChange(true, gain, what + " That earns " + Wording.figure(gain) + " more.");
    }
    String obstacle = starts.earliestRun(previous).obstacle();
    String why = obstacle != null ? obstacle : "it does not start with the pinned campaigns";
    return new PlanChange(
        true, null, what + " The previous sequence is not possible: " + why + ".");
  }

  private String whyKept(int added, @Nullable Double gain) {
    String kept =
        added == 0
            ? "The sequence is kept"
            : "The sequence is kept, with %d more campaign%s at its end"
                .formatted(added, added == 1 ? "" : "s");
    double threshold = opening.planning().changeThreshold();
    if (event.unchanged() && !hasRolledOn()) {
      return kept + ": nothing is new.";
    }
    return gain != null && gain >= 0.005 && gain < threshold
        ? "%s: another would earn %s more, and the changeThreshold is %s."
            .formatted(kept, Wording.figure(gain), Wording.figure(threshold))
        : kept + ": no other was found that earns more.";
  }

  private String names(List<Integer> campaigns) {
    return campaigns.isEmpty()
        ? "nothing more"
        : Words.list(campaigns.stream().map(opening::nameOf).toList());
  }
}
