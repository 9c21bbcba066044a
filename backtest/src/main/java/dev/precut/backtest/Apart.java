package dev.precut.backtest;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineWindow;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a site's lines each on its own. A new order goes for good to the line that would finish it
 * first, after the open orders that it has. Precut then plans each line with its own orders.
 */
final class Apart implements Planner {
  private final Backtest.Solving solving;

  /** What a line adds for a product of which it has no open order, as a share of the horizon. */
  private final double reluctance;

  /** Each open order's line, by the order's id. */
  private final Map<String, String> owners = new HashMap<>();

  /** Each line's latest plan. */
  private final Map<String, Schedule> plans = new LinkedHashMap<>();

  private Apart(Backtest.Solving solving, double reluctance) {
    this.solving = solving;
    this.reluctance = reluctance;
  }

  /** Returns the rules to try, from spreading every product to keeping each on one line. */
  static Stream<Planner> settings(Backtest.Solving solving) {
    return Stream.of(0.0, 0.2, 1.0).map(reluctance -> new Apart(solving, reluctance));
  }

  @Override
  public Schedule plan(CompleteDisturbance site, @Nullable Schedule current) {
    List<Order> book =
        site.event().orders().stream().sorted(Comparator.comparing(Order::due)).toList();
    owners.keySet().retainAll(book.stream().map(Order::id).toList());
    for (Order order : book) {
      site.lines().stream()
          .filter(line -> !owners.containsKey(order.id()) && rate(line, order.product()) > 0)
          .min(Comparator.comparingDouble(line -> finishHours(line, order, book)))
          .ifPresent(line -> owners.put(order.id(), line.event().line()));
    }
    Map<String, Map<String, Double>> stock = new HashMap<>();
    site.event()
        .inventory()
        .forEach(
            (product, tank) ->
                shares(site, product, tank, book)
                    .forEach(
                        (line, share) ->
                            stock
                                .computeIfAbsent(line, name -> new HashMap<>())
                                .put(product, share)));
    for (CompleteDisturbance line : site.lines()) {
      String name = line.event().line();
      Disturbance own =
          line.event().toBuilder()
              .orders(ordersOf(line, book))
              .inventory(stock.getOrDefault(name, Map.of()))
              .build();
      Schedule plan = solving.solve(CompleteDisturbance.of(own, line.plant().nominal())).schedule();
      if (plan.slots().isEmpty()) {
        return plan;
      }
      plans.put(name, plan);
    }
    return joined(site.event());
  }

  private List<Order> ordersOf(CompleteDisturbance line, List<Order> book) {
    return book.stream()
        .filter(order -> line.event().line().equals(owners.get(order.id())))
        .filter(order -> rate(line, order.product()) > 0)
        .toList();
  }

  private double finishHours(CompleteDisturbance line, Order order, List<Order> book) {
    List<Order> own = ordersOf(line, book);
    double work =
        Stream.concat(own.stream(), Stream.of(order))
            .mapToDouble(each -> each.amount() / rate(line, each.product()))
            .sum();
    boolean known = own.stream().anyMatch(each -> each.product().equals(order.product()));
    return work / workingShare(line) + (known ? 0 : reluctance * line.plant().horizonHours());
  }

  /** Returns the share of the coming horizon's hours in which a line is not known to stop. */
  private static double workingShare(CompleteDisturbance line) {
    Instant now = line.event().timestamp();
    List<Downtime> stops = Planner.stops(line);
    return IntStream.range(0, (int) Math.ceil(line.plant().horizonHours()))
        .mapToObj(hour -> Dispatch.after(now, hour + 0.5))
        .mapToInt(
            at -> stops.stream().anyMatch(s -> s.from().isBefore(at) && s.to().isAfter(at)) ? 0 : 1)
        .average()
        .orElse(1);
  }

