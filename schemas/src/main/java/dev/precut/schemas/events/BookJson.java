package dev.precut.schemas.events;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads an event's lists: orders, downtime, pins, the previous campaigns and earlier inputs. */
final class BookJson {
  private static final List<String> ORDER =
      List.of("id", "product", "amount", "due", "price", "lateCost");
  private static final Set<String> NUMBERS = Set.of("amount", "price", "lateCost", "hoursAgo");

  private final JsonParser json;
  private final Consumer<String> warnings;
  private boolean meant;

  BookJson(JsonParser json, Consumer<String> warnings) {
    this.json = json;
    this.warnings = warnings;
  }

  /**
   * Returns whether it has met an order, a stop or a campaign, so that a mistake must not be passed
   * over.
   */
  boolean isMeant() {
    return meant;
  }

  /** Reads the value at the parser's token, and returns the step that sets it. */
  Consumer<Disturbance.Builder> read(EventField field) throws IOException {
    if (field == EventField.UNCHANGED) {
      if (!json.currentToken().isBoolean()) {
        throw new InvalidDisturbanceException(
            "unchanged is " + EventJson.shown(json) + ". Use true or false.");
      }
      boolean unchanged = json.getBooleanValue();
      return event -> event.unchanged(unchanged);
    }
    requireList(field);
    switch (field) {
      case ORDERS -> {
        List<Order> orders = objects(field, ORDER, BookJson::order);
        return event -> event.orders(orders);
      }
      case DOWNTIME -> {
        List<Downtime> stops =
            objects(
                field,
                List.of("from", "to"),
                stop -> new Downtime(stop.time("from"), stop.time("to")));
        return event -> event.downtime(stops);
      }
      case PREVIOUS -> {
        List<PlannedCampaign> campaigns =
            objects(
                field,
                List.of("product", "start", "end"),
                run ->
                    new PlannedCampaign(run.text("product"), run.time("start"), run.time("end")));
        return event -> event.previous(campaigns);
      }
      default -> {
        List<String> names = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          names.add(EventJson.text(json, field.key + " entry " + (names.size() + 1)));
        }
        return event -> event.pinned(names);
      }
    }
  }

  /** Reads the moves at the parser's token. */
  List<EarlierInputs> earlierInputs() throws IOException {
    requireList(EventField.EARLIER_INPUTS);
    return objects(
        EventField.EARLIER_INPUTS,
        List.of("hoursAgo", "inputs"),
        move -> new EarlierInputs(move.number("hoursAgo"), move.inputs()));
  }

  private void requireList(EventField field) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new InvalidDisturbanceException(
          field.key + " is " + EventJson.shown(json) + ". Write it as a list: [...].");
    }
  }

  private static Order order(Item item) {
    String id = item.text("id");
    Item named = new Item("order " + Words.quote(id), item.texts(), item.numbers(), Map.of());
    double amount = named.number("amount");
    return amount == 0
        ? Order.removal(id)
        : new Order(
            id,
            named.text("product"),
            amount,
            named.time("due"),
            item.numbers().get("price"),
            item.numbers().get("lateCost"));
  }

  private <T> List<T> objects(EventField field, List<String> keys, Function<Item, T> make)
      throws IOException {
    List<T> made = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Item item =
          new Item(
              field.key + " entry " + (made.size() + 1),
              new HashMap<>(),
              new HashMap<>(),
              new HashMap<>());
      if (json.currentToken() != JsonToken.START_OBJECT) {
        throw new InvalidDisturbanceException(
            "%s is %s. Write it as an object with %s."
                .formatted(item.title(), EventJson.shown(json), Words.list(keys)));
      }
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        member(field, keys, item);
      }
      made.add(make.apply(item));
    }
    return made;
  }

  private void member(EventField field, List<String> keys, Item item) throws IOException {
    String name = json.currentName();
    int known = Words.indexOf(name.replace("_", "").replace("-", "").replace(" ", ""), keys);
    if (json.nextToken() == JsonToken.VALUE_NULL) {
      return;
    }
    if (known < 0) {
      warnings.accept(
          "%s has no field %s, so that is ignored. %s"
              .formatted(field.key, Words.quote(name), Words.suggest(name, keys)));
      json.skipChildren();
      return;
    }
    meant = true;
    String key = keys.get(known);
    String what = item.title() + ": " + key;
    if (key.equals("inputs")) {
      EventJson.entries(json, what, item.inputs()::put);
      return;
    }
    Object before =
        NUMBERS.contains(key)
            ? item.numbers().put(key, EventJson.number(json, what))
            : item.texts().put(key, EventJson.text(json, what));
    if (before != null) {
      throw new InvalidDisturbanceException(what + " is given twice. Keep one.");
    }
  }

  /** One object of a list. */
  private record Item(
      String title,
      Map<String, String> texts,
      Map<String, Double> numbers,
      Map<String, Double> inputs) {
    double number(String key) {
      Double number = numbers.get(key);
      if (number == null) {
        throw missing(key);
      }
      return number;
    }

    String text(String key) {
      String text = texts.get(key);
      if (text == null) {
        throw missing(key);
      }
      return text;
    }

    Instant time(String key) {
      return EventBuilder.instant(title + ": " + key, text(key));
    }

    InvalidDisturbanceException missing(String key) {
      return new InvalidDisturbanceException(title + ": " + key + " is missing. Add it.");
    }
  }
}
