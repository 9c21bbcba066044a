package dev.precut.cli.output;

import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.schedule.Window;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;

/** A schedule for people to read: a headline, a row per campaign, and what it took. */
public final class ScheduleTable {
  static final String INDENT = "  ";

  private ScheduleTable() {}

  static String of(Schedule schedule) {
    Basis basis = schedule.basis();
    Window window = schedule.window();
    String when =
        window != null
            ? new BookTable(schedule, window).span()
            : "hour %s of %s"
                .formatted(
                    TextTable.fixed(basis.elapsedHours(), decimals(basis.horizonHours(), 4)),
                    Words.number(basis.horizonHours()));
    String headline =
        "%s  %s/%s  %s  %s"
            .formatted(
                schedule.eventId(), schedule.plant(), schedule.line(), when, schedule.status());
    Double profit = schedule.profit();
    SolveSummary solve = schedule.solve();
    String effort =
        "%s ms, %s, %s (%s)"
            .formatted(
                TextTable.fixed(solve.micros() / 1000.0, 1),
                counted(solve.iterations(), "iteration"),
                counted(solve.initialCuts(), "initial cut"),
                solve.chosenBy());
    if (basis.products().stream().allMatch(product -> product.inputs().isEmpty())) {
      effort = TextTable.fixed(solve.micros() / 1000.0, 1) + " ms"; // A table plant has no cuts.
    }
    return Words.printable(headline)
        + (profit == null ? "" : "  profit " + TextTable.fixed(profit, decimals(profit, 5)))
        + "\n"
        + body(schedule)
        + line("answered in " + effort)
        + "\n";
  }

  /** Returns the indented lines with the reason, the campaigns and what is missing. */
  public static String body(Schedule schedule) {
    String reason = schedule.reason();
    Window window = schedule.window();
    if (window != null) {
      return (reason == null ? "" : line(reason)) + new BookTable(schedule, window).body();
    }
    List<String> missing = new ArrayList<>();
    schedule
        .shortfall()
        .forEach(
            (product, amount) -> missing.add(TextTable.significant(amount, 4) + " of " + product));
    return (reason == null ? "" : line(reason))
        + (schedule.slots().isEmpty() ? "" : campaigns(schedule).render(INDENT))
        + (missing.isEmpty() ? "" : line("missing: " + String.join(", ", missing)));
  }

  private static TextTable campaigns(Schedule schedule) {
    List<Campaign> campaigns = Campaign.of(schedule);
    boolean idles = campaigns.stream().anyMatch(campaign -> campaign.idleHours() > 0);
    int hourDecimals = decimals(schedule.basis().horizonHours(), 4);
    int amountDecimals =
        decimals(campaigns.stream().mapToDouble(Campaign::amount).max().orElse(0), 4);
    List<String> headings =
        new ArrayList<>(
            List.of("product", "transition h", "from hour", "to hour", "made", "stock", "demand"));
    if (idles) {
      headings.add("idle h");
    }
    TextTable table = new TextTable(headings);
    for (Campaign campaign : campaigns) {
      Transition transition = campaign.transition();
      Basis.ProductBasis product =
          schedule.basis().products().stream()
              .filter(each -> each.product().equals(campaign.product()))
              .findFirst()
              .orElse(null);
      List<String> cells =
          List.of(
              campaign.product(),
              transition == null ? "-" : TextTable.fixed(transition.hours(), hourDecimals),
              TextTable.fixed(campaign.startHour(), hourDecimals),
              TextTable.fixed(campaign.endHour(), hourDecimals),
              TextTable.fixed(campaign.amount(), amountDecimals),
              product == null ? "-" : TextTable.fixed(product.inventory(), amountDecimals),
              product == null ? "-" : TextTable.fixed(product.demand(), amountDecimals),
              TextTable.fixed(campaign.idleHours(), hourDecimals));
      table.add(cells.subList(0, headings.size()));
    }
    return table;
  }

  /** Returns the decimals that show so many digits of a number of this size: plants' units vary. */
  static int decimals(double size, int digits) {
    int whole = size == 0 ? digits : (int) Math.floor(Math.log10(Math.abs(size))) + 1;
    return Math.max(0, Math.min(8, digits - whole));
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String line(String text) {
    return INDENT + Words.printable(text) + "\n";
  }
}
