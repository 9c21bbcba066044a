package dev.precut.solver.orders.annealing;

import dev.precut.solver.orders.simplex.Work;
import java.util.Arrays;
import java.util.List;

/**
 * A minimum-cost flow that is kept optimal through small changes, by successive shortest paths
 * (Ahuja, Magnanti and Orlin, chapter 9). Node 0 takes or gives whatever the others do not.
 *
 * <p>The potentials stay dual feasible, so {@link #cost} is a lower bound at every step and rises
 * to the optimum. Most changes are bad, and are given up after a step or two.
 */
final class MinCostFlow {
  private static final double NOTHING = 1e-9;

  /** A path that carries less than this share of what a node needs is a crumb. */
  private static final double CRUMB = 1e-3;

  private static final int PATHS_BETWEEN_LOOKS = 64;
  private static final int TICKS_PER_EDGE = 5;

  /** The most work for one balance, which is enough for the first one of the largest network. */
  private static final long MOST_TICKS = 200_000_000;

  /** An arc without flow, as it is before the first change. */
  record Pipe(int from, int to, double cost, double capacity) {}

  /** The least cost, or while the flow is not balanced a bound below it. */
  double cost;

  /** The edges that were scanned, for the count of work. */
  long scanned;

  /** Each arc has an edge in its own direction and a twin against it, listed by their tails. */
  private final int[] first;

  private final int[] head;
  private final int[] twin;
  private final int[] edgeOf;
  private final double[] unitCost;
  private final double[] room;
  private final double[] lower;
  private final double[] potential;
  private final double[] excess;
  private final double tie;
  private final int hubs;
  private final Work work;

  /** The nodes up to this one take or give any amount. */
  private int free;

  private final double[] distance;
  private final int[] via;
  private final int[] seen;
  private final int[] settled;
  private final int[] frontier;
  private int settledCount;
  private int search;

  /** The nodes whose balance has changed, in rising order. */
  private final int[] unbalanced;

  private int unbalancedCount;
  private final double[] savedPotential;
  private double savedCost;
  private boolean repriced;

  /** The edges that have changed, each once, with its four values as they were. */
  private final int[] savedEdges;

  private final double[] savedValues;
  private final boolean[] isSaved;
  private int saved;

  /** Makes one without flow. Nodes 1 to {@code hubs} join parts that are otherwise apart. */
  MinCostFlow(int nodes, int hubs, List<Pipe> pipes, double typicalCost, Work work) {
    this.work = work;
    this.hubs = hubs;
    tie = 1e-10 * typicalCost;
    first = new int[nodes + 2];
    for (Pipe pipe : pipes) {
      first[pipe.from + 2]++;
      first[pipe.to + 2]++;
    }
    for (int node = 0; node < nodes; node++) {
      first[node + 2] += first[node + 1];
    }
    head = new int[2 * pipes.size()];
    twin = new int[head.length];
    unitCost = new double[head.length];
    room = new double[head.length];
    lower = new double[head.length];
    edgeOf = new int[pipes.size()];
    savedEdges = new int[head.length];
    savedValues = new double[4 * head.length];
    isSaved = new boolean[head.length];
    potential = new double[nodes];
    savedPotential = new double[nodes];
    excess = new double[nodes];
    distance = new double[nodes];
    via = new int[nodes];
    seen = new int[nodes];
    settled = new int[nodes];
    frontier = new int[nodes];
    unbalanced = new int[nodes];
    for (int arc = 0; arc < edgeOf.length; arc++) {
      Pipe pipe = pipes.get(arc);
      int edge = first[pipe.from + 1]++;
      int back = first[pipe.to + 1]++;
      edgeOf[arc] = edge;
      head[edge] = pipe.to;
      head[back] = pipe.from;
      twin[edge] = back;
      twin[back] = edge;
      unitCost[edge] = pipe.cost;
      unitCost[back] = -pipe.cost;
      setBounds(arc, 0, pipe.capacity);
    }
  }

  double flow(int arc) {
    return lower[edgeOf[arc]] + room[twin[edgeOf[arc]]];
  }

