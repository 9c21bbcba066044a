package dev.precut.solver.orders.annealing;

import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.annealing.MinCostFlow.Pipe;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.List;

/**
 * The best hours for one line's visits, as a flow: from the buckets, through the products' stocks,
 * to the lots. A visit opens the arc from its bucket to its product, and a transition takes hours.
 * Lines differ in their rates, which a flow cannot express, so what the other lines make is given,
 * and amounts count in this line's hours.
 *
 * <p>The arcs that visits change come first: each bucket's idle hours, the hours that it hands on
 * to a transition, and its production of each product.
 */
final class HourFlow {
  final Visits visits = new Visits();

  private final Scales scales;
  private final OrderProblem problem;
  private final LineProblem line;
  private final Buckets buckets;
  private final int count;
  private final Paces paces;
  private final MinCostFlow flow;

  /** For each of the first arcs: the visits that open it, its lower bound, and its capacity. */
  private final int[] users;

  private final double[] floors;
  private final double[] capacity;
  private final int[] moreUsers;
  private final double[] moreFloor;
  private final double[] moreHours;
  private final int[] touched;
  private final boolean[] isTouched;
  private int touchedCount;

  /** False if the work ran out before the first balance, so that no move can be judged. */
  private boolean usable;

  private double changeovers;
  private double moreChangeovers;

  /**
   * Makes the flow of a line that makes nothing. A move gives up once the work has run out.
   *
   * @param others by product and period, what the other lines make
   */
  HourFlow(Scales scales, double[][] others, Work work) {
    line = scales.line;
    this.scales = scales;
    problem = scales.problem;
    buckets = scales.buckets;
    count = buckets.count();
    users = new int[count * (2 + scales.products)];
    floors = new double[users.length];
    capacity = new double[users.length];
    moreUsers = new int[users.length];
    moreFloor = new double[users.length];
    moreHours = new double[count];
    touched = new int[users.length];
    isTouched = new boolean[users.length];
    List<Pipe> pipes = bucketPipes();
    paces = new Paces(scales, pipes);
    flow = network(pipes, others, work);
  }

  /** Returns the number of arcs that a line's flow has, roughly. */
  static long size(Scales scales) {
    int periods = scales.problem.periods();
    return (long) scales.products * (scales.buckets.count() + 2 * periods)
        + (long) scales.lots.size() * (periods + 3) / 2;
  }

