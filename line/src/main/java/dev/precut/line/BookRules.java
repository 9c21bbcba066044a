package dev.precut.line;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Window;
import java.time.Instant;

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
    return dispatch.lastBy(then) != dispatch.lastBy(line.latest().timestamp());
  }

  @Override
  public Disturbance fillIn(LineState line, Disturbance sent) {
    Disturbance situation = situation(line, sent);
    Disturbance event = new Applicable(plant).ofBook(situation, sent);
    if (!line.solvedUnder().equals(plant.fingerprint())) {
      return event;
    }
    Disturbance nothing = Disturbance.builder("", "", "", situation.timestamp()).build();
    boolean unchanged =
        windowEnd(situation) == windowEnd(line.latest())
            && News.none(situation, line.latest(), situation(line, nothing));
    return event.toBuilder().unchanged(unchanged).build();
  }

  @Override
  public LineState planned(LineState line, Disturbance sent, Tally counted, Schedule schedule) {
    Disturbance situation = situation(line, sent);
    Projection plan = Projection.of(schedule.slots(), schedule.shipments());
    PlannedCampaign changeover = Position.changeover(situation).orElse(null);
    if (changeover != null) {
      double since = Dispatch.hoursBetween(situation.timestamp(), changeover.start());
      plan = plan.finishing(changeover.product(), since);
    }
    Window window = schedule.window();
    if (window != null && situation.product() == null) {
      situation = situation.toBuilder().product(window.product()).build();
    }
    return new LineState(counted, situation, 0, plan, plant.fingerprint());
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
    Position position = Position.of(line.latest()).after(line.plan(), span, event);
    Disturbance situation = position.into(goods.into(event), line.latest());
    return leavesProcessOut(sent)
        ? Unmeasured.fillIn(situation, sent, line, span, plant)
        : situation;
  }

  /** Returns the number of the last dispatch that an event has in view. */
  private long windowEnd(Disturbance event) {
    return dispatch.lastBy(Dispatch.after(event.timestamp(), plant.horizonHours()));
  }
}
