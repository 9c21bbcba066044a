package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.dynamics.expression.InvalidExpressionException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.Place;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An expression, and where the plant file has it.
 *
 * @param label its key and its text, for messages
 */
record Formula(Expression expression, Place place, String label) {
  static Formula read(Field field, @Nullable Integer index, Set<String> names, Set<String> later) {
    boolean keyed = field.kind().equals("key");
    Place place = keyed ? field.place() : field.inside();
    String label = (keyed ? field.key() + " " : "") + Words.quote(field.text());
    try {
      return new Formula(
          Expression.parse(Indexed.resolve(field, index), names, later), place, label);
    } catch (InvalidExpressionException e) {
      throw place.error(e.getMessage() + " in " + label + ". " + e.fix());
    }
  }

  /** Returns why the formula has no finite value, if the cause lies in it. */
  Optional<String> fault(Map<String, Double> values) {
    return expression.fault(values).map(fault -> fault + " in " + label);
  }

  /**
   * Returns the formula of a rate in hours, given how many of the file's units of time make one.
   */
  Formula perHour(double unitsInAnHour) {
    return unitsInAnHour == 1 ? this : new Formula(expression.times(unitsInAnHour), place, label);
  }
}
