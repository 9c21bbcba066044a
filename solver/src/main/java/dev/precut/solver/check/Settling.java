package dev.precut.solver.check;

import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.transition.Arc;
import dev.precut.solver.dynamics.transition.CostCurve;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What one product does under its own inputs, from the ends of the library's transitions to it. */
final class Settling {
  /** A state without a tolerance has settled within this share of its typical change. */
  private static final double SETTLED = 0.02;

  /** A transition may end this far outside its band, as the verifier allows. */
  private static final double SLACK = 1.03;

  private static final int ANCHORS_APART = 12;
  private static final double TIME_CONSTANTS = 12;

  private final ControlSystem system;
  private final Plant plant;
  private final int product;

  /** The latest time at which a state is not settled. */
  private double hours;

  /** The farthest that a state strays, as a multiple of its band. */
  private double farthest;

  private int strayState;

  private Settling(CutLibrary library, int product) {
    system = library.moves().system();
    plant = system.plant();
    this.product = product;
    int products = plant.products().size();
    for (int from = 0; from < products; from++) {
      Arc arc = library.arc(from * products + product);
      List<Trajectory> moves =
          arc instanceof CostCurve curve
              ? curve.anchors()
              : arc instanceof Arc.Simple simple ? List.of(simple.move()) : List.of();
      for (int k = 0; k < moves.size(); k += ANCHORS_APART) {
        follow(moves.get(k));
      }
    }
  }

  private void follow(Trajectory move) {
    double[] steady = system.grades().point(product);
    double[] point = steady.clone();
    int states = plant.states().size();
    for (int i = 0; i < states; i++) {
      point[i] = move.state(plant.elements(), i);
    }
    double slowest =
        plant.modes(product).decaying().stream()
            .mapToDouble(mode -> -1 / mode.growth())
            .max()
            .orElse(plant.horizonHours());
    Integrator integrator = system.integrator(point);
    for (double passed = 0, step = 1e-3 * slowest;
        passed < TIME_CONSTANTS * slowest && integrator.advance(point, step, 1e-7);
        step = Math.max(step, 0.03 * passed)) {
      passed += step;
      for (int i = 0; i < states; i++) {
        double away = Math.abs(point[i] - steady[i]) / band(i);
        hours = away > SLACK ? Math.max(hours, passed) : hours;
        strayState = away > farthest ? i : strayState;
        farthest = Math.max(farthest, away);
      }
    }
  }

  private double band(int state) {
    double tolerance = plant.states().get(state).tolerance();
    return Double.isFinite(tolerance)
        ? tolerance + 1e-5 * system.scale(state)
        : SETTLED * system.scale(state);
  }

  static String report(CutLibrary library) {
    Plant plant = library.moves().plant();
    TextTable table = new TextTable(List.of("product", "settles in", "campaign"));
    List<String> remarks = new ArrayList<>();
    List<String> shorter = new ArrayList<>();
    boolean strays = false;
    for (int j = 0; j < plant.products().size(); j++) {
      int index = j;
      Product product = plant.products().get(j);
      String name = PlantReport.name(plant, j);
      double campaign =
          plant
              .planning()
              .map(rules -> rules.minRunHours(index))
              .orElse(product.demand() / product.rate());
      Settling found = plant.modes(j).isUnstable() ? null : new Settling(library, j);
      table.add(
          List.of(
              product.name(),
              found == null ? "by a controller" : TextTable.significant(found.hours, 3),
              TextTable.significant(campaign, 3)));
      if (found != null && campaign < found.hours) {
        shorter.add(name);
      }
      if (found != null && found.farthest > SLACK && plant.spec(j).isEmpty()) {
        strays = true;
        remarks.add(
            "With its inputs held, %s leaves its band: %s strays up to %s from its steady value, where the tolerance is %s, and the plant is back for good after %s h."
                .formatted(
                    name,
                    plant.states().get(found.strayState).name(),
                    TextTable.significant(found.farthest * found.band(found.strayState), 3),
                    Words.number(plant.states().get(found.strayState).tolerance()),
                    TextTable.significant(found.hours, 3)));
      }
    }
    if (strays) {
      remarks.add(
          "Those hours count as production. Give the products a spec, and a transition ends only where it holds for good.");
    }
    if (!shorter.isEmpty()) {
      remarks.add(
          "A campaign of %s may be shorter than its settling time, yet the next transition is planned from the steady state. Send an event before leaving it%s."
              .formatted(
                  Words.list(shorter),
                  plant.planning().isPresent() ? ", or raise its minRun" : ""));
    }
    return "\nSettling times after a transition, beside the campaign of %s, in hours\n"
            .formatted(plant.planning().isPresent() ? "minRun" : "nominal demand")
        + table.render(PlantReport.INDENT)
        + remarks.stream()
            .map(remark -> PlantReport.INDENT + remark + "\n")
            .collect(Collectors.joining());
  }
}
