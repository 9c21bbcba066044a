package dev.precut.cli.output;

import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.PlanChange;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.schedule.Window;
import dev.precut.solver.text.TextTable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** The parts of a schedule's table that an order book has: clock times, and the orders' fates. */
final class BookTable {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("EEE dd MMM HH:mm", Locale.ENGLISH);
  private static final int MOST_LATE_ORDERS = 30;

  private final Schedule schedule;
  private final Window window;
  private final ZoneId zone;

  BookTable(Schedule schedule, Window window) {
    this.schedule = schedule;
    this.window = window;
    zone = zone(window);
  }

  static ZoneId zone(Window window) {
    return ZoneId.of(Objects.requireNonNullElse(window.zone(), "UTC"));
  }

  /** Returns the window, for the headline. */
  String span() {
    List<Instant> dispatches = window.dispatches();
    return "%s to %s (%s)"
        .formatted(
            clock(schedule.timestamp()),
            clock(
                dispatches.isEmpty()
                    ? schedule.timestamp()
                    : dispatches.get(dispatches.size() - 1)),
            zone);
  }

  /** Returns the indented lines of the campaigns, the downtime, the orders and the change. */
  String body() {
    StringBuilder text = new StringBuilder();
    if (!schedule.slots().isEmpty()) {
      Campaign.of(schedule).stream()
          .collect(Collectors.groupingBy(Campaign::line, LinkedHashMap::new, Collectors.toList()))
          .forEach((line, campaigns) -> text.append(line(line, campaigns)));
      text.append(orders());
    }
    PlanChange change = schedule.change();
    return change == null ? text.toString() : text + ScheduleTable.line(change.description());
  }

  private String line(String name, List<Campaign> campaigns) {
    String indent = window.lines().isEmpty() ? "" : ScheduleTable.INDENT;
    StringBuilder text = new StringBuilder(indent.isEmpty() ? "" : ScheduleTable.line(name + ":"));
    text.append(campaigns(campaigns).render(ScheduleTable.INDENT + indent));
    for (Downtime stop : window.line(name).downtime()) {
      text.append(
          ScheduleTable.line(
              indent + "down from " + clock(stop.from()) + " to " + clock(stop.to())));
    }
    return text.toString();
  }

  private TextTable campaigns(List<Campaign> campaigns) {
    int decimals =
        ScheduleTable.decimals(campaigns.stream().mapToDouble(Campaign::amount).max().orElse(0), 4);
    TextTable table =
        new TextTable(List.of("product", "transition h", "from", "to", "made", "idle h", ""));
    for (Campaign campaign : campaigns) {
      Transition transition = campaign.transition();
      table.add(
          List.of(
              campaign.product(),
              transition == null ? "-" : TextTable.fixed(transition.hours(), 2),
              clock(Campaign.clockTime(schedule, campaign.startHour())),
              clock(Campaign.clockTime(schedule, campaign.endHour())),
              TextTable.fixed(campaign.amount(), decimals),
              campaign.idleHours() < Campaign.LEAST_HOURS
                  ? "-"
                  : TextTable.fixed(campaign.idleHours(), 2),
              (campaign.cleans() ? "after cleaning " : "") + (campaign.fixed() ? "fixed" : "")));
    }
    return table;
  }

  /** Counts the orders by their fate. One that is overdue has a cause, and so is late. */
  static String tally(Schedule schedule, Window window) {
    long late = schedule.orders().stream().filter(order -> order.cause() != null).count();
    long open =
        schedule.orders().stream()
            .filter(order -> order.cause() != null && order.open() > 0)
            .count();
    return "%d on time, %d late, %d not complete by the end%s"
        .formatted(
            schedule.orders().size() - late,
            late - open,
            open,
            window.laterOrders() == 0 ? "" : ", " + window.laterOrders() + " due after it");
  }

  private String orders() {
    List<OrderOutcome> late =
        schedule.orders().stream()
            .filter(order -> order.cause() != null)
            .sorted(Comparator.comparing(OrderOutcome::due))
            .toList();
    String text = ScheduleTable.line("orders: " + tally(schedule, window));
    if (late.isEmpty()) {
      return text;
    }
    TextTable table =
        new TextTable(List.of("order", "product", "due", "amount", "late h", "open", "why"));
    for (OrderOutcome order : late.subList(0, Math.min(late.size(), MOST_LATE_ORDERS))) {
      table.add(
          List.of(
              order.id(),
              order.product(),
              clock(order.due()),
              TextTable.significant(order.amount(), 5),
              TextTable.significant(order.lateHours(), 4),
              order.open() > 0 ? TextTable.significant(order.open(), 4) : "-",
              Objects.requireNonNullElse(order.reason(), "")));
    }
    return text
        + table.render(ScheduleTable.INDENT)
        + (late.size() > MOST_LATE_ORDERS
            ? ScheduleTable.line(
                "and %d more: --format csv --rows orders lists them all"
                    .formatted(late.size() - MOST_LATE_ORDERS))
            : "");
  }

  private String clock(Instant time) {
    return CLOCK.format(time.plusSeconds(30).atZone(zone));
  }
}
