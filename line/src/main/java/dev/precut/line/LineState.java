package dev.precut.line;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line as of its latest answered event. Nothing in it depends on the plant file staying the same.
 *
 * @param latest that event with all that the line knew, including what concerns products that have
 *     left the plant file. Its demand is only what events gave.
 * @param hour where that event lies among the hours of the plan
 * @param plan the schedule that the line follows
 * @param solvedUnder the fingerprint of the plant file if the plan answers that event; else empty
 */
record LineState(
    Tally tally, Disturbance latest, double hour, Projection plan, String solvedUnder) {
  /** Hours that go back by less than a minute are rounding, not the start of a new horizon. */
  private static final double JITTER_HOURS = 1.0 / 60;

  /** Returns a line that knows nothing before an event. */
  static LineState before(Disturbance first) {
    Disturbance nothing = Disturbance.builder("", "", "", first.timestamp()).build();
    return new LineState(Tally.NONE, nothing, 0, Projection.NONE, "");
  }

  /** Returns the event to solve: the sent one, filled in as far as the line knows. */
  Disturbance fillIn(Disturbance sent, Plant plant) {
    Disturbance situation = situation(sent, plant);
    Disturbance event = Applicable.part(situation, sent, plant);
    if (plant.planning().isEmpty() || !solvedUnder.equals(plant.fingerprint())) {
      return event;
    }
    Disturbance nothing = Disturbance.builder("", "", "", situation.timestamp()).build();
    boolean unchanged = News.none(situation, latest, situation(nothing, plant), plant);
    return event.toBuilder().unchanged(unchanged).build();
  }

  private Disturbance situation(Disturbance sent, Plant plant) {
    Disturbance event = onTime(sent, plant);
    Span span = span(event, plant);
    Goods goods = new Goods(latest);
    goods.follow(plan, span);
    goods.change(event.orders());
    Map<String, Double> demand = new HashMap<>(latest.demand());
    if (startsHorizon(event, plant)) {
      demand.clear();
      goods.stock.clear();
      goods.sold.clear();
    }
    demand.putAll(event.demand());
    goods.stock.putAll(event.inventory());
    goods.sold.putAll(event.sold());
    Position planned = Position.of(latest);
    Position position = plant.planning().isPresent() ? planned.after(plan, span, event) : planned;
    Disturbance situation =
        event.toBuilder()
            .demand(demand)
            .inventory(goods.stock)
            .sold(goods.sold)
            .orders(goods.orders())
            .downtime(downtime(event))
            .product(position.product())
            .runHours(position.runHours())
            .pinned(position.pinned())
            .previous(position.previous())
            .build();
    return Unmeasured.is(sent, plant) ? withProcess(situation, sent, span, plant) : situation;
  }

  /**
   * Returns the line after an event.
   *
   * @param schedule null where the event was not solved, and the line goes on as planned
   */
  LineState after(Disturbance sent, Plant plant, @Nullable Schedule schedule, Instant now) {
    Disturbance situation = situation(sent, plant);
    Tally counted = tally.after(sent, now);
    boolean book = plant.planning().isPresent();
    double start = book ? 0 : situation.elapsedHours();
    if (schedule == null || schedule.status() == Status.UNSOLVED) {
      return startsHorizon(situation, plant) || book == countsHorizons()
          ? new LineState(counted, situation, start, Projection.NONE, "")
          : new LineState(
              counted,
              situation,
              Math.max(hour, span(situation, plant).to()),
              plan.serving(latest.orders(), situation.orders()),
              "");
    }
    Projection next = Projection.of(schedule.slots(), schedule.shipments());
    PlannedCampaign changeover = book ? Position.changeover(situation).orElse(null) : null;
    if (changeover != null) {
      next =
          next.finishing(
              changeover.product(),
              Dispatch.hoursBetween(situation.timestamp(), changeover.start()));
    }
    Window window = schedule.window();
    if (window != null && situation.product() == null) {
      situation = situation.toBuilder().product(window.product()).build();
    }
    return new LineState(counted, situation, start, next, plant.fingerprint());
  }

  /** Returns whether the line has orders or stock that no new horizon will void. */
  boolean holdsGoods() {
    return !latest.orders().isEmpty()
        || (!countsHorizons() && latest.inventory().values().stream().anyMatch(held -> held > 0));
  }

  /** Returns whether an event is too old to be answered. */
  boolean isLate(Disturbance sent, Plant plant) {
    Instant then = sent.timestamp();
    if (!then.isBefore(latest.timestamp())) {
      return false;
    }
    // Goods that have left since the event would be counted again.
    boolean goodsLeft =
        plant
            .planning()
            .map(Planning::dispatch)
            .map(dispatch -> dispatch.lastBy(then) != dispatch.lastBy(latest.timestamp()))
            .orElse(Dispatch.hoursBetween(then, latest.timestamp()) > latest.elapsedHours());
    return goodsLeft || !tally.wasOvertaken(sent, latest.timestamp());
  }

  /** Gives an overtaken event the line's time, and an unmeasured one the hour of its horizon. */
  private Disturbance onTime(Disturbance sent, Plant plant) {
    boolean overtaken = sent.timestamp().isBefore(latest.timestamp());
    Instant time = overtaken ? latest.timestamp() : sent.timestamp();
    double elapsed = sent.elapsedHours();
    if (plant.planning().isPresent()) {
      elapsed = Disturbance.NO_HOURS;
    } else if (countsHorizons() && (overtaken || elapsed == Disturbance.NO_HOURS)) {
      double onTheClock = latest.elapsedHours() + Dispatch.hoursBetween(latest.timestamp(), time);
      elapsed = overtaken ? onTheClock : onTheClock % plant.horizonHours();
    }
    return sent.toBuilder().timestamp(time).elapsedHours(elapsed).build();
  }

  /** Returns whether the latest event was of the paper's problem. */
  private boolean countsHorizons() {
    return latest.elapsedHours() != Disturbance.NO_HOURS;
  }

  private boolean startsHorizon(Disturbance event, Plant plant) {
    if (plant.planning().isPresent() || !countsHorizons()) {
      return false;
    }
    double onTheHorizon = event.elapsedHours() - latest.elapsedHours();
    double onTheClock = Dispatch.hoursBetween(latest.timestamp(), event.timestamp());
    // A quiet line may skip from hour 5 of one horizon to hour 8 of the next; the clock tells.
    return onTheHorizon <= -JITTER_HOURS || onTheClock - onTheHorizon >= plant.horizonHours() / 2;
  }

  private Span span(Disturbance event, Plant plant) {
    Instant origin = Dispatch.after(latest.timestamp(), -hour);
    boolean sameHorizon =
        plant.planning().isEmpty() && countsHorizons() && !startsHorizon(event, plant);
    return new Span(
        origin,
        hour,
        sameHorizon ? event.elapsedHours() : Dispatch.hoursBetween(origin, event.timestamp()),
        countsHorizons() ? List.of() : Objects.requireNonNullElse(latest.downtime(), List.of()));
  }

  private List<Downtime> downtime(Disturbance event) {
    List<Downtime> stops = event.downtime() == null ? latest.downtime() : event.downtime();
    return Objects.requireNonNullElse(stops, List.<Downtime>of()).stream()
        .filter(stop -> stop.to().isAfter(event.timestamp()))
        .sorted(Comparator.comparing(Downtime::from))
        .toList();
  }

  /** An event that measures nothing does not end a lasting upset, so the parameters stay too. */
  private Disturbance withProcess(Disturbance situation, Disturbance sent, Span span, Plant plant) {
    Map<String, Double> parameters = new HashMap<>(latest.parameters());
    parameters.keySet().retainAll(plant.parameters().keySet());
    parameters.putAll(sent.parameters());
    Map<String, Double> uncertainty = new HashMap<>(latest.uncertainty());
    uncertainty.keySet().retainAll(plant.specified());
    uncertainty.putAll(sent.uncertainty());
    Disturbance event =
        situation.toBuilder().parameters(parameters).uncertainty(uncertainty).build();
    Disturbance projected = Unmeasured.along(plan, span, latest, event, plant);
    boolean elsewhere =
        plant.products().stream().anyMatch(product -> product.name().equals(sent.product()))
            && !Objects.equals(sent.product(), Position.of(latest).productAfter(plan, span));
    return elsewhere || projected.state().isEmpty()
        ? Unmeasured.on(event.product(), event, plant)
        : projected;
  }
}
