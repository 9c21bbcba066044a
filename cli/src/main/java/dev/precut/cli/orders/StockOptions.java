package dev.precut.cli.orders;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.historian.orders.OrderFile;
import dev.precut.historian.orders.StockFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is in stock, from a spreadsheet and from single amounts. */
final class StockOptions {
  @Option(
      names = "--stock",
      paramLabel = "FILE|PRODUCT=AMOUNT",
      description =
          "Without EVENTS: what is in stock, as CSV or xlsx. Amounts may be repeated, and go before the file's.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--stock-column",
      paramLabel = "HEADING",
      description = "The stock file's column with the amounts.")
  private @Nullable String column;

  @Option(
      names = "--stock-where",
      paramLabel = "HEADING=VALUES",
      description = "As --where, for the stock file.")
  private List<String> where = new ArrayList<>();

  boolean isEmpty() {
    return given.isEmpty() && column == null && where.isEmpty();
  }

  @Nullable String file() {
    List<String> files =
        given.stream().filter(any -> !any.contains("=") || new File(any).isFile()).toList();
    if (files.size() > 1) {
      throw new CommandException(
          "--stock takes one file, or PRODUCT=AMOUNT, and has " + Words.list(files) + ".");
    }
    return files.isEmpty() ? null : files.get(0);
  }

  /** Reads it in the order book's units. */
  Map<String, Double> read(
      Plant plant, OrderFileOptions orders, OrderFile.Contents book, Console console)
      throws IOException {
    Map<String, Double> stock = new LinkedHashMap<>();
    String file = file();
    if (file != null) {
      OrderSettings shared = orders.settings().over(plant.planning().orElseThrow().orderFile());
      var settings =
          new OrderSettings(
              List.of(),
              column == null ? Map.of() : Map.of("amount", column),
              OrderFileOptions.filters("--stock-where", where),
              shared.units(),
              null,
              shared.decimal());
      try (TextSource source = TextSource.of(file, InputStream.nullInputStream())) {
        stock.putAll(new StockFile(plant, settings).read(source, book.units(), console::tell));
      }
    } else if (column != null || !where.isEmpty()) {
      throw new CommandException("--stock-column and --stock-where need --stock FILE.");
    }
    for (String pair : given.stream().filter(any -> !any.equals(file)).toList()) {
      int sign = pair.lastIndexOf('=');
      stock.put(pair.substring(0, sign), BookOptions.number("--stock", pair.substring(sign + 1)));
    }
    return stock;
  }
}
