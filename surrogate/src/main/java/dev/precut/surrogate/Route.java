package dev.precut.surrogate;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.orders.Search;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.Words;
import dev.precut.surrogate.regression.Candidates;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a regressor chooses: the number of initial cuts, and for an order book the search (the
 * paper's Figure 5). Regressors know a route by its {@link #number}.
 */
public record Route(int cuts, Search search) {

  /** An order book's solves are too slow to try every number of cuts with every search. */
  private static final List<Integer> BOOK_CUTS = List.of(2, 5, 12, 25, InitialCuts.MAX);

  private static final int PER_SEARCH = 100;

  /** The standard search comes first, so that its routes' numbers are their cuts. */
  private static final List<Search> SEARCHES =
      Stream.concat(Stream.of(Advice.NONE.search()), Stream.of(Search.values()))
          .distinct()
          .toList();

  /** Returns the route that a plant takes without a model, which others are compared with. */
  public static Route standard(Plant plant) {
    return new Route(InitialCuts.standard(plant).count(), Advice.NONE.search());
  }

  /** Returns the route that has a number. */
  public static Route of(int number) {
    return new Route(number % PER_SEARCH, SEARCHES.get(number / PER_SEARCH));
  }

  /**
   * Returns the route of some cuts and a search's name, which is null for the standard one.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Route of(int cuts, @Nullable String search) {
    List<String> names = SEARCHES.stream().map(Route::nameOf).toList();
    if (search != null && !names.contains(search)) {
      throw new IllegalArgumentException(
          "there is no search %s; use %s".formatted(Words.quote(search), String.join(", ", names)));
    }
    return new Route(
        InitialCuts.fixed(cuts).count(), SEARCHES.get(search == null ? 0 : names.indexOf(search)));
  }

  /**
   * Returns the numbers of the routes that a plant's model chooses from. A table plant has no cuts.
   */
  public static Candidates candidates(Plant plant) {
    if (plant.planning().isEmpty()) {
      return Candidates.standard();
    }
    List<Integer> cuts = hasCuts(plant) ? BOOK_CUTS : List.of(standard(plant).cuts);
    return Candidates.of(
        SEARCHES.stream()
            .flatMap(search -> cuts.stream().map(count -> new Route(count, search).number()))
            .toList());
  }

  /** Returns whether a plant, or any line of a site, has equations. */
  public static boolean hasCuts(Plant plant) {
    return plant.hasEquations() || plant.lines().values().stream().anyMatch(Plant::hasEquations);
  }

  /** Returns its number, which holds within one release. */
  public int number() {
    return cuts + PER_SEARCH * SEARCHES.indexOf(search);
  }

  /** Returns its search as records and users name it. */
  public String searchName() {
    return nameOf(search);
  }

  private static String nameOf(Search search) {
    return search.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the start of a solve that takes this route whatever the event. */
  public InitialCuts fixed() {
    InitialCuts plain = InitialCuts.fixed(cuts);
    return new InitialCuts(cuts, plain.chosenBy(), 0, new Advice(search, Guide.NONE));
  }

  /** Returns it in words, without what has no bearing on a plant. */
  public String title(Plant plant) {
    return plant.planning().isEmpty()
        ? cuts + " cuts"
        : (hasCuts(plant) ? cuts + " cuts, " : "") + "search " + searchName();
  }
}