  /**
   * Parts a tank's stock among the lines that make its product. Each keeps what it has put by for
   * its own orders, the rest goes to the earliest orders, and what is over goes with the last.
   */
  private Map<String, Double> shares(
      CompleteDisturbance site, String product, double stock, List<Order> book) {
    Map<String, Double> kept = new HashMap<>();
    plans.forEach((line, plan) -> kept.put(line, stockBy(plan, product, site.event().timestamp())));
    List<Order> orders = book.stream().filter(order -> order.product().equals(product)).toList();
    double[] covered = new double[orders.size()];
    Map<String, Double> shares = new HashMap<>();
    double left = stock;
    String line =
        site.lines().stream()
            .filter(one -> rate(one, product) > 0)
            .map(one -> one.event().line())
            .findFirst()
            .orElse("");
    for (boolean own : new boolean[] {true, false}) {
      for (int i = 0; i < covered.length; i++) {
        line = owners.getOrDefault(orders.get(i).id(), line);
        double claim = own ? Math.min(left, kept.getOrDefault(line, 0.0)) : left;
        double share = Math.max(0, Math.min(claim, orders.get(i).amount() - covered[i]));
        covered[i] += share;
        left -= share;
        kept.merge(line, -share, Double::sum);
        shares.merge(line, share, Double::sum);
      }
    }
    shares.merge(line, left, Double::sum);
    return shares;
  }

  /** Returns the stock that a line's own plan has at an instant. */
  private static double stockBy(Schedule plan, String product, Instant now) {
    double hour = Dispatch.hoursBetween(plan.timestamp(), now);
    double stock =
        plan.basis().products().stream()
            .filter(one -> one.product().equals(product))
            .mapToDouble(Basis.ProductBasis::inventory)
            .sum();
    for (Slot slot : plan.slots()) {
      if (slot.product().equals(product) && slot.amount() > 0 && slot.startHour() < hour) {
        stock +=
            slot.amount()
                * Math.min(1, (hour - slot.startHour()) / (slot.hours() - slot.idleHours()));
      }
    }
    List<String> orders =
        plan.orders().stream()
            .filter(order -> order.product().equals(product))
            .map(OrderOutcome::id)
            .toList();
    return stock
        - plan.shipments().stream()
            .filter(gone -> !gone.at().isAfter(now) && orders.contains(gone.order()))
            .mapToDouble(Shipment::amount)
            .sum();
  }

  private static double rate(CompleteDisturbance line, String product) {
    return line.plant().products().stream()
        .filter(made -> made.name().equals(product))
        .mapToDouble(Product::rate)
        .sum();
  }

  /** Returns as much of a site's schedule as its memory and its simulated lines read. */
  private Schedule joined(Disturbance event) {
    List<Slot> slots = new ArrayList<>();
    List<Shipment> shipments = new ArrayList<>();
    Map<String, LineWindow> calendars = new LinkedHashMap<>();
    Map<String, List<Basis.ProductBasis>> recipes = new HashMap<>();
    plans.forEach(
        (line, plan) -> {
          plan.slots().forEach(slot -> slots.add(on(line, slot)));
          shipments.addAll(plan.shipments());
          calendars.put(line, Objects.requireNonNull(plan.window()).line(null));
          recipes.put(line, plan.basis().products());
        });
    shipments.sort(Comparator.comparing(Shipment::at));
    Schedule first = plans.values().iterator().next();
    return new Schedule(
        event.eventId(),
        event.plant(),
        event.line(),
        event.timestamp(),
        Status.FEASIBLE,
        null,
        null,
        null,
        null,
        Map.of(),
        slots,
        new Basis(0, first.basis().horizonHours(), Map.of(), List.of(), recipes),
        first.solve(),
        shipments,
        List.of(),
        new Window(List.of(), List.of(), null, null, 0, null, 0, List.of(), calendars),
        null);
  }

  private static Slot on(String line, Slot slot) {
    return new Slot(
        slot.product(),
        slot.transition(),
        slot.startHour(),
        slot.hours(),
        slot.idleHours(),
        slot.amount(),
        slot.sold(),
        slot.startsAt(),
        slot.endsAt(),
        line);
  }
}
