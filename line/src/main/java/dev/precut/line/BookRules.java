package dev.precut.line;

import static dev.precut.line.SiteLines.part;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/** An order book: orders and stock carry on from event to event, and leave at the dispatches. */
record BookRules(Plant plant, Dispatch dispatch) implements LineRules {
  @Override
  public boolean leavesProcessOut(Disturbance sent) {
    return Unmeasured.is(sent, plant);
  }

  @Override
  public String processWanted() {
    return "the states and inputs, or the product that the line is on";
  }

  @Override
  public boolean goodsLeftSince(LineState line, Instant then) {
    return LongStream.rangeClosed(
            dispatch.lastBy(then) + 1, dispatch.lastBy(line.latest().timestamp()))
        .anyMatch(dispatch::ships);
  }

  @Override
  public Disturbance fillIn(LineState line, Disturbance sent) {
    Disturbance situation = situation(line, sent);
    Span span = line.spanUntil(situation.timestamp());
    Disturbance event =
        SiteLines.with(
            new Applicable(plant).ofBook(situation, sent),
            plant,
            (name, its) ->
                toSolve(line.plan().on(name), span, part(situation, name), part(sent, name), its));
    if (!line.solvedUnder().equals(plant.fingerprint())) {
      return event;
    }
    Disturbance nothing = Disturbance.builder("", "", "", situation.timestamp()).build();
    boolean unchanged =
        windowEnd(situation).equals(windowEnd(line.latest()))
            && News.none(situation, line.latest(), situation(line, nothing));
    return event.toBuilder().unchanged(unchanged).build();
  }

  /** What is left of a cleaning under way is downtime to the solver, and a new run follows it. */
  private static Disturbance toSolve(
      Projection plan, Span span, Disturbance situation, Disturbance sent, Plant line) {
    Disturbance event = new Applicable(line).ofLine(situation, sent);
    Run cleaning = Position.cleaning(plan, span, situation, sent).orElse(null);
    if (cleaning == null) {
      return event;
    }
    List<Downtime> stops = new ArrayList<>(Objects.requireNonNull(event.downtime()));
    stops.add(0, new Downtime(event.timestamp(), span.instantOf(cleaning.startHour())));
    return event.toBuilder().runHours(0.0).downtime(stops).build();
  }

  @Override
  public LineState planned(LineState line, Disturbance sent, Tally counted, Schedule schedule) {
    Disturbance situation = situation(line, sent);
    Span span = line.spanUntil(situation.timestamp());
    List<Run> runs = new ArrayList<>();
    SiteLines.of(plant)
        .forEach(
            (name, its) -> {
              Disturbance own = part(situation, name);
              Position.cleaning(line.plan().on(name), span, own, part(sent, name))
                  .filter(cleaning -> !schedule.slots().isEmpty())
                  .ifPresent(cleaning -> runs.add(cleaning.cleaningFrom(span.to())));
              runs.addAll(plan(schedule, name, own, its).runs());
            });
    return new LineState(
        counted,
        SiteLines.with(situation, plant, (name, its) -> counting(part(situation, name), its)),
        0,
        new Projection(runs, schedule.shipments()),
        plant.fingerprint());
  }

  /** With equations, a first transition to the line's own product only brings it back on grade. */
  private static Projection plan(Schedule schedule, String name, Disturbance own, Plant line) {
    Projection plan =
        Projection.ofLine(schedule.slots(), name, line.hasEquations() ? null : own.product());
    return Position.changeover(own)
        .map(
            next ->
                plan.finishing(
                    next.product(), Dispatch.hoursBetween(own.timestamp(), next.start())))
        .orElse(plan);
  }

  /**
   * Gives a run of unknown length the hours that the solver took it to have, if it has a limit.
   * Otherwise each event would put its cleaning off again.
   */
  private static Disturbance counting(Disturbance own, Plant line) {
    Planning planning = line.planning().orElseThrow();
    int product = line.products().stream().map(Product::name).toList().indexOf(own.product());
    return own.runHours() == null && product >= 0 && Double.isFinite(planning.maxRunHours(product))
        ? own.toBuilder().runHours(planning.minRunHours(product)).build()
        : own;
  }

  @Override
  public LineState unplanned(LineState line, Disturbance sent, Tally counted) {
    Disturbance situation = situation(line, sent);
    return line.countsHorizons()
        ? new LineState(counted, situation, 0, Projection.NONE, "")
        : line.goingOn(counted, situation, line.spanUntil(situation.timestamp()));
  }

  private Disturbance situation(LineState line, Disturbance sent) {
    Disturbance event =
        sent.toBuilder().timestamp(line.timeOf(sent)).elapsedHours(Disturbance.NO_HOURS).build();
    Span span = line.spanUntil(event.timestamp());
    Goods goods = new Goods(line.latest());
    goods.follow(line.plan(), span);
    return SiteLines.with(
        goods.into(event),
        plant,
        (name, its) -> standing(line.part(name), span, part(event, name), its));
  }

  /** Returns one line's part of the situation. */
  private static Disturbance standing(LineState line, Span span, Disturbance sent, Plant its) {
    Position position = Position.of(line.latest()).after(line.plan(), span, sent);
    Disturbance situation = position.into(sent, line.latest());
    return Unmeasured.is(sent, its)
        ? Unmeasured.fillIn(situation, sent, line, span, its)
        : situation;
  }

  /** Returns the last dispatch that an event has in view. */
  private Instant windowEnd(Disturbance event) {
    Instant now = event.timestamp();
    Instant lastDue = event.orders().stream().map(Order::due).max(Instant::compareTo).orElse(now);
    return Collections.max(plant.planning().orElseThrow().window(now, lastDue));
  }
}
