package dev.precut.solver.dynamics.expression;

import java.util.List;
import java.util.Map;

/**
 * What the names in a plant's formulas stand for.
 *
 * @param parameters the names whose values are fixed for an instance of the compiled formulas
 * @param variables the entries of a point: the states, the inputs, and then any others. A use of
 *     {@code delay} that is not among them stands for its input, as in a steady state
 * @param offsets for a variable, a parameter that the formulas take off it
 * @param definitions in an order in which each uses only earlier ones
 */
public record Symbols(
    List<String> parameters,
    List<String> variables,
    Map<String, String> offsets,
    Map<String, Expression> definitions) {}
