package dev.precut.solver.orders.book;

import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The master problem of an order book: lines that each have their own hours, and share one stock of
 * each product. Immutable.
 *
 * <p>It is a minimisation. A plan's <em>cost</em> is what its profit lacks of {@link #revenue}, so
 * an order that stays open costs its price as well as its lateness.
 */
public final class OrderProblem {
  private final BookWindow window;
  private final List<Grade> grades;
  private final List<LineProblem> lines;
  private final int periods;
  private final double revenue;

  /** States the problem under each line's transitions. */
  public static OrderProblem of(BookWindow window, IntFunction<Changeovers> arcs) {
    List<Grade> grades = Grade.allOf(window);
    return new OrderProblem(
        window,
        grades,
        IntStream.range(0, window.lines().size())
            .mapToObj(l -> new LineProblem(window.lines().get(l), grades, arcs.apply(l)))
            .toList());
  }

  private OrderProblem(BookWindow window, List<Grade> grades, List<LineProblem> lines) {
    this.window = window;
    this.grades = grades;
    this.lines = lines;
    periods = window.periods();
    double sum = 0;
    for (Grade grade : grades) {
      for (Lot lot : grade.lots()) {
        sum += lot.price() * lot.amount();
      }
    }
    for (LineProblem line : lines) {
      sum -= line.idleCost() * line.forcedIdleHours();
    }
    revenue = sum;
  }

  /** Returns the same book under the current cuts. */
  public OrderProblem under(SiteTransitions transitions) {
    List<LineProblem> newer = new ArrayList<>();
    for (LineProblem line : lines) {
      EventTransitions cuts = transitions.line(newer.size());
      newer.add(
          cuts == null
              ? line
              : new LineProblem(line, grades, Changeovers.settled(line.opening(), cuts), 0));
    }
    return new OrderProblem(window, grades, newer);
  }

  /**
   * Returns the book with small costs that break ties.
   *
   * @param lateCost for a unit and dispatch, where the lot has none
   * @param hourCost for an hour of any transition
   * @param runCost for any campaign that is entered
   * @param makingCost for an hour's production, where that is free
   */
  public OrderProblem withTies(
      double lateCost, double hourCost, double runCost, double makingCost) {
    List<Grade> minded = grades.stream().map(grade -> grade.minding(lateCost)).toList();
    return new OrderProblem(
        window,
        minded,
        lines.stream()
            .map(
                line ->
                    new LineProblem(
                        line, minded, line.changeovers().dearer(hourCost, runCost), makingCost))
            .toList());
  }

  /** Returns the event's window. */
  public BookWindow window() {
    return window;
  }

  /** Returns the lines. */
  public List<LineProblem> lines() {
    return lines;
  }

  /** Returns one of them. */
  public LineProblem line(int line) {
    return lines.get(line);
  }

  /** Returns the number of the site's products. */
  public int products() {
    return grades.size();
  }

  /** Returns the number of dispatches. */
  public int periods() {
    return periods;
  }

  /** Returns a product's terms and orders. */
  public Grade grade(int product) {
    return grades.get(product);
  }

  /** Returns the lots of all products. */
  public Stream<Lot> allLots() {
    return grades.stream().flatMap(grade -> grade.lots().stream());
  }

  /** Returns their number. */
  public int lots() {
    return grades.stream().mapToInt(grade -> grade.lots().size()).sum();
  }

  /** Returns the tanks as the event finds them. */
  public Tanks tanks() {
    return new Tanks(window, grades);
  }

  /** Returns the most of a product that all lines together can make by a dispatch. */
  public double mostMade(int good, int period) {
    double amount = 0;
    for (LineProblem line : lines) {
      int p = line.product(good);
      amount += p < 0 ? 0 : line.speed(p) * line.buckets().periodEnd(period);
    }
    return amount;
  }

  /** Returns the profit of a plan that costs nothing. */
  public double revenue() {
    return revenue;
  }

  /** Returns the cost of a unit of a lot that never ships. */
  public double openCost(Lot lot) {
    return lot.price() + lot.lateCost() * (periods - lot.due());
  }

  /**
   * Returns the cost of a unit of a lot whose goods are there for a dispatch, or since before. They
   * wait for the next truck, and if there is none, they are surplus and the lot stays open.
   */
  public double deliveryCost(Lot lot, int period) {
    int leaves = window.nextTruck(Math.max(period, lot.due()));
    return leaves == periods
        ? openCost(lot) + surplusCost(lot.product(), period)
        : grade(lot.product()).holdingCost() * (leaves - period)
            + lot.lateCost() * (leaves - lot.due());
  }

  /** Returns the cost of a unit that is there for a dispatch, and never ships. */
  public double surplusCost(int product, int period) {
    return grade(product).holdingCost() * (periods - period) - grade(product).surplusValue();
  }

  /** Returns the size of the money that turns on an hour, as a scale for tolerances. */
  public double moneyPerHour() {
    double mean = 0;
    for (LineProblem line : lines) {
      double sum = 0;
      for (int p = 0; p < line.products(); p++) {
        Grade grade = line.grade(p);
        sum += line.makingCost(p) + grade.holdingCost();
        sum += grade.lots().isEmpty() ? 0 : grade.lots().get(0).price();
      }
      mean += (sum / line.products() + line.idleCost()) / lines.size();
    }
    return mean > 0 ? mean : 1;
  }
}