  private List<Pipe> bucketPipes() {
    List<Pipe> pipes = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      capacity[b] = 2 * buckets.total() + 1;
      pipes.add(new Pipe(1 + b, 0, scales.idleCost, 0));
    }
    for (int b = 0; b < count; b++) {
      pipes.add(new Pipe(1 + b, b + 1 < count ? 2 + b : 0, 0, 0));
    }
    for (int p = 0; p < scales.products; p++) {
      for (int b = 0; b < count; b++) {
        Grade grade = line.grade(p);
        capacity[making(p, b)] = grade.hasRoom(buckets.period(b)) ? buckets.length(b) : 0;
        pipes.add(new Pipe(1 + b, stockNode(p, buckets.period(b)), line.makingCost(p), 0));
      }
    }
    return pipes;
  }

  /** Adds the stocks and the lots, and balances them for a line that makes nothing. */
  private MinCostFlow network(List<Pipe> pipes, double[][] others, Work work) {
    int periods = problem.periods();
    int nodes = stockNode(scales.products, 0);
    List<Integer> lotNodes = new ArrayList<>();
    for (int p = 0; p < scales.products; p++) {
      Grade grade = line.grade(p);
      double speed = line.speed(p);
      double most = problem.mostMade(line.good(p), periods - 1);
      double plenty = 2 * (grade.stock() + most + grade.dueBy()[periods - 1]) / speed + 1;
      int[] leaving = new int[periods];
      for (int t = 0; t < periods; t++) {
        leaving[t] = stockNode(p, t);
        if (grade.tank() < grade.stock() + problem.mostMade(line.good(p), t)) {
          leaving[t] = nodes++;
          double room = Math.max(grade.tank(), grade.leftBefore(t)) / speed;
          pipes.add(new Pipe(stockNode(p, t), leaving[t], 0, room));
        }
        boolean last = t + 1 == periods;
        double cost = grade.holdingCost() - (last ? grade.surplusValue() : 0);
        pipes.add(new Pipe(leaving[t], last ? 0 : stockNode(p, t + 1), speed * cost, plenty));
      }
      for (Lot lot : grade.lots()) {
        pipes.add(new Pipe(0, nodes, speed * problem.openCost(lot), plenty));
        for (int t = lot.due(); t < periods; t = problem.window().nextTruck(t + 1)) {
          pipes.add(new Pipe(leaving[t], nodes, speed * problem.deliveryCost(lot, t), plenty));
        }
        lotNodes.add(nodes++);
      }
    }
    MinCostFlow network =
        new MinCostFlow(nodes, count, pipes, problem.moneyPerHour() + scales.temperature, work);
    for (int l = 0; l < lotNodes.size(); l++) {
      network.addSupply(lotNodes.get(l), -scales.hours(scales.lots.get(l)));
    }
    for (int p = 0; p < scales.products; p++) {
      for (int t = 0; t < periods; t++) {
        double given = others[line.good(p)][t] + (t == 0 ? line.grade(p).stock() : 0);
        network.addSupply(stockNode(p, t), given / line.speed(p));
      }
    }
    usable = network.balance(Double.POSITIVE_INFINITY);
    network.commit();
    return network;
  }

  private int stockNode(int product, int period) {
    return 1 + count + product * problem.periods() + period;
  }

  private int making(int product, int bucket) {
    return count * (2 + product) + bucket;
  }

  double cost() {
    return changeovers + flow.cost;
  }

  /** Returns what an hour of a bucket is worth. */
  double price(int bucket) {
    return flow.price(1 + bucket);
  }

  /** Returns the hours of a product in a bucket beyond those that minimum runs demand. */
  double spare(int product, int bucket) {
    return flow.flow(making(product, bucket)) - floors[making(product, bucket)];
  }

  /** Returns what one more hour of a product in a bucket would cost. */
  double marginalCost(int product, int bucket) {
    return flow.reducedCost(making(product, bucket));
  }

  /** Returns the work since it was last asked, in ticks. */
  long ticks() {
    return flow.ticks();
  }

  /** Moves to other visits if they cost no more than a limit, and returns whether they did. */
  boolean moveTo(Visits others, double limit) {
    int head = 0;
    int common = Math.min(visits.size, others.size);
    while (head < common && visits.isSame(head, others, head)) {
      head++;
    }
    if (head == visits.size && head == others.size) {
      return false;
    }
    int tail = 0;
    while (head + tail < common
        && visits.isSame(visits.size - 1 - tail, others, others.size - 1 - tail)) {
      tail++;
    }
    moreChangeovers = 0;
    count(visits, head, visits.size - Math.max(0, tail - 1), -1);
    count(others, head, others.size - Math.max(0, tail - 1), 1);
    paces.propose(others, flow);
    boolean taken = usable && apply() && flow.balance(limit - changeovers - moreChangeovers);
    for (int k = 0; k < touchedCount; k++) {
      int arc = touched[k];
      if (taken) {
        users[arc] += moreUsers[arc];
        floors[arc] = users[arc] == 0 ? 0 : floors[arc] + moreFloor[arc];
      }
      moreUsers[arc] = 0;
      moreFloor[arc] = 0;
      isTouched[arc] = false;
    }
    flow.scanned += 4L * touchedCount;
    touchedCount = 0;
    if (taken) {
      flow.commit();
      paces.commit();
      changeovers += moreChangeovers;
      visits.set(others);
    } else {
      flow.rollBack();
    }
    return taken;
  }

  private void count(Visits some, int from, int to, int sign) {
    for (int k = from; k < to; k++) {
      int in = some.bucket[k];
      use(in, sign, 0);
      use(making(some.product[k], in), sign, some.floor[k]);
      if (some.arc[k] >= 0) {
        moreChangeovers += sign * scales.arcs.cost(some.arc[k], some.change[k]);
        moreHours[in] -= sign * some.change[k];
        for (int b = k == 0 ? 0 : some.bucket[k - 1]; b < in; b++) {
          use(count + b, sign, some.change[k]);
        }
      }
    }
  }

  private void use(int arc, int sign, double hours) {
    if (!isTouched[arc]) {
      isTouched[arc] = true;
      touched[touchedCount++] = arc;
    }
    moreUsers[arc] += sign;
    moreFloor[arc] += sign * hours;
  }

  /** Passes the changes on to the flow, and returns false if a minimum run has no room. */
  private boolean apply() {
    for (int b = 0; b < count && visits.size == 0; b++) {
      flow.addSupply(1 + b, buckets.length(b));
    }
    boolean possible = true;
    for (int k = 0; k < touchedCount; k++) {
      int arc = touched[k];
      if (arc < count) {
        flow.addSupply(1 + arc, Math.abs(moreHours[arc]) > 1e-12 ? moreHours[arc] : 0);
        moreHours[arc] = 0;
      }
      boolean open = users[arc] + moreUsers[arc] > 0;
      if (open != (users[arc] > 0) || Math.abs(moreFloor[arc]) > 1e-12) {
        double hours = open ? Math.max(0, floors[arc] + moreFloor[arc]) : 0;
        if (arc >= count && arc < 2 * count) {
          flow.setBounds(arc, 0, hours);
        } else {
          possible &= hours <= capacity[arc] + ROUNDING;
          flow.setBounds(arc, hours, open ? Math.max(hours, capacity[arc]) : 0);
        }
      }
    }
    return possible;
  }

  /** Writes the visits with their hours into a placement. */
  void place(Placement placement) {
    placement.clear();
    for (int k = 0; k < visits.size; k++) {
      int product = visits.product[k];
      int in = visits.bucket[k];
      boolean again = false;
      for (int later = k + 1; later < visits.size && visits.bucket[later] == in; later++) {
        again |= visits.product[later] == product;
      }
      boolean last = k + 1 == visits.size || visits.bucket[k + 1] != in;
      placement.add(
          product,
          in,
          paces.hours(visits, k, flow),
          visits.floor[k] + (again ? 0 : Math.max(0, spare(product, in))),
          last ? Math.max(0, flow.flow(in)) : 0);
    }
  }
}
