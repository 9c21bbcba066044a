package dev.precut.solver.orders.bound;

import static dev.precut.solver.orders.book.Buckets.ROUNDING;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The line's way through the window, as one unit of flow in a linear programme.
 *
 * <p>A <em>station</em> is a product, a pinned campaign, or the origin, and a node is a station in
 * a bucket. The flow stays at a station from one bucket to the next, or takes a transition. In the
 * <em>exact</em> network a transition that crosses a boundary has a link of its own, and whole
 * flows are plans. The other network is half the size and as tight: there such a transition is a
 * fraction in each bucket.
 */
final class LineNetwork {
  /** A column that carries flow from one node to another, by an arc or with -1 by staying. */
  record Link(int column, int from, int to, int arc) {}

  final boolean exact;
  final int stations;
  final List<Link> links = new ArrayList<>();

  /** For each node, the transitions into it. */
  final List<List<Link>> incoming = new ArrayList<>();

  /** For each node, the column of all transitions into it, and that of staying after it. */
  final int[] entries;

  final int[] stays;

  /** For each bucket, the hours that transitions take from it. */
  final Terms[] transitionHours;

  /** For each bucket, the transitions that fill it. */
  final Terms[] passing;

  private final LineProblem problem;
  private final Buckets buckets;
  private final Changeovers arcs;
  private final Pins pins;
  private final LinearProgram program;
  private final List<List<Link>> outgoing = new ArrayList<>();
  private final Terms[] crossingHours;
  private double shortestTransition = Double.POSITIVE_INFINITY;

  LineNetwork(LineProblem problem, Pins pins, boolean exact, LinearProgram program) {
    this.problem = problem;
    this.pins = pins;
    this.exact = exact;
    this.program = program;
    buckets = problem.buckets();
    arcs = problem.changeovers();
    stations = problem.products() + 1 + pins.size();
    entries = new int[stations * buckets.count()];
    stays = new int[entries.length];

    transitionHours = fresh(buckets.count());
    passing = fresh(buckets.count());
    crossingHours = fresh(buckets.count());
    for (int node = 0; node < entries.length; node++) {
      incoming.add(new ArrayList<>());
      outgoing.add(new ArrayList<>());
    }
    for (int arc = 0; arc < arcs.arc(arcs.origin(), 0); arc++) {
      shortestTransition =
          Math.min(shortestTransition, arcs.least(arc) > 0 ? arcs.least(arc) : shortestTransition);
    }
    for (int from = 0; from < stations; from++) {
      for (int to = 0; to < stations; to++) {
        if (follows(from, to)) {
          addTransitions(from, to);
        }
      }
    }
    for (int node = 0; node < entries.length; node++) {
      addBalance(node);
    }
    for (int b = 0; b + 1 < buckets.count(); b++) {
      if (crossingHours[b].size() > 0) {
        int handedOn = program.addColumn(0, 0, buckets.start(b + 1));
        transitionHours[b].add(handedOn, 1);
        transitionHours[b + 1].add(handedOn, -1);
        program.addLimit(new Terms().add(handedOn, 1).add(crossingHours[b], -1), 0);
      }
    }
  }

  static Terms[] fresh(int count) {
    Terms[] all = new Terms[count];
    for (int k = 0; k < count; k++) {
      all[k] = new Terms();
    }
    return all;
  }

  /** Returns the node at which the flow starts. */
  int source() {
    return arcs.origin();
  }

  int node(int station, int bucket) {
    return bucket * stations + station;
  }

  /** Returns a station's product, or the origin. */
  int product(int station) {
    return station <= arcs.origin() ? station : pins.campaigns().get(pinsDone(station) - 1);
  }

  /** Returns the stations of a product. */
  int[] stationsOf(int product) {
    return IntStream.range(0, stations).filter(s -> product(s) == product).toArray();
  }

  /** Returns the hours that a campaign at a station must produce before it is left. */
  double minRun(int station) {
    boolean first = station == arcs.origin() + 1;
    return first
        ? problem.minRun(arcs.origin(), product(station))
        : problem.minRun(product(station));
  }

  private int pinsDone(int station) {
    return station < arcs.origin() ? pins.size() : station - arcs.origin();
  }

  private boolean follows(int from, int to) {
    if (to == arcs.origin() || !arcs.isAllowed(arcs.arc(product(from), product(to)))) {
      return false;
    }
    if (product(from) == product(to)) {
      return from == to;
    }
    int done = pins.after(pinsDone(from), product(to));
    boolean pinned = done > pinsDone(from) && pins.campaigns().get(done - 1) == product(to);
    return done >= 0 && to == (pinned ? arcs.origin() + done : product(to));
  }

  private void addTransitions(int from, int to) {
    int arc = arcs.arc(product(from), product(to));
    double least = arcs.least(arc);
    double most = arcs.most(arc);
    int lastStart = from == source() && (exact || most == 0) ? 0 : buckets.count() - 1;
    for (int b = 0; b <= lastStart; b++) {
      if (from == source() && buckets.start(b) > most + ROUNDING) {
        break;
      }
      if (!exact || least <= buckets.length(b) + ROUNDING) {
        addLink(arc, node(from, b), node(to, b));
      }
      for (int end = b + 1; exact && most > 0 && buckets.isJoined(end - 1); end++) {
        if (buckets.start(end) - buckets.start(from == source() ? 0 : b + 1) > most + ROUNDING) {
          break;
        }
        if (buckets.start(end + 1) - buckets.start(b) >= least - ROUNDING) {
          addLink(arc, node(from, b), node(to, end));
        }
      }
    }
  }

