package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.PlannedCampaign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a line with an order book stands among its campaigns.
 *
 * @param product what it is on or last was on; null where that is not known
 * @param runHours null for long enough
 * @param pinned the pins whose campaigns it has not left
 * @param previous what is left of its schedule, the campaign under way first
 */
record Position(
    @Nullable String product,
    @Nullable Double runHours,
    List<String> pinned,
    List<PlannedCampaign> previous) {
  /** A campaign that has run this much longer than planned has not been left yet. */
  private static final double OVERRUN_HOURS = 1.0 / 60;

  static Position of(Disturbance event) {
    return new Position(
        event.product(),
        event.runHours(),
        Objects.requireNonNullElse(event.pinned(), List.of()),
        event.previous());
  }

  /** Returns the campaign to which the line is changing over at an event, if it is. */
  static Optional<PlannedCampaign> changeover(Disturbance event) {
    return event.previous().stream()
        .findFirst()
        .filter(next -> !next.product().equals(event.product()))
        .filter(next -> next.start().isBefore(event.timestamp()));
  }

  /**
   * Returns the cleaning that a line is in at the end of a span, unless its situation denies it.
   */
  static Optional<Run> cleaning(
      Projection plan, Span span, Disturbance situation, Disturbance sent) {
    double hours = Objects.requireNonNullElse(sent.runHours(), 0.0);
    boolean begun =
        situation.previous().stream()
            .limit(1)
            .anyMatch(c -> c.start().isBefore(situation.timestamp()));
    return plan.runs().stream()
        .filter(run -> begun && run.cleans() && run.product().equals(situation.product()))
        .filter(run -> run.changeHour() < span.to() && span.to() < run.startHour())
        // Hours that an event gives, and that fit in since it began, are those of the next run.
        .filter(run -> hours == 0 || hours > span.to() - run.changeHour())
        .findFirst();
  }

  /** Returns the position after a span on a schedule, corrected by what the event says. */
  Position after(Projection plan, Span span, Disturbance sent) {
    List<Position> passed = along(plan, span);
    Position planned = passed.get(passed.size() - 1);
    List<PlannedCampaign> left = plan.campaignsAfter(span);
    String told = sent.product();
    Position now = planned;
    boolean asPlanned = told == null || told.equals(planned.product);
    if (told != null && !asPlanned) {
      List<String> coming = left.stream().map(PlannedCampaign::product).toList();
      int next = !coming.isEmpty() && coming.get(0).equals(planned.product) ? 1 : 0;
      // A product that was just left is likelier to linger than the next one is to come early.
      Optional<Position> behind =
          passed.stream().filter(was -> told.equals(was.product)).reduce((older, newer) -> newer);
      if (coming.indexOf(told) == next && (next == 0 || behind.isEmpty())) {
        now = planned.arrivingOn(told, 0.0);
        left = left.subList(next, left.size());
      } else {
        now = behind.orElse(planned.arrivingOn(told, null));
      }
    }
    Double hours = sent.runHours();
    if (hours != null) {
      asPlanned &= now.runHours != null && hours <= now.runHours + OVERRUN_HOURS;
    }
    return new Position(
        now.product,
        hours == null ? now.runHours : hours,
        Objects.requireNonNullElse(sent.pinned(), now.pinned),
        !sent.previous().isEmpty()
            ? sent.previous()
            : asPlanned ? left : notBegun(left, sent.timestamp()));
  }

  /**
   * Returns an event with this position, and the downtime to come: its own, or else the latest's.
   */
  Disturbance into(Disturbance event, Disturbance latest) {
    List<Downtime> stops = event.downtime() == null ? latest.downtime() : event.downtime();
    List<Downtime> coming =
        Objects.requireNonNullElse(stops, List.<Downtime>of()).stream()
            .filter(stop -> stop.to().isAfter(event.timestamp()))
            .sorted(Comparator.comparing(Downtime::from))
            .toList();
    return event.toBuilder()
        .product(product)
        .runHours(runHours)
        .pinned(pinned)
        .previous(previous)
        .downtime(coming)
        .build();
  }

  /** Returns the product that a schedule has the line on, or leaving, at the end of a span. */
  @Nullable String productAfter(Projection plan, Span span) {
    List<Position> passed = along(plan, span);
    return passed.get(passed.size() - 1).product;
  }

  /** Returns the position at the end of each campaign within a span, and at the span's end. */
  private List<Position> along(Projection plan, Span span) {
    List<Position> passed = new ArrayList<>();
    Position at = this;
    for (Run run : plan.runs()) {
      if (span.to() <= span.from()
          || run.changeHour() >= span.to()
          || run.startHour() > span.to()) {
        break;
      }
      if (run.endHour() < span.from()) {
        continue;
      }
      if (!run.product().equals(at.product)) {
        passed.add(at);
        at = at.arrivingOn(run.product(), 0.0);
      } else if (run.cleans() && run.startHour() > span.from()) {
        at = new Position(at.product, 0.0, at.pinned, previous);
      }
      if (at.runHours != null) {
        at = new Position(at.product, at.runHours + run.hoursMade(span), at.pinned, previous);
      }
    }
    passed.add(at);
    return passed;
  }

  private Position arrivingOn(String next, @Nullable Double hours) {
    List<String> left = pinned.stream().dropWhile(pin -> pin.equals(product)).toList();
    return new Position(next, hours, left, previous);
  }

  /** A line that is not where its schedule has it is in none of that schedule's changeovers. */
  private static List<PlannedCampaign> notBegun(List<PlannedCampaign> campaigns, Instant now) {
    return campaigns.stream()
        .map(
            campaign ->
                campaign.start().isBefore(now)
                    ? new PlannedCampaign(campaign.product(), now, campaign.end())
                    : campaign)
        .toList();
  }
}
