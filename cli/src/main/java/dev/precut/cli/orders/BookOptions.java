package dev.precut.cli.orders;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.historian.orders.OrderFile;
import dev.precut.line.Line;
import dev.precut.schemas.events.EventFile;
import dev.precut.schemas.events.EventRecord;
import dev.precut.schemas.events.Records;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The events of a command: those of a file, or one that options describe, with a planner's orders.
 */
public final class BookOptions {
  private static final int MOST_ENTRIES = 10_000;

  /** What a command does with its events; it returns the exit code. */
  @FunctionalInterface
  public interface Use {
    /** Takes them all, with the book whose orders they carry. */
    int of(Records events, OrderFile.Contents book)
        throws IOException, InterruptedException, ExecutionException;
  }

  @Parameters(
      paramLabel = "EVENTS",
      arity = "0..1",
      description =
          "JSON lines, a JSON array or CSV; - for standard input. Not needed with --orders.")
  private @Nullable String events;

  @Mixin private OrderFileOptions orders;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "Without EVENTS: when the plan starts, such as \"2026-03-02 10:00\". Default: now.")
  private @Nullable String at;

  @Mixin private LineOptions lines;

  @Mixin private StockOptions stock;

  /** Returns the files that are read. */
  public List<Path> files() {
    return Stream.of(events, orders.file(), stock.file())
        .filter(Objects::nonNull)
        .map(Path::of)
        .toList();
  }

  /**
   * Hands the events to a command, and returns its exit code, or that for a refused order.
   *
   * @param plant null where the command was given none
   * @param whole whether an event must hold the whole situation, and not only what changed
   */
  public int use(@Nullable Plant plant, boolean whole, Console console, Use use)
      throws IOException, InterruptedException, ExecutionException {
    return use(plant, whole, null, console, use);
  }

  /**
   * Does the same with a previous plan.
   *
   * @param previous adds that plan to the event which the options describe; null without one
   */
  public int use(
      @Nullable Plant plant,
      boolean whole,
      @Nullable UnaryOperator<Disturbance> previous,
      Console console,
      Use use)
      throws IOException, InterruptedException, ExecutionException {
    check(plant, previous != null);
    Instant start =
        at == null || plant == null
            ? Instant.now().truncatedTo(ChronoUnit.MILLIS)
            : instant("--at", at, plant);
    OrderFile.Contents book = orders.read(plant, start, console);
    book.reading().forEach(console::tell);
    // A running line may hold an order under the id that another export gave it.
    List<Order> sent = new ArrayList<>(book.orders());
    if (!whole) {
      book.superseded().forEach(id -> sent.add(Order.removal(id)));
    }
    int exit;
    if (events == null) {
      Plant known = Objects.requireNonNull(plant);
      Disturbance said =
          described(known, start).inventory(stock.read(known, orders, book, console)).build();
      Disturbance event = previous == null ? said : previous.apply(said);
      exit = use.of(records(whole ? steady(event, known) : event, whole, sent)::poll, book);
    } else {
      TextSource source = TextSource.of(events, console.in());
      try (EventFile file =
          plant == null
              ? EventFile.open(source, console::tell)
              : EventFile.open(source, console::tell, plant)) {
        exit = use.of(orders.file() == null ? file : () -> with(sent, file.next()), book);
      }
    }
    return exit == Exit.OK && book.refused() > 0 ? Exit.SOME_REFUSED : exit;
  }

  private void check(@Nullable Plant plant, boolean continues) {
    if (events == null && orders.file() == null) {
      throw new CommandException("give a file of EVENTS, - for standard input, or --orders FILE.");
    }
    if (events != null && (at != null || continues || !lines.isEmpty() || !stock.isEmpty())) {
      throw new CommandException(
          "--at, --product, --stock, --line, --run-hours, --stop, --pin and --previous stand in for EVENTS. Give one or the other.");
    }
    if ("-".equals(events) && "-".equals(orders.file())) {
      throw new CommandException("the events and the orders cannot both come from standard input.");
    }
    if (events == null && plant == null) {
      throw new CommandException(
          "--orders without EVENTS needs --plant FILE, for the plant's name and time zone.");
    }
  }

  /** An event's own order goes before the book's of the same id. */
  private static @Nullable EventRecord with(List<Order> book, @Nullable EventRecord record) {
    if (!(record instanceof EventRecord.Read read)) {
      return record;
    }
    List<Order> all = new ArrayList<>(read.event().orders());
    Set<String> own = all.stream().map(Order::id).collect(Collectors.toSet());
    book.stream().filter(order -> !own.contains(order.id())).forEach(all::add);
    return new EventRecord.Read(read.place(), read.event().toBuilder().orders(all).build());
  }

  /** A long history of closed orders would not fit one record, so the removals may go ahead. */
  private Deque<EventRecord> records(Disturbance event, boolean whole, List<Order> book) {
    List<List<Order>> parts = new ArrayList<>();
    if (whole || book.size() <= MOST_ENTRIES) {
      parts.add(book);
    } else {
      List<Order> removals = book.stream().filter(order -> order.amount() == 0).toList();
      for (int from = 0; from < removals.size(); from += MOST_ENTRIES) {
        parts.add(removals.subList(from, Math.min(removals.size(), from + MOST_ENTRIES)));
      }
      parts.add(book.stream().filter(order -> order.amount() > 0).toList());
    }
    Deque<EventRecord> records = new ArrayDeque<>();
    for (List<Order> part : parts) {
      // A running line takes an id that it has seen for a repeat.
      String id = whole ? "orders" : "orders-" + UUID.randomUUID().toString().substring(0, 8);
      records.add(
          new EventRecord.Read(
              String.valueOf(orders.file()), event.toBuilder().eventId(id).orders(part).build()));
    }
    return records;
  }

  private Disturbance.Builder described(Plant plant, Instant start) {
    Disturbance.Builder event = Disturbance.builder("", plant.name(), lines.line(plant), start);
    Map<String, LineStatus> statuses = lines.statuses(plant);
    statuses.values().removeIf(LineStatus.UNKNOWN::equals);
    return plant.lines().isEmpty()
        ? statuses.getOrDefault(lines.line(plant), LineStatus.UNKNOWN).copyTo(event)
        : event.lines(statuses);
  }

  /** Starts a plant with equations from its product's steady state, as a site does its lines. */
  private static Disturbance steady(Disturbance event, Plant plant) {
    if (!plant.hasEquations() || !event.state().isEmpty()) {
      return event;
    }
    List<String> names = plant.products().stream().map(Product::name).toList();
    String product = Objects.requireNonNullElse(event.product(), "");
    if (!names.contains(product)) {
      throw new CommandException(
          "a plant with equations starts from the steady state of --product, or from the state in EVENTS. "
              + Words.suggest(product, names));
    }
    return new Line(plant).fillIn(event);
  }

  /** Reads an option's time. A bare date is the start of that day. */
  static Instant instant(String option, String text, Plant plant) {
    ZoneId zone = plant.planning().map(rules -> rules.dispatch().zone()).orElse(ZoneOffset.UTC);
    try {
      return Timestamps.read(text.contains(":") ? text : text.strip() + "T00:00", zone).toInstant();
    } catch (DateTimeException e) {
      throw new CommandException(
          "%s is %s. Write it like \"2026-03-02 10:00\", in the plant's time zone or with an offset."
              .formatted(option, Words.quote(text)));
    }
  }

  static double number(String option, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new CommandException(
          "%s has %s, which is not a number. Write one like 12.5."
              .formatted(option, Words.quote(text)));
    }
  }
}
