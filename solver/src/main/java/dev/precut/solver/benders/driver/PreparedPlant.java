package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.dynamics.transition.LibraryWait;
import dev.precut.solver.dynamics.transition.MoveFactory;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that a plant's events share, none of which comes from an event. Thread-safe. */
public final class PreparedPlant {
  private final CutLibrary library;
  private final MoveFactory moves;
  private final Basis nominal;
  private volatile @Nullable LeastHours leastHours;

  /** Prepares the library's own plant. */
  public PreparedPlant(CutLibrary library) {
    this(library, library.moves());
  }

  private PreparedPlant(CutLibrary library, MoveFactory moves) {
    this.library = library;
    this.moves = moves;
    Plant plant = moves.plant();
    Map<String, Double> tolerance = new LinkedHashMap<>();
    for (State state : plant.states()) {
      if (Double.isFinite(state.tolerance())) {
        tolerance.put(state.name(), state.tolerance());
      }
    }
    List<Basis.ProductBasis> products = new ArrayList<>();
    for (Product product : plant.products()) {
      int index = products.size();
      Map<String, List<Double>> spec = new LinkedHashMap<>();
      plant.spec(index).forEach(range -> spec.put(range.name(), List.of(range.min(), range.max())));
      products.add(
          new Basis.ProductBasis(
              product.name(),
              product.demand(),
              0,
              moves.system().namedInputs(product.inputs()),
              moves.system().namedStates(product.steadyState()),
              spec,
              plant
                  .planning()
                  .map(rules -> rules.maxStock(index))
                  .filter(Double::isFinite)
                  .orElse(null)));
    }
    nominal = new Basis(0, plant.horizonHours(), tolerance, products);
  }

  /** Returns the cut library. */
  public CutLibrary library() {
    return library;
  }

  /** Returns the plant as its transitions see it. */
  public ControlSystem system() {
    return moves.system();
  }

  /**
   * Returns the same plant under other parameters or an uncertain state, for which the library's
   * solutions are only starts.
   */
  public PreparedPlant under(Plant variant, Map<String, Double> uncertainty) {
    return variant.parameters().equals(moves.plant().parameters()) && uncertainty.isEmpty()
        ? this
        : new PreparedPlant(library, new MoveFactory(variant, false, uncertainty));
  }

  /** Starts an event's subproblems. */
  EventTransitions transitions(CompleteDisturbance event, Settings settings, LibraryWait wait) {
    return new EventTransitions(
        library,
        wait,
        moves,
        settings.initialCuts(),
        settings.guide(),
        event.point(),
        event::forbidsFirst);
  }

  /**
   * Returns the least hours of the sequences under an event's arcs. Those of a whole library are
   * kept.
   */
  LeastHours leastHours(EventTransitions arcs, LibraryWait wait, Deadline deadline) {
    LeastHours ready = leastHours;
    if (ready == null && arcs.isWhole()) {
      ready =
          wait.uncounted(() -> new LeastHours(arcs.products(), arcs::estimate, Deadline.never()));
      leastHours = ready;
    }
    return ready != null
        ? ready.updatedTo(arcs, deadline)
        : new LeastHours(arcs.products(), arcs::estimate, deadline);
  }

  /** Returns what an event is planned from. */
  Basis basis(CompleteDisturbance event, double elapsedHours) {
    List<Basis.ProductBasis> products = new ArrayList<>();
    for (int i = 0; i < nominal.products().size(); i++) {
      Basis.ProductBasis product = nominal.products().get(i);
      products.add(
          new Basis.ProductBasis(
              product.product(),
              event.demand(i),
              event.inventory(i),
              product.inputs(),
              product.steadyState(),
              product.spec(),
              product.maxStock()));
    }
    return new Basis(elapsedHours, nominal.horizonHours(), nominal.tolerance(), products);
  }
}
