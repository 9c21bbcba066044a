package dev.precut.solver.orders;

import dev.precut.solver.orders.book.EarliestRun;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Tanks;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one line's plan must keep: the event's pins, the frozen campaigns, and if it pays the
 * sequence.
 */
final class LineCommitments {
  private final Opening opening;
  private final Disturbance event;
  private final LineStarts starts;
  private final Tanks tanks;
  private final boolean firstOptional;
  private final List<Integer> previous;
  private final Pins pins;
  private final boolean fixesAny;
  private @Nullable Instant frozenUntil;
  private @Nullable String note;

  /**
   * Works out the pins, given the tanks with what the lines before it must make.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if they cannot be followed, and
   *     the event has no previous schedule. A running line remembers its pins, so it drops those.
   */
  LineCommitments(LineProblem problem, Tanks tanks) {
    this.tanks = tanks;
    opening = problem.opening();
    event = opening.event();
    starts = new LineStarts(problem);
    List<String> named = Objects.requireNonNullElse(event.pinned(), List.of());
    firstOptional =
        opening.current() >= 0
            && (named.isEmpty() || opening.indexOf(named.get(0)) != opening.current());
    previous = opening.campaigns(event.previous().stream().map(PlannedCampaign::product).toList());
    List<Integer> wanted = opening.campaigns(named);
    List<Integer> fixed = possiblePart(wanted);
    if (fixed.size() < wanted.size() && !named.isEmpty()) {
      String obstacle = String.valueOf(starts.earliestRun(wanted, tanks).obstacle());
      if (event.previous().isEmpty()) {
        throw EarliestRun.refusal(opening, obstacle);
      }
      note = opening.about("Not all pinned campaigns are planned: " + obstacle + ".");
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
    int possible = starts.earliestRun(campaigns, tanks).possible();
    if (firstOptional && possible < campaigns.size()) {
      int rest = starts.earliestRun(campaigns.subList(1, campaigns.size()), tanks).possible();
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

  /** Returns the tanks with what those campaigns must make. */
  Tanks tanksAfter() {
    return starts.earliest(pins, tanks).map(EarliestRun::tanks).orElse(tanks);
  }

  boolean hasPrevious() {
    return !event.previous().isEmpty();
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

  /** Returns how many campaigns a plan adds to the previous sequence; -1 if it does not keep it. */
  int added(List<Integer> campaigns) {
    List<Integer> now = fromCurrent(campaigns);
    boolean kept = now.equals(previous) || (hasRolledOn() && startsWith(now, previous));
    return kept ? now.size() - previous.size() : -1;
  }

  private List<Integer> fromCurrent(List<Integer> campaigns) {
    return opening.campaigns(campaigns.stream().map(opening::nameOf).toList());
  }

  /** Says where a plan parts from the previous sequence, and why if that is not possible. */
  String difference(List<Integer> campaigns) {
    List<Integer> now = fromCurrent(campaigns);
    int same = 0;
    while (same < Math.min(now.size(), previous.size())
        && now.get(same).equals(previous.get(same))) {
      same++;
    }
    String what =
        opening.about(
            "%s, the line runs %s instead of %s."
                .formatted(
                    same == 0 ? "From the start" : "After " + names(now.subList(0, same)),
                    names(now.subList(same, now.size())),
                    names(previous.subList(same, previous.size()))));
    if (keeping().isPresent()) {
      return what;
    }
    String obstacle = starts.earliestRun(previous, tanks).obstacle();
    String why = obstacle != null ? obstacle : "it does not start with the pinned campaigns";
    return what + " The previous sequence is not possible: " + why + ".";
  }

  private String names(List<Integer> campaigns) {
    return campaigns.isEmpty()
        ? "nothing more"
        : Words.list(campaigns.stream().map(opening::nameOf).toList());
  }
}
