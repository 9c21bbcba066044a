package dev.precut.cli.output;

import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.text.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A schedule as CSV. With a row per campaign, one without campaigns has a row without a product.
 */
final class ScheduleCsv {
  private static final String EVENT = "eventId,plant,line,timestamp,";
  private static final String CAMPAIGN =
      "status,reason,profit,bound,"
          + "product,transitionStartHour,transitionHours,transitionCost,startHour,hours,idleHours,"
          + "amount,shortfall,initialCuts,chosenBy,iterations,subproblems,micros";

  private static final int CAMPAIGN_COLUMNS = 8;

  private ScheduleCsv() {}

  static String header(CsvRows rows) {
    return EVENT
        + switch (rows) {
          case CAMPAIGNS -> CAMPAIGN;
          case CALENDAR -> CAMPAIGN + ",transitionStartsAt,startsAt,endsAt";
          case ORDERS -> "order,product,amount,due,lateHours,open,cause,why";
          case SHIPMENTS -> "order,product,at,amount";
        }
        + "\n";
  }

  static String of(Schedule schedule, CsvRows rows) {
    return switch (rows) {
      case CAMPAIGNS, CALENDAR -> campaigns(schedule, rows == CsvRows.CALENDAR);
      case ORDERS -> lines(schedule, orders(schedule));
      case SHIPMENTS -> lines(schedule, shipments(schedule));
    };
  }

  static List<List<?>> orders(Schedule schedule) {
    return schedule.orders().stream()
        .<List<?>>map(
            order ->
                Arrays.asList(
                    order.id(),
                    order.product(),
                    order.amount(),
                    order.due(),
                    order.lateHours(),
                    order.open(),
                    order.cause(),
                    order.reason()))
        .toList();
  }

  static List<List<?>> shipments(Schedule schedule) {
    Map<String, String> products = new HashMap<>();
    schedule.orders().forEach(order -> products.put(order.id(), order.product()));
    return schedule.shipments().stream()
        .<List<?>>map(
            part ->
                Arrays.asList(part.order(), products.get(part.order()), part.at(), part.amount()))
        .toList();
  }

  private static String lines(Schedule schedule, List<List<?>> rows) {
    return rows.stream()
        .map(row -> line(schedule, schedule.line(), row))
        .collect(Collectors.joining());
  }

  private static String campaigns(Schedule schedule, boolean withTimes) {
    if (schedule.slots().isEmpty()) {
      return row(
          schedule,
          schedule.line(),
          Collections.nCopies(CAMPAIGN_COLUMNS, ""),
          Collections.nCopies(withTimes ? 3 : 0, ""));
    }
    StringBuilder rows = new StringBuilder();
    for (Campaign campaign : Campaign.of(schedule)) {
      Transition transition = campaign.transition();
      rows.append(
          row(
              schedule,
              campaign.line(),
              List.of(
                  campaign.product(),
                  transition == null ? "" : transition.startHour(),
                  transition == null ? "" : transition.hours(),
                  transition == null ? "" : transition.cost(),
                  campaign.startHour(),
                  campaign.hours(),
                  campaign.idleHours(),
                  campaign.amount()),
              withTimes ? times(schedule, campaign) : List.of()));
    }
    return rows.toString();
  }

  private static List<?> times(Schedule schedule, Campaign campaign) {
    Transition transition = campaign.transition();
    return List.of(
        transition == null ? "" : Campaign.clockTime(schedule, transition.startHour()),
        Campaign.clockTime(schedule, campaign.startHour()),
        Campaign.clockTime(schedule, campaign.endHour()));
  }

  private static String row(Schedule schedule, String line, List<?> campaign, List<?> times) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(schedule.status());
    cells.addAll(Arrays.asList(schedule.reason(), schedule.profit(), schedule.bound()));
    cells.addAll(campaign);
    // A product that falls short may have no campaign, so every row names them all.
    List<String> missing = new ArrayList<>();
    schedule.shortfall().forEach((product, amount) -> missing.add(product + ": " + amount));
    cells.add(String.join("; ", missing));
    SolveSummary solve = schedule.solve();
    cells.addAll(List.of(solve.initialCuts(), solve.chosenBy(), solve.iterations()));
    cells.addAll(List.of(solve.subproblems(), solve.micros()));
    cells.addAll(times);
    return line(schedule, line, cells);
  }

  private static String line(
      Schedule schedule, String line, List<? extends @Nullable Object> rest) {
    List<@Nullable Object> cells =
        new ArrayList<>(List.of(schedule.eventId(), schedule.plant(), line, schedule.timestamp()));
    cells.addAll(rest);
    return Csv.row(cells) + "\n";
  }
}
