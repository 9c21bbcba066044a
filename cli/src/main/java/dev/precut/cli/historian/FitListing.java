package dev.precut.cli.historian;

import dev.precut.cli.output.Format;
import dev.precut.cli.output.Listing;
import dev.precut.historian.fit.Fit;
import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.verdict.Misfit;
import dev.precut.solver.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints a fit: its constants, and then its errors on the unseen readings. */
final class FitListing {
  private record Tested(String tag, Misfit before, Misfit after) {}

  private static final Listing<Constant> CONSTANTS =
      new Listing<>(
          List.of(
              column("parameter", Constant::name),
              number("before", Constant::before),
              number("after", Constant::value),
              number("standardError", Constant::error),
              column("fitted", Constant::isFitted),
              column("note", each -> each.note().isEmpty() ? null : each.note())));

  private static final Listing<Tested> ERRORS =
      new Listing<>(
          List.of(
              column("tag", Tested::tag),
              column("readings", each -> Math.round(each.after.count())),
              number("errorBefore", each -> each.before.error()),
              number("errorAfter", each -> each.after.error()),
              number("biasBefore", each -> each.before.bias()),
              number("biasAfter", each -> each.after.bias()),
              number("constantError", each -> each.after.constantError()),
              column("clearlyOff", each -> each.after.clearlyOff())));

  private FitListing() {}

  static void print(Fit fit, Format format, PrintWriter out) {
    if (format == Format.TABLE) {
      out.print(table(fit.constantTable()) + table(fit.errorTable()) + fit.method() + "\n");
      return;
    }
    Fit.Part unseen = fit.unseen();
    CONSTANTS.print(fit.constants(), format, out);
    out.print(format == Format.CSV ? "\n" : "");
    ERRORS.print(
        IntStream.range(0, unseen.after().size())
            .mapToObj(
                t ->
                    new Tested(
                        unseen.after().get(t).tag().name(),
                        unseen.before().get(t).misfit(),
                        unseen.after().get(t).misfit()))
            .toList(),
        format,
        out);
  }

  private static String table(List<List<String>> rows) {
    var table = new TextTable(rows.get(0));
    rows.stream().skip(1).forEach(table::add);
    return table.render("") + "\n";
  }

  private static <T> Listing.Column<T> column(String name, Function<T, @Nullable Object> value) {
    return new Listing.Column<>(name, "", 0, value);
  }

  private static <T> Listing.Column<T> number(String name, ToDoubleFunction<T> value) {
    return column(
        name, row -> Double.isFinite(value.applyAsDouble(row)) ? value.applyAsDouble(row) : null);
  }
}
