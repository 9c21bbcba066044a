package dev.precut.historian.orders;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the sheets that hold orders, from their first rows alone. */
record OrderSheets(OrderSettings settings, ProductNames products, DueTimes times) {

  /**
   * A sheet's likeliest header.
   *
   * @param missing the needed roles that it lacks
   * @param grid null for a list
   */
  record Found(OrderHeader header, List<String> missing, @Nullable DemandGrid grid) {
    OrderCells read(OrderSettings settings, ProductNames products) throws IOException {
      return grid != null ? grid.read(settings) : OrderCells.read(header, settings, products);
    }

    private String name() {
      return Words.quote(header.sheet().name());
    }
  }

  /**
   * Returns the headers of the sheets to read.
   *
   * @param passedOver takes each other sheet, with the reason
   * @throws BadInputException if there are none, or it is not clear which
   */
  List<Found> of(Spreadsheet book, String file, List<String> passedOver) throws IOException {
    boolean chosen = !settings.sheets().isEmpty();
    List<Found> books = new ArrayList<>();
    List<Found> others = new ArrayList<>();
    for (Sheet sheet :
        chosen ? settings.sheets().stream().map(book::sheet).distinct().toList() : book.sheets()) {
      Optional<Found> found = sheet.hidden() && !chosen ? Optional.empty() : header(sheet);
      if (found.isPresent() && found.get().missing().isEmpty()) {
        books.add(found.get());
      } else {
        found.ifPresent(others::add);
        passedOver.add(
            Words.quote(sheet.name())
                + (sheet.hidden() && !chosen ? " (hidden)" : " (no order book)"));
      }
    }
    if (books.isEmpty() || (chosen && !others.isEmpty())) {
      throw others.stream()
          .min(Comparator.comparingInt(found -> found.missing().size()))
          .map(found -> found.header().lacks(found.missing()))
          .orElseGet(
              () ->
                  new BadInputException(
                      file
                          + ": it is empty, or all its sheets are hidden. Give a header such as: order, product, amount, due."));
    }
    return chosen ? books : likeliest(books, file, passedOver);
  }

  /** Sheets are parts of one book if they look alike. An ERP's workbook has others, too. */
  private static List<Found> likeliest(List<Found> books, String file, List<String> passedOver) {
    List<Found> likely =
        books.stream()
            .filter(any -> !Vocabulary.is("other.sheet", any.header().sheet().name()))
            .toList();
    List<Found> kept = likely.isEmpty() ? books : likely;
    books.stream()
        .filter(found -> !kept.contains(found))
        .forEach(found -> passedOver.add(found.name() + " (by its name; --sheet reads it)"));
    if (kept.size() > 1
        && (likely.isEmpty() || kept.stream().map(OrderSheets::look).distinct().count() > 1)) {
      throw new BadInputException(
          "%s: the sheets %s could each hold the orders. Give --sheet %s, or one --sheet for each that does."
              .formatted(
                  file, Words.list(kept.stream().map(Found::name).toList()), kept.get(0).name()));
    }
    return kept;
  }

  private static List<Boolean> look(Found found) {
    OrderHeader header = found.header();
    return List.of(
        found.grid() == null,
        header.with(Meaning.ID).isEmpty(),
        header.with(Meaning.SHIP_DATE, Meaning.DELIVERY_DATE, Meaning.DUE_DATE).isEmpty());
  }

  private Optional<Found> header(Sheet sheet) throws IOException {
    Found best = null;
    for (Iterator<OrderHeader> rows = OrderHeader.candidates(sheet).iterator(); rows.hasNext(); ) {
      OrderHeader header = rows.next();
      List<String> missing = header.missing(settings, products);
      Optional<DemandGrid> grid =
          missing.isEmpty() ? Optional.empty() : DemandGrid.of(header, products, times);
      if (missing.isEmpty() || grid.isPresent()) {
        return Optional.of(new Found(header, List.of(), grid.orElse(null)));
      }
      if (best != null
          && header.row().cells().stream().anyMatch(cell -> products.find(cell) >= 0)) {
        break; // These are the orders already.
      }
      if (best == null
          || missing.size() < best.missing().size()
          || (missing.size() == best.missing().size()
              && header.columns().size() > best.header().columns().size())) {
        best = new Found(header, missing, null);
      }
    }
    return Optional.ofNullable(best);
  }
}
