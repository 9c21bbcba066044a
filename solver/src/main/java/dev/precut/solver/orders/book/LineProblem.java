package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Product;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One line's part of an {@link OrderProblem}: its working time, its transitions, and how it makes
 * each of its products, which have their places in the line's own list. Immutable.
 */
public final class LineProblem {
  private final Opening opening;
  private final List<Grade> grades;
  private final Buckets buckets;
  private final Changeovers changeovers;
  private final boolean stranded;
  private final int[] goods;
  private final int[] places;
  private final double[] speeds;
  private final double[] makingCosts;

  LineProblem(Opening opening, List<Grade> grades, Changeovers arcs) {
    this.opening = opening;
    this.grades = grades;
    List<Product> products = opening.plant().products();
    goods = IntStream.range(0, products.size()).map(opening::good).toArray();
    speeds = IntStream.range(0, goods.length).mapToDouble(opening::speed).toArray();
    makingCosts = products.stream().mapToDouble(p -> p.operatingCost() * p.rate()).toArray();
    places = new int[grades.size()];
    Arrays.fill(places, -1);
    double shortest = Double.POSITIVE_INFINITY;
    for (int p = 0; p < goods.length; p++) {
      places[goods[p]] = p;
      shortest = Math.min(shortest, arcs.least(arcs.arc(arcs.origin(), p)));
    }
    buckets = new Buckets(opening, shortest);
    stranded = buckets.total() < shortest - Buckets.ROUNDING;
    changeovers = stranded ? arcs.stranded(Math.max(0, opening.current())) : arcs;
  }

  /** Makes the same line on other terms, where an hour's production costs at least so much. */
  LineProblem(LineProblem same, List<Grade> grades, Changeovers arcs, double leastMakingCost) {
    this.grades = grades;
    opening = same.opening;
    buckets = same.buckets;
    stranded = same.stranded;
    goods = same.goods;
    places = same.places;
    speeds = same.speeds;
    makingCosts = Arrays.stream(same.makingCosts).map(c -> c == 0 ? leastMakingCost : c).toArray();
    changeovers = stranded ? same.changeovers : arcs;
  }

  /** Returns where the line stands. */
  public Opening opening() {
    return opening;
  }

  /** Returns the number of its products. */
  public int products() {
    return goods.length;
  }

  /** Returns a product's place in the site's list. */
  public int good(int product) {
    return goods[product];
  }

  /** Returns the line's place for one of the site's products; -1 if it cannot make it. */
  public int product(int good) {
    return places[good];
  }

  /** Returns a product's terms and orders. */
  public Grade grade(int product) {
    return grades.get(goods[product]);
  }

  /** Returns the amount of a product that an hour makes; at most one. */
  public double speed(int product) {
    return speeds[product];
  }

  /** Returns the cost of an hour's production. */
  public double makingCost(int product) {
    return makingCosts[product];
  }

  /** Returns the most hours of production that the tank can hold at a dispatch. */
  public double roomHours(int product, int period) {
    return grade(product).room(period) / speeds[product];
  }

  /** Returns the working time. */
  public Buckets buckets() {
    return buckets;
  }

  /** Returns the transitions. */
  public Changeovers changeovers() {
    return changeovers;
  }

  /** Returns whether no first transition is possible, so that the line idles throughout. */
  public boolean isStranded() {
    return stranded;
  }

  /** Returns the cost of an idle hour. */
  public double idleCost() {
    return opening.planning().idleCost();
  }

  /** Returns the idle hours before the first bucket, whose cost is in the revenue. */
  public double forcedIdleHours() {
    return buckets.skippedHours();
  }

  /** Returns the hours that a new campaign must produce before it is left. */
  public double minRun(int product) {
    return opening.planning().minRunHours(product);
  }

  /** Returns the same for a campaign that follows a product, or the origin. */
  public double minRun(int from, int product) {
    return isUnderWay(from, product) ? opening.owedHours() : minRun(product);
  }

  /** Returns the hours that a new campaign may produce. */
  public double maxRun(int product) {
    return opening.planning().maxRunHours(product);
  }

  /** Returns the same for a campaign that follows a product, or the origin. */
  public double maxRun(int from, int product) {
    return isUnderWay(from, product) ? opening.allowedHours() : maxRun(product);
  }

  private boolean isUnderWay(int from, int product) {
    return from == goods.length && product == opening.current();
  }

  /** Returns whether any campaign's length is limited. */
  public boolean hasMaxRuns() {
    return IntStream.range(0, products()).anyMatch(p -> Double.isFinite(maxRun(p)));
  }
}