  /** Returns what a unit at a node is worth. */
  double price(int node) {
    return potential[node];
  }

  double reducedCost(int arc) {
    int edge = edgeOf[arc];
    return unitCost[edge] + potential[head[twin[edge]]] - potential[head[edge]];
  }

  void addSupply(int node, double more) {
    cost -= potential[node] * more;
    unbalance(node, more);
  }

  void setBounds(int arc, double least, double most) {
    int edge = edgeOf[arc];
    double reduced = reducedCost(arc);
    double before = flow(arc);
    double wanted = reduced > tie ? least : reduced < -tie ? most : before;
    double flow = Math.max(least, Math.min(most, wanted));
    save(edge);
    lower[edge] = least;
    room[edge] = most - flow;
    room[twin[edge]] = flow - least;
    cost += reduced * (flow - before);
    unbalance(head[twin[edge]], before - flow);
    unbalance(head[edge], flow - before);
  }

  /** Empties an arc, and gives it another cost and capacity. */
  void replace(int arc, double newCost, double capacity) {
    setBounds(arc, 0, 0);
    unitCost[edgeOf[arc]] = newCost;
    unitCost[twin[edgeOf[arc]]] = -newCost;
    setBounds(arc, 0, capacity);
    scanned += 8;
  }

  private void unbalance(int node, double more) {
    if (node > 0 && more != 0) {
      excess[node] += more;
      int at = ~Arrays.binarySearch(unbalanced, 0, unbalancedCount, node);
      if (at >= 0) {
        System.arraycopy(unbalanced, at, unbalanced, at + 1, unbalancedCount++ - at);
        unbalanced[at] = node;
      }
    }
  }

  /**
   * Balances the flow. Returns false as soon as it is known to cost more than a limit, or to be
   * impossible, or once the work has run out.
   *
   * <p>At first the hubs take or give any amount at their present prices. That keeps each search
   * within one part of the network, and is enough to rule out most changes.
   */
  boolean balance(double limit) {
    return cost <= limit && balance(hubs, limit) && balance(0, limit);
  }

  private boolean balance(int lastFree, double limit) {
    free = lastFree;
    long lastTick = work.ticks() + MOST_TICKS;
    int node = mostUnbalanced();
    for (int paths = 1; node > 0; paths++) {
      double wanted = Math.abs(excess[node]);
      int sign = excess[node] > 0 ? 1 : -1;
      int end = nearestEnd(node, sign, (limit - cost) / wanted);
      if (end < 0 || (paths % PATHS_BETWEEN_LOOKS == 0 && isOutOfWork(lastTick))) {
        return false;
      }
      reprice(sign, distance[end]);
      if (cost > limit) {
        return false;
      }
      augment(node, end, sign);
      // Two nodes that take turns can pass one crumb back and forth along an edge for ever.
      boolean crumb = Math.abs(excess[node]) > Math.max(NOTHING, (1 - CRUMB) * wanted);
      node = crumb ? node : mostUnbalanced();
    }
    return true;
  }

  private boolean isOutOfWork(long lastTick) {
    work.add(ticks());
    return work.reached(lastTick);
  }

  /** Returns the work since it was last asked, in ticks. */
  long ticks() {
    long ticks = TICKS_PER_EDGE * scanned;
    scanned = 0;
    return ticks;
  }

  private int mostUnbalanced() {
    int most = 0;
    double largest = NOTHING;
    for (int k = 0; k < unbalancedCount; k++) {
      int node = unbalanced[k];
      if (node > free && Math.abs(excess[node]) > largest) {
        largest = Math.abs(excess[node]);
        most = node;
      }
    }
    scanned += unbalancedCount / 2;
    return most;
  }

