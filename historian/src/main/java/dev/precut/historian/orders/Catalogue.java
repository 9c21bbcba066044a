package dev.precut.historian.orders;

import dev.precut.solver.plant.Product;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.ProductNames;
import java.util.List;
import java.util.Optional;

/** A plant's products, as an order file names them. With none, any name is taken. */
record Catalogue(List<Product> products, ProductNames names) {
  Catalogue(List<Product> products) {
    this(products, new ProductNames(products.stream().map(Product::name).toList()));
  }

  /** Returns the plant's name for a product; empty if it does not make it. */
  String name(String written) {
    int found = names.find(written);
    return products.isEmpty() ? written : found < 0 ? "" : products.get(found).name();
  }

  /** Returns a product's price; NaN if it is unknown. */
  double price(String written) {
    int found = names.find(written);
    return found < 0 ? Double.NaN : products.get(found).price();
  }

  /** Returns the hours that the fastest line takes to make an amount; zero if none makes it. */
  double hours(String product, double amount) {
    int found = names.find(product);
    return found < 0 || products.get(found).rate() == 0 ? 0 : amount / products.get(found).rate();
  }

  /** Refuses an unknown name that is likely a slip, and no other line's product. */
  void refuseSlip(String written) {
    Optional<String> meant = names.slipFor(written);
    if (meant.isPresent()) {
      throw new BadInputException(
          "unknown product %s. Did you mean %s?"
              .formatted(Words.quote(written), Words.quote(meant.get())));
    }
  }
}
