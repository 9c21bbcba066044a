package dev.precut.solver.verify;

import static dev.precut.solver.orders.SmallLine.at;
import static dev.precut.solver.orders.SmallLine.event;
import static dev.precut.solver.orders.SmallLine.order;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.orders.SmallLine;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A true schedule must pass, and fail under any other rules or with any other shipments. */
class BookVerifierTest {
  private static final Schedule TRUE = SmallLine.solve("", book());

  private static Disturbance.Builder book() {
    return event(order("A", 10, 24), order("C", 8, 24), order("B", 20, 48));
  }

  private static String fault(Plant plant, Disturbance.Builder event, Schedule schedule) {
    return BookVerifier.check(
            CompleteDisturbance.of(event.build(), plant),
            List.of(new PreparedPlant(new CutLibrary(plant)).system()),
            schedule)
        .map(Fault::description)
        .orElse("none");
  }

  private static String under(Disturbance.Builder event) {
    return fault(SmallLine.plant(""), event, TRUE);
  }

  private static String shipping(Shipment first) {
    List<Shipment> shipments = new ArrayList<>(TRUE.shipments());
    shipments.removeIf(shipment -> shipment.order().equals(first.order()));
    shipments.add(first);
    Schedule s = TRUE;
    return fault(
        SmallLine.plant(""),
        book(),
        new Schedule(
            s.eventId(),
            s.plant(),
            s.line(),
            s.timestamp(),
            s.status(),
            s.reason(),
            s.profit(),
            s.bound(),
            s.breakdown(),
            s.shortfall(),
            s.slots(),
            s.basis(),
            s.solve(),
            shipments,
            s.orders(),
            s.window(),
            s.change()));
  }

  @Test
  void acceptsATrueSchedule() {
    assertThat(under(book())).isEqualTo("none");
  }

  @Test
  void holdsTheSlotsToTheEvent() {
    assertThat(under(book().downtime(List.of(new Downtime(at(1), at(2))))))
        .contains("made in downtime");
    assertThat(under(book().downtime(List.of(new Downtime(at(11), at(11.5))))))
        .contains("transition overlaps");
    assertThat(under(book().pinned(List.of("B")))).contains("pinned");
    assertThat(under(book().product("C"))).contains("forbidden");
    assertThat(under(book().product("B").runHours(0.0))).contains("minimum run");
    assertThat(under(book().product("B"))).contains("shorter than the table's");
    assertThat(under(book().inventory(Map.of("C", 1.0)))).contains("tank overflows");
  }

  @Test
  void recountsTheMoney() {
    assertThat(under(book().inventory(Map.of("B", 1.0)))).contains("does not add up");
    assertThat(fault(SmallLine.plant("idleCost: 1"), book(), TRUE)).contains("does not add up");
  }

  @Test
  void recountsTheShipments() {
    assertThat(shipping(new Shipment("B48", at(24), 20))).contains("ships early");
    assertThat(shipping(new Shipment("A24", at(25), 10))).contains("no dispatch");
    assertThat(shipping(new Shipment("A24", at(24), 11)))
        .contains("more is shipped than was ordered");
    assertThat(shipping(new Shipment("A24", at(48), 10))).contains("outcome");
    assertThat(shipping(new Shipment("other", at(48), 1))).contains("not due");
  }
}
