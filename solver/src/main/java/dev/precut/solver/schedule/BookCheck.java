package dev.precut.solver.schedule;

import static dev.precut.solver.schedule.CompleteDisturbance.refuse;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the order-book fields of an event against its plant. */
final class BookCheck {
  private static final int MOST_ENTRIES = 5000;

  private final List<String> names;
  private final Set<String> known;

  private BookCheck(Plant plant) {
    names = plant.products().stream().map(Product::name).toList();
    known = new HashSet<>(names);
  }

  /** Sets those fields of the complete event, without the orders that have nothing open. */
  static void complete(Disturbance sent, Plant plant, Disturbance.Builder event) {
    BookCheck check = new BookCheck(plant);
    if (!sent.demand().isEmpty()) {
      throw refuse(
          "demand does not apply to a plant with dispatch. Send orders, each with an id, a product, an amount and a due date.");
    }
    if (sent.product() != null) {
      check.product("product", sent.product());
    }
    Double runHours = sent.runHours();
    if (runHours != null && !(runHours >= 0 && Double.isFinite(runHours))) {
      throw refuse(
          "runHours is %s. Give the hours that the campaign has produced, or leave it out.",
          Words.number(runHours));
    }
    List<Downtime> downtime =
        counted("downtime", Objects.requireNonNullElse(sent.downtime(), List.of()));
    for (Downtime stop : downtime) {
      if (stop.to().isBefore(stop.from())) {
        throw refuse(
            "downtime from %s to %s ends before it starts. Swap the two.", stop.from(), stop.to());
      }
    }
    List<String> pinned = counted("pinned", Objects.requireNonNullElse(sent.pinned(), List.of()));
    pinned.forEach(name -> check.product("pinned", name));
    counted("previous", sent.previous())
        .forEach(campaign -> check.product("previous", campaign.product()));
    event
        .unchanged(sent.unchanged())
        .product(sent.product())
        .runHours(runHours)
        .orders(check.open(sent.orders()))
        .downtime(downtime)
        .pinned(pinned)
        .previous(sent.previous());
  }

  /** Refuses what a plant without dispatch would pass over in silence. */
  static void refuseBook(Disturbance sent) {
    if (!sent.orders().isEmpty()) {
      throw refuse(
          "the event has orders, but its plant file has no dispatch. Add that to plan from orders, or send demand.");
    }
  }

  /** Refuses lines for a plant that has none. */
  static void refuseLines(Disturbance sent) {
    if (!sent.lines().isEmpty()) {
      throw refuse(
          "the event has lines, but its plant file has none. Add them there, or give the line's product and state as the event's own.");
    }
  }

  private List<Order> open(List<Order> orders) {
    Set<String> ids = new HashSet<>();
    List<Order> open = new ArrayList<>();
    for (Order order : orders) {
      CompleteDisturbance.checkId("an order's id", order.id());
      if (!ids.add(order.id())) {
        throw refuse(
            "order %s is given twice. Give each order its own id.", Words.quote(order.id()));
      }
      number(order, "amount", order.amount());
      if (order.amount() > 0) {
        if (!known.contains(order.product())) {
          product("order " + Words.quote(order.id()), order.product());
        }
        number(order, "price", order.price());
        number(order, "lateCost", order.lateCost());
        open.add(order);
      }
    }
    if (open.size() > Planning.MAX_ORDERS) {
      throw refuse(
          "there are %s open orders, and the limit is %s. Merge those of one product and date, or hold back the latest.",
          open.size(), Planning.MAX_ORDERS);
    }
    return open;
  }

  private static void number(Order order, String field, @Nullable Double value) {
    if (value != null && !(value >= 0 && value <= Field.LARGEST_AMOUNT)) {
      throw refuse(
          "order %s: %s is %s. Send a number from 0 to %s.",
          Words.quote(order.id()), field, Words.number(value), Words.number(Field.LARGEST_AMOUNT));
    }
  }

  private void product(String field, String name) {
    if (!known.contains(name)) {
      throw refuse(
          "%s: unknown product %s. %s", field, Words.quote(name), Words.suggest(name, names));
    }
  }

  private static <T> List<T> counted(String field, List<T> entries) {
    if (entries.size() > MOST_ENTRIES) {
      throw refuse("%s has %s entries, and the limit is %s.", field, entries.size(), MOST_ENTRIES);
    }
    return entries;
  }
}
