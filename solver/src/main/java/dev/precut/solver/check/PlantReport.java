package dev.precut.solver.check;

import dev.precut.solver.Scheduler;
import dev.precut.solver.TransitionReport;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.dynamics.transition.Arc;
import dev.precut.solver.plant.NamedRange;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The sections that {@code precut check} prints. */
public final class PlantReport {
  static final String INDENT = "  ";

  /** With more states than this, they get a table of their own, a row each. */
  private static final int STATES_IN_A_ROW = 6;

  private static final int CELL = "unreachable".length();

  private PlantReport() {}

  /** Returns what is known without solving a transition. */
  public static String products(Plant plant) {
    Optional<Planning> rules = plant.planning();
    return "Plant %s: %s, fingerprint %s\n"
            .formatted(
                plant.name(),
                rules.map(Planning::hasHorizon).orElse(true)
                    ? "a horizon of " + Words.number(plant.horizonHours()) + " hours"
                    : "no horizon",
                plant.fingerprint())
        + rules.map(any -> PlanningReport.dispatches(plant, any)).orElse("")
        + (plant.lines().isEmpty() ? line(plant) : PlanningReport.makers(plant));
  }

  /** Returns what one line makes. */
  public static String line(Plant line) {
    return line.planning().map(rules -> PlanningReport.line(line, rules)).orElse("")
        + (line.hasEquations() ? steadyStates(line) + specs(line) + slowAndLate(line) : "");
  }

  private static String steadyStates(Plant plant) {
    boolean few = plant.states().size() <= STATES_IN_A_ROW;
    List<String> headings = new ArrayList<>(List.of("product"));
    plant.inputs().forEach(input -> headings.add(input.name()));
    plant.states().stream().filter(state -> few).forEach(state -> headings.add(state.name()));
    headings.addAll(List.of("rate per hour", "stability"));
    TextTable table = new TextTable(headings);
    for (int j = 0; j < plant.products().size(); j++) {
      Product product = plant.products().get(j);
      List<String> cells = new ArrayList<>(List.of(product.name()));
      product.inputs().forEach(value -> cells.add(TextTable.significant(value, 8)));
      product.steadyState().stream()
          .filter(value -> few)
          .forEach(value -> cells.add(TextTable.significant(value, 7)));
      cells.add(TextTable.significant(product.rate(), 6));
      cells.add(stability(plant.modes(j).growth()));
      table.add(cells);
    }
    TextTable states = new TextTable(row("state", plant.products().stream().map(Product::name)));
    for (int i = 0; i < plant.states().size(); i++) {
      int state = i;
      states.add(
          row(
              plant.states().get(i).name(),
              plant.products().stream()
                  .map(product -> TextTable.significant(product.steadyState().get(state), 7))));
    }
    return "\nSteady states\n" + table.render(INDENT) + (few ? "" : "\n" + states.render(INDENT));
  }