  /**
   * Dijkstra's method, along the edges from a node with too much or against them from one short.
   */
  private int nearestEnd(int start, int sign, double reach) {
    search++;
    settledCount = 0;
    int waiting = 0;
    int end = -1;
    double nearest = reach;
    seen[start] = search;
    distance[start] = 0;
    settled[settledCount++] = start;
    for (int next = 0; ; next++) {
      double level = distance[settled[Math.min(next, settledCount - 1)]];
      if (next == settledCount) {
        int best = -1;
        level = nearest - tie;
        for (int k = waiting - 1; k >= 0; k--) {
          if (seen[frontier[k]] == search) {
            frontier[k] = frontier[--waiting];
            best = best == waiting ? k : best;
          } else if (distance[frontier[k]] < level) {
            level = distance[frontier[k]];
            best = k;
          }
        }
        scanned += waiting / 2;
        if (best < 0) {
          return end;
        }
        seen[frontier[best]] = search;
        settled[settledCount++] = frontier[best];
      }
      int node = settled[next];
      double own = potential[node];
      scanned += 4 + first[node + 1] - first[node];
      for (int edge = first[node]; edge < first[node + 1]; edge++) {
        int other = head[edge];
        if (room[sign > 0 ? edge : twin[edge]] <= NOTHING || seen[other] == search) {
          continue;
        }
        double step = sign * (unitCost[edge] + own - potential[other]);
        double far = step > tie ? level + step : level;
        if (far > nearest || (seen[other] == -search && far >= distance[other])) {
          continue;
        }
        distance[other] = far;
        via[other] = edge;
        if (other <= free || sign * excess[other] < -NOTHING) {
          end = other;
          nearest = far;
          if (far == level) {
            return end;
          }
        } else if (far == level) {
          seen[other] = search;
          settled[settledCount++] = other;
        } else if (seen[other] != -search) {
          seen[other] = -search;
          frontier[waiting++] = other;
        }
      }
    }
  }

  private void reprice(int sign, double reach) {
    repriced |= reach > 0;
    for (int k = 0; k < settledCount && reach > 0; k++) {
      int node = settled[k];
      double change = sign * (distance[node] - reach);
      potential[node] += change;
      cost -= change * excess[node];
    }
  }

  private void augment(int start, int end, int sign) {
    double amount = Math.abs(excess[start]);
    amount = end <= free ? amount : Math.min(amount, Math.abs(excess[end]));
    for (int node = end; node != start; node = head[twin[via[node]]]) {
      amount = Math.min(amount, room[sign > 0 ? via[node] : twin[via[node]]]);
    }
    for (int node = end; node != start; node = head[twin[via[node]]]) {
      int edge = sign > 0 ? via[node] : twin[via[node]];
      save(edge);
      room[edge] -= amount;
      room[twin[edge]] += amount;
      scanned += 3;
    }
    excess[start] -= sign * amount;
    unbalance(end, sign * amount);
  }

  private void save(int edge) {
    if (isSaved[edge]) {
      return;
    }
    isSaved[edge] = true;
    savedValues[4 * saved] = room[edge];
    savedValues[4 * saved + 1] = room[twin[edge]];
    savedValues[4 * saved + 2] = lower[edge];
    savedValues[4 * saved + 3] = unitCost[edge];
    savedEdges[saved++] = edge;
  }

  /** Keeps the balanced flow. */
  void commit() {
    savedCost = cost;
    finish(potential, savedPotential);
  }

  /** Returns to the flow that was last kept. */
  void rollBack() {
    for (int k = saved - 1; k >= 0; k--) {
      int edge = savedEdges[k];
      room[edge] = savedValues[4 * k];
      room[twin[edge]] = savedValues[4 * k + 1];
      lower[edge] = savedValues[4 * k + 2];
      unitCost[edge] = savedValues[4 * k + 3];
      unitCost[twin[edge]] = -unitCost[edge];
    }
    cost = savedCost;
    finish(savedPotential, potential);
  }

  private void finish(double[] from, double[] to) {
    if (repriced) {
      System.arraycopy(from, 0, to, 0, from.length);
    }
    while (unbalancedCount > 0) {
      excess[unbalanced[--unbalancedCount]] = 0;
    }
    while (saved > 0) {
      isSaved[savedEdges[--saved]] = false;
    }
    repriced = false;
  }
}
