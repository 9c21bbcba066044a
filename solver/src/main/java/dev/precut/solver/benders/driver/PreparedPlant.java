package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.transition.Arc;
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
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything that a plant's events share, none of which comes from an event. Thread-safe. */
public final class PreparedPlant {
  private final CutLibrary library;
  private final MoveFactory moves;
  private final List<PreparedPlant> lines;
  private final Basis nominal;
  private volatile @Nullable LeastHours leastHours;

  /** Prepares the library's own plant. */
  public PreparedPlant(CutLibrary library) {
    this(library, library.moves(), List.of());
  }

  /**
   * Prepares a plant or a site. Lines that differ in nothing that a transition sees share a
   * library.
   */
  public static PreparedPlant of(Plant plant, Function<Plant, CutLibrary> libraries) {
    Map<List<Object>, PreparedPlant> alike = new HashMap<>();
    List<PreparedPlant> lines = new ArrayList<>();
    for (Plant line : plant.lines().values()) {
      lines.add(
          alike.computeIfAbsent(likeness(line), key -> new PreparedPlant(libraries.apply(line))));
    }
    CutLibrary library = libraries.apply(plant);
    return new PreparedPlant(library, library.moves(), lines);
  }

  private static List<Object> likeness(Plant line) {
    int count = line.hasEquations() ? line.products().size() : 0;
    return List.of(
        line.transitionFingerprint(),
        line.products().stream().map(Product::name).toList(),
        IntStream.range(0, count * count)
            .filter(pair -> line.forbids(pair / count, pair % count))
            .boxed()
            .toList());
  }

  private PreparedPlant(CutLibrary library, MoveFactory moves, List<PreparedPlant> lines) {
    this.lines = lines.isEmpty() ? List.of(this) : lines;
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
    Map<String, List<Basis.ProductBasis>> recipes = new LinkedHashMap<>();
    Iterator<PreparedPlant> prepared = lines.iterator();
    plant.lines().keySet().forEach(name -> recipes.put(name, prepared.next().nominal.products()));
    recipes.values().removeIf(made -> made.get(0).steadyState().isEmpty());
    nominal = new Basis(0, plant.horizonHours(), tolerance, products, recipes);
  }

  /** Returns the cut library. */
  public CutLibrary library() {
    return library;
  }

  /** Returns the plant as its transitions see it. */
  public ControlSystem system() {
    return moves.system();
  }

  /** Returns each line of a site; for any other plant, only this one. */
  public List<PreparedPlant> lines() {
    return lines;
  }

  List<ControlSystem> systems() {
    return lines.stream().map(PreparedPlant::system).toList();
  }

  /**
   * Returns the same plant under an event's parameters, offsets and uncertain states. Where those
   * differ from the file's, the library's solutions are only starts.
   */
  public PreparedPlant under(CompleteDisturbance event) {
    if (!event.plant().lines().isEmpty()) {
      return new PreparedPlant(
          library,
          moves,
          IntStream.range(0, lines.size())
              .mapToObj(l -> lines.get(l).under(event.lines().get(l)))
              .toList());
    }
    Map<String, Double> uncertainty = event.event().uncertainty();
    return isPlanned(event.plant()) && uncertainty.isEmpty()
        ? this
        : new PreparedPlant(library, new MoveFactory(event.plant(), false, uncertainty), List.of());
  }

  /** Lines that share a library may differ in their prices, and so in their whole fingerprint. */
  private boolean isPlanned(Plant plant) {
    return plant.transitionFingerprint().equals(moves.plant().transitionFingerprint());
  }

  /** Starts the subproblems of a line's event. */
  EventTransitions transitions(CompleteDisturbance line, int cuts, Guide guide, LibraryWait wait) {
    return new EventTransitions(
        library,
        wait,
        moves,
        cuts,
        guide,
        line.point(),
        line.event().earlierInputs(),
        to ->
            line.forbidsFirst(to)
                ? Arc.Without.FORBIDDEN
                : line.startsAnywhere() && line.plant().leftOut(to).isEmpty()
                    ? Arc.Without.ARRIVED
                    : null);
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
    return new Basis(
        elapsedHours, nominal.horizonHours(), nominal.tolerance(), products, nominal.lines());
  }
}
