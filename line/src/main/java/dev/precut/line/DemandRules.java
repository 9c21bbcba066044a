package dev.precut.line;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.time.Instant;

/** The paper's problem: demand is due at the end of a horizon, and each horizon starts afresh. */
record DemandRules(Plant plant) implements LineRules {
  /** Hours that go back by less than a minute are rounding, not the start of a new horizon. */
  private static final double JITTER_HOURS = 1.0 / 60;

  @Override
  public boolean leavesProcessOut(Disturbance sent) {
    return Unmeasured.is(sent, plant) && !sent.demand().isEmpty();
  }

  @Override
  public String processWanted() {
    return "the states and inputs";
  }

  @Override
  public boolean goodsLeftSince(LineState line, Instant then) {
    return Dispatch.hoursBetween(then, line.latest().timestamp()) > line.latest().elapsedHours();
  }

  @Override
  public Disturbance fillIn(LineState line, Disturbance sent) {
    return new Applicable(plant).ofDemand(situation(line, sent), sent);
  }

  @Override
  public LineState planned(LineState line, Disturbance sent, Tally counted, Schedule schedule) {
    Disturbance situation = situation(line, sent);
    Projection plan = Projection.of(schedule.slots(), schedule.shipments());
    return new LineState(counted, situation, situation.elapsedHours(), plan, plant.fingerprint());
  }

  @Override
  public LineState unplanned(LineState line, Disturbance sent, Tally counted) {
    Disturbance situation = situation(line, sent);
    return inSameHorizon(line, situation)
        ? line.goingOn(counted, situation, span(line, situation))
        : new LineState(counted, situation, situation.elapsedHours(), Projection.NONE, "");
  }

  private Disturbance situation(LineState line, Disturbance sent) {
    Disturbance event = onTime(line, sent);
    Span span = span(line, event);
    Goods goods = new Goods(line.latest());
    goods.follow(line.plan(), span);
    // Stock that an order book has left is the first horizon's.
    if (line.countsHorizons() && !inSameHorizon(line, event)) {
      goods.startHorizon();
    }
    Disturbance situation = Position.of(line.latest()).into(goods.into(event), line.latest());
    return leavesProcessOut(sent)
        ? Unmeasured.fillIn(situation, sent, line, span, plant)
        : situation;
  }

  /** Gives an overtaken event the line's time, and one without an hour that of its horizon. */
  private Disturbance onTime(LineState line, Disturbance sent) {
    Disturbance latest = line.latest();
    Instant time = line.timeOf(sent);
    boolean overtaken = time.isAfter(sent.timestamp());
    double elapsed = sent.elapsedHours();
    if (line.countsHorizons() && (overtaken || elapsed == Disturbance.NO_HOURS)) {
      double onTheClock = latest.elapsedHours() + Dispatch.hoursBetween(latest.timestamp(), time);
      elapsed = overtaken ? onTheClock : onTheClock % plant.horizonHours();
    }
    return sent.toBuilder().timestamp(time).elapsedHours(elapsed).build();
  }

  private boolean inSameHorizon(LineState line, Disturbance event) {
    double onTheHorizon = event.elapsedHours() - line.latest().elapsedHours();
    double onTheClock = Dispatch.hoursBetween(line.latest().timestamp(), event.timestamp());
    // A quiet line may skip from hour 5 of one horizon to hour 8 of the next; the clock tells.
    return line.countsHorizons()
        && onTheHorizon > -JITTER_HOURS
        && onTheClock - onTheHorizon < plant.horizonHours() / 2;
  }

  /** Within a horizon, the event's own hour counts rather than the clock. */
  private Span span(LineState line, Disturbance event) {
    Span span = line.spanUntil(event.timestamp());
    return inSameHorizon(line, event) ? span.between(span.from(), event.elapsedHours()) : span;
  }
}
