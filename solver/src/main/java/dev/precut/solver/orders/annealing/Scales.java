package dev.precut.solver.orders.annealing;

import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a search takes from one line's own numbers, so that it needs no settings. Immutable. */
final class Scales {
  final OrderProblem problem;
  final LineProblem line;
  final Changeovers arcs;
  final Buckets buckets;
  final int products;
  final double idleCost;

  /** The lots of the line's products. */
  final List<Lot> lots = new ArrayList<>();

  /** What an hour of the line is worth on average. */
  final double hourPrice;

  /** For each arc, its best hours at that price. */
  final double[] usualHours;

  /** For each arc, its cost with those hours; infinite if it is not allowed. */
  final double[] distance;

  /** The cost of a good changeover, of which the temperatures are shares. */
  final double temperature;

  /** A length of which all the problem's hours are multiples; zero if there is none. */
  final double grain;

  /** Whether any transition has a choice of hours. */
  final boolean hasPaces;

  final boolean changesTakeTime;

  /** By its two ends, the first product on the cheapest way; -1 if there is none. */
  private final List<Lazy<int[]>> firstHop;

  private final double[] detour;

  /** Works them out. A temperature of zero is taken from the line's changeovers. */
  Scales(OrderProblem problem, LineProblem line, double hourPrice, double givenTemperature) {
    this.line = line;
    this.problem = problem;
    this.hourPrice = hourPrice;
    arcs = line.changeovers();
    buckets = line.buckets();
    products = line.products();
    idleCost = line.idleCost();
    for (int p = 0; p < products; p++) {
      lots.addAll(line.grade(p).lots());
    }
    usualHours = new double[(products + 1) * products];
    distance = new double[usualHours.length];
    for (int arc = 0; arc < distance.length; arc++) {
      int corner = arcs.cheapestCorner(arc, hourPrice);
      usualHours[arc] = arcs.hoursAt(arc, corner);
      distance[arc] =
          arcs.isAllowed(arc)
              ? arcs.costAt(arc, corner) + Math.abs(hourPrice) * usualHours[arc]
              : Double.POSITIVE_INFINITY;
    }
    hasPaces = IntStream.range(0, distance.length).anyMatch(arc -> arcs.corners(arc) > 1);
    changesTakeTime =
        Arrays.stream(usualHours).anyMatch(hours -> hours > 0 && Double.isFinite(hours));
    temperature = givenTemperature > 0 ? givenTemperature : goodChangeover();
    grain = commonLength();
    double longest = Arrays.stream(distance).filter(Double::isFinite).max().orElse(0);
    firstHop =
        IntStream.rangeClosed(0, products)
            .mapToObj(from -> new Lazy<>(() -> firstHops(from)))
            .toList();
    detour =
        Arrays.stream(distance)
            .map(cost -> Double.isFinite(cost) ? cost : temperature + longest)
            .toArray();
  }

  private double goodChangeover() {
    double quartiles = 0;
    double means = 0;
    for (int from = 0; from < products; from++) {
      double[] leaving =
          Arrays.stream(distance, from * products, (from + 1) * products)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      quartiles += leaving.length == 0 ? 0 : leaving[leaving.length / 4] / products;
      means += Arrays.stream(leaving).average().orElse(0) / products;
    }
    double holding = 0;
    for (Lot lot : lots) {
      holding += lot.amount() * problem.grade(lot.product()).holdingCost() / lots.size();
    }
    double scale = Math.max(Math.max(quartiles, means / 4), holding / 5);
    return scale > 0 ? scale : problem.moneyPerHour() / 100;
  }

  private double commonLength() {
    DoubleStream.Builder lengths = DoubleStream.builder();
    lots.forEach(lot -> lengths.add(hours(lot)));
    for (int p = 0; p < products; p++) {
      Grade grade = line.grade(p);
      lengths.add(line.minRun(p)).add(line.maxRun(p));
      lengths.add(grade.stock() / line.speed(p)).add(grade.tank() / line.speed(p));
    }
    for (int b = 0; b < buckets.count(); b++) {
      lengths.add(buckets.length(b));
    }
    Arrays.stream(usualHours).forEach(lengths::add);
    double least = buckets.total() * 1e-4 + 1e-6;
    double common = 0;
    for (double length : lengths.build().filter(Double::isFinite).toArray()) {
      for (double rest = length; rest > 1e-7; ) {
        double next = Math.abs(Math.IEEEremainder(common, rest));
        common = rest;
        rest = next;
      }
      if (common > 0 && common < least) {
        return 0;
      }
    }
    return common;
  }

  /** Dijkstra's shortest paths, where a product on the way costs its minimum run. */
  private int[] firstHops(int from) {
    double[] length = Arrays.copyOfRange(distance, from * products, (from + 1) * products);
    int[] hops = new int[products];
    Arrays.setAll(hops, to -> Double.isFinite(length[to]) ? to : -1);
    boolean[] done = new boolean[products];
    for (int step = 0; step < products; step++) {
      int via = -1;
      for (int p = 0; p < products; p++) {
        via = !done[p] && (via < 0 || length[p] < length[via]) ? p : via;
      }
      done[via] = true;
      double leaving = length[via] + temperature + Math.abs(hourPrice) * line.minRun(via);
      for (int to = 0; to < products && via != from; to++) {
        if (leaving + distance[via * products + to] < length[to]) {
          length[to] = leaving + distance[via * products + to];
          hops[to] = hops[via];
        }
      }
    }
    return hops;
  }

  /** Returns the hours in which the line makes one of its lots. */
  double hours(Lot lot) {
    return lot.amount() / line.speed(line.product(lot.product()));
  }

  /** Returns the product to enter on the way to another: itself if allowed, -1 if out of reach. */
  int towards(int from, int to) {
    int arc = arcs.arc(from, to);
    return arcs.isAllowed(arc) ? to : firstHop.get(from).get()[to];
  }

  /** Returns the cost of going from one product to another, which may be the same or forbidden. */
  double between(int from, int to) {
    return from == to ? 0 : detour[from * products + to];
  }
}