  private void addLink(int arc, int from, int to) {
    int first = from / stations;
    int last = to / stations;
    boolean once =
        first < last || (from != to && Math.max(from % stations, to % stations) >= source());
    double most =
        once ? 1 : mostUses(arcs.least(arc), minRun(to % stations), buckets.length(first));
    int column = program.addColumn(arcs.costAt(arc, 0), 0, most);
    Terms hours = new Terms().add(column, arcs.least(arc));
    // Beyond this corner, idling after the transition is cheaper than drawing it out.
    int corners = arcs.cheapestCorner(arc, -problem.idleCost());
    Terms stretched = new Terms().add(column, -1);
    for (int corner = 1; corner <= corners; corner++) {
      int share = program.addColumn(arcs.costAt(arc, corner) - arcs.costAt(arc, 0), 0, most);
      stretched.add(share, 1);
      hours.add(share, arcs.hoursAt(arc, corner) - arcs.least(arc));
    }
    if (corners > 0) {
      program.addLimit(stretched, 0);
    }
    transitionHours[last].add(hours, 1);
    for (int b = first; b < last; b++) {
      crossingHours[b].add(hours, 1);
      if (b > first || from == source()) {
        passing[b].add(column, 1);
      }
    }
    Link link = new Link(column, from, to, arc);
    links.add(link);
    incoming.get(to).add(link);
    outgoing.get(from).add(link);
  }

  /**
   * Returns how often some best plan takes one transition in a bucket. A loop that takes no time
   * earns nothing, so each use leads to a product's hours or to a transition that takes some.
   */
  private double mostUses(double hours, double minRun, double length) {
    double needed = stations + 2 + Math.floor(length / shortestTransition);
    return hours + minRun > 0
        ? Math.min(needed, Math.floor(length / (hours + minRun) + ROUNDING) + 2)
        : needed;
  }

  private void addBalance(int node) {
    int station = node % stations;
    int bucket = node / stations;
    boolean last = bucket + 1 == buckets.count();
    boolean mayStay =
        station == source() ? !exact && !last : !last || pinsDone(station) == pins.size();
    Terms arriving = new Terms();
    double most = 0;
    for (Link link : incoming.get(node)) {
      arriving.add(link.column, 1);
      most += program.upper(link.column);
    }
    entries[node] = program.addColumn(0, 0, most);
    stays[node] = program.addColumn(0, 0, mayStay ? 1 : 0);
    if (arriving.size() > 0) {
      program.addEquation(arriving.add(entries[node], -1), 0);
    }
    Terms balance = new Terms().add(stays[node], 1).add(entries[node], -1);
    outgoing.get(node).forEach(link -> balance.add(link.column, 1));
    if (!last) {
      Link stay = new Link(stays[node], node, node + stations, -1);
      links.add(stay);
      outgoing.get(node).add(stay);
    }
    if (bucket > 0) {
      balance.add(stays[node - stations], -1);
    }
    program.addEquation(balance, node == source() ? 1 : 0);
  }

  /** Returns the visits of a random way along a fractional flow, which enters no node twice. */
  Placement sample(double[] values, SplittableRandom random) {
    Placement placement = new Placement();
    boolean[] entered = new boolean[entries.length];
    for (int node = source(); node >= 0; ) {
      entered[node] = true;
      if (node % stations != source()) {
        placement.add(product(node % stations), node / stations, 0, 0, 0);
      }
      double sum = node + stations < entries.length ? 0 : values[stays[node]];
      int next = -1;
      for (Link link : outgoing.get(node)) {
        double flow = entered[link.to] ? 0 : values[link.column];
        sum += flow;
        next = flow > ROUNDING && random.nextDouble() * sum < flow ? link.to : next;
      }
      node = next < 0 && node + stations < entries.length ? node + stations : next;
    }
    return placement;
  }

  /**
   * Returns the visits of a whole flow in the exact network (Hierholzer's method), with no hours
   * but its transitions' least.
   */
  Placement trace(double[] values) {
    List<Deque<Link>> unused = new ArrayList<>();
    for (int node = 0; node < entries.length; node++) {
      unused.add(new ArrayDeque<>());
    }
    for (Link link : links) {
      for (long use = Math.round(values[link.column]); use > 0; use--) {
        unused.get(link.from).add(link);
      }
    }
    Deque<Link> open = new ArrayDeque<>(List.of(new Link(-1, -1, source(), -1)));
    Deque<Link> way = new ArrayDeque<>();
    while (!open.isEmpty()) {
      Deque<Link> next = unused.get(open.getFirst().to);
      if (next.isEmpty()) {
        way.push(open.pop());
      } else {
        open.push(next.pop());
      }
    }
    way.pop();
    Placement placement = new Placement();
    for (Link link : way) {
      double change = link.arc < 0 ? 0 : arcs.least(link.arc);
      placement.add(product(link.to % stations), link.to / stations, change, 0, 0);
    }
    return placement;
  }
}
