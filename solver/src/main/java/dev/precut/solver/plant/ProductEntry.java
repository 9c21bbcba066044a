package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;

/**
 * A product as a plant file lists it.
 *
 * @param field where it is named
 * @param keys its settings, which on a site's line come from several places
 */
record ProductEntry(Field field, Block keys) {
  static ProductEntry of(Field field) {
    return new ProductEntry(field, field.settings());
  }

  String name() {
    return field.key();
  }
}
