package dev.precut.solver.benders.driver;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Deviation;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.text.TextTable;
import java.util.ArrayList;
import java.util.List;

/** What a schedule's {@code reason} says of an upset, whatever its status. */
final class Remarks {
  private Remarks() {}

  /** Returns the remarks on each line, which start with its name on a site. */
  static List<String> on(CompleteDisturbance event, PreparedPlant prepared, List<Slot> slots) {
    if (event.plant().lines().isEmpty()) {
      return on(event, prepared.system(), slots);
    }
    List<String> sentences = new ArrayList<>(event.notes());
    for (int l = 0; l < event.lines().size(); l++) {
      String name = event.lines().get(l).event().line();
      List<Slot> own = slots.stream().filter(slot -> name.equals(slot.line())).toList();
      on(event.lines().get(l), prepared.lines().get(l).system(), own)
          .forEach(sentence -> sentences.add(name + ": " + sentence));
    }
    return sentences;
  }

  /** Returns a sentence for each value beyond a bound, and for each product that is left out. */
  private static List<String> on(
      CompleteDisturbance event, ControlSystem system, List<Slot> slots) {
    List<String> sentences = new ArrayList<>(event.notes());
    double[] values = new double[system.quantities()];
    system.measure(event.point(), values);
    boolean returns = !slots.isEmpty() && slots.get(0).transition() != null;
    for (int side = 0; side < 2 * values.length; side++) {
      if (system.excess(side, values[side / 2])
          > Deviation.BOUND_OF_SCALE
              * system.scale(side / 2)
              * (side / 2 < system.states().size() ? 0 : 1)) {
        sentences.add(
            "%s is %s, outside its %s%s."
                .formatted(
                    system.name(side / 2),
                    TextTable.significant(values[side / 2], 7),
                    system.describe(side),
                    returns
                        ? "; the first transition goes no further than it must, and returns within it"
                        : ""));
      }
    }
    String under = event.event().offsets().isEmpty() ? "these parameters" : "these offsets";
    for (int j = 0; j < event.plant().products().size(); j++) {
      String name = event.plant().products().get(j).name();
      event
          .plant()
          .leftOut(j)
          .ifPresent(why -> sentences.add(name + " is left out under " + under + ": " + why));
    }
    return sentences;
  }
}