  private static String slowAndLate(Plant plant) {
    StringBuilder text = new StringBuilder();
    if (!plant.slowStates().isEmpty()) {
      text.append(
          "\nSlow states: %s. A schedule holds each at the event's value, and this report at its guess. To overrule that, give it slow: false.\n"
              .formatted(Words.list(plant.slowStates())));
    }
    List<String> deadTimes =
        plant.deadTimes().stream()
            .map(
                dead ->
                    plant.inputs().get(dead.input()).name()
                        + " by "
                        + TextTable.significant(dead.hours(), 4)
                        + " h")
            .toList();
    return text + (deadTimes.isEmpty() ? "" : "\nDead times: " + Words.list(deadTimes) + ".\n");
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private static String stability(double growth) {
    if (Double.isNaN(growth) || growth == 0) {
      return growth == 0 ? "marginal" : "unknown: a rate has no derivative there";
    }
    return growth < 0
        ? "stable, time constant " + TextTable.significant(-1 / growth, 3) + " h"
        : "unstable, a deviation doubles in "
            + TextTable.significant(Math.log(2) / growth, 3)
            + " h";
  }

  private static String specs(Plant plant) {
    TextTable table = new TextTable(List.of("product", "of", "lowest", "steady", "highest"));
    Grades grades = new Grades(plant);
    boolean any = false;
    for (int j = 0; j < plant.products().size(); j++) {
      for (NamedRange range : plant.spec(j)) {
        any = true;
        table.add(
            List.of(
                plant.products().get(j).name(),
                range.name(),
                Words.number(range.min()),
                TextTable.significant(grades.value(range.name(), grades.point(j)), 7),
                Words.number(range.max())));
      }
    }
    return any ? "\nSpecifications\n" + table.render(INDENT) : "";
  }

  /** Hands over the table of minimum times piece by piece, each row as soon as it is solved. */
  public static void transitions(Scheduler scheduler, Consumer<String> out) {
    Plant plant = scheduler.plant();
    List<String> names =
        plant.products().stream().map(product -> Words.printable(product.name())).toList();
    if (names.size() == 1) {
      out.accept("\nThere are no transitions between products, since there is only one.\n");
      return;
    }
    int width =
        Math.max(
            plant.hasEquations() ? CELL : "forbidden".length(),
            names.stream().mapToInt(String::length).max().orElse(0));
    Function<List<String>, String> line =
        cells ->
            INDENT
                + ("%-" + width + "s" + ("  %" + width + "s").repeat(names.size()) + "\n")
                    .formatted(cells.toArray());
    out.accept(
        (plant.hasEquations() ? "\nMinimum transition times" : "\nTransition times")
            + ", in hours\n"
            + line.apply(row("from \\ to", names.stream())));
    boolean convex = true;
    boolean plain = false;
    for (int from = 0; from < names.size(); from++) {
      List<String> cells = new ArrayList<>(List.of(names.get(from)));
      for (int to = 0; to < names.size(); to++) {
        TransitionReport report = scheduler.transition(from, to);
        boolean simple =
            plant.hasEquations()
                && scheduler.library().arc(from * names.size() + to) instanceof Arc.Simple;
        cells.add(from == to ? "-" : cell(report) + (simple ? "!" : ""));
        convex &= report.convex();
        plain |= simple;
      }
      out.accept(line.apply(cells));
    }
    if (plant.hasEquations()) {
      out.accept(
          INDENT
              + (convex
                  ? "Every transition's cost is convex in its duration.\n"
                  : "* The cost is not convex in the duration, so an answer may be FEASIBLE rather than OPTIMAL.\n"));
    }
    out.accept(
        plain
            ? INDENT
                + "! A plain step or ramp, since the optimisation did not converge. A faster move may exist.\n"
            : "");
    out.accept(detour(plant).map(text -> INDENT + text + "\n").orElse(""));
  }

  private static String cell(TransitionReport report) {
    return switch (report.reach()) {
      case POSSIBLE ->
          TextTable.significant(report.minimumHours(), 5) + (report.convex() ? "" : "*");
      case FORBIDDEN -> "forbidden";
      case UNREACHABLE -> "unreachable";
      case FAILED -> "failed";
    };
  }

  /**
   * Names a forbidden pair that a schedule can evade by making nothing of a third product, as no
   * order book's can.
   */
  private static Optional<String> detour(Plant plant) {
    int count = plant.products().size();
    for (int pair = 0; plant.planning().isEmpty() && pair < count * count; pair++) {
      int from = pair / count;
      int to = pair % count;
      for (int via = 0; via < count && plant.forbids(from, to); via++) {
        if (!plant.forbids(from, via) && !plant.forbids(via, to)) {
          return Optional.of(
              "forbidden bars only the direct change: a schedule may go from %s to %s by way of %s, and stay there for zero hours. To rule that out, give the products in between a minRun, which needs an order book (dispatch)."
                  .formatted(name(plant, from), name(plant, to), name(plant, via)));
        }
      }
    }
    return Optional.empty();
  }

  static String name(Plant plant, int product) {
    return Words.printable(plant.products().get(product).name());
  }

  /** Returns what happens to each product after a transition to it, with its inputs held. */
  public static String settling(Scheduler scheduler) {
    return scheduler.plant().hasEquations() ? Settling.report(scheduler.library()) : "";
  }

  /** Returns how the nominal schedule fares, up to its slots. */
  public static String demand(Plant plant, Schedule nominal) {
    Double profit = nominal.profit();
    String outcome =
        nominal.status() + (profit == null ? "" : ", profit " + TextTable.fixed(profit, 2)) + "\n";
    if (plant.planning().isPresent()) {
      String first = plant.lines().isEmpty() ? name(plant, 0) : "each line's first product";
      return "\nA simulated order book, from " + first + " with no stock: " + outcome;
    }
    double production =
        plant.products().stream().mapToDouble(product -> product.demand() / product.rate()).sum();
    String verdict =
        switch (nominal.status()) {
          case OPTIMAL, FEASIBLE -> "fits the horizon";
          case SHORTFALL, INFEASIBLE -> "does not fit the horizon";
          case UNSOLVED -> "could not be scheduled";
        };
    return "\nNominal demand %s: it takes %s of the %s hours, before transitions.\nFrom hour 0 on %s with no stock: %s"
        .formatted(
            verdict,
            TextTable.significant(production, 4),
            Words.number(plant.horizonHours()),
            name(plant, 0),
            outcome);
  }
}
