package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Equations;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.Symbols;
import dev.precut.solver.dynamics.expression.WrittenModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The equations of a {@link ProcessModel}, compiled with some parameters free. */
final class AsWritten implements WrittenModel {
  private final ProcessModel process;
  private final Map<String, Double> parameters;
  private final List<String> variables;
  private final Lazy<Equations> rates;
  private final Lazy<Equations> outputs;

  AsWritten(ProcessModel process, Map<String, Double> parameters, List<String> free) {
    this.process = process;
    this.parameters = parameters;
    variables = DescriptionReader.joined(process.variables(true), free);
    // A variable hides the parameter of its name.
    Symbols symbols =
        new Symbols(List.copyOf(parameters.keySet()), variables, Map.of(), process.defined());
    List<Expression> results = new ArrayList<>(symbols.definitions().values());
    results.add(process.productionRate().expression());
    rates = new Lazy<>(() -> new Equations(symbols, process.rateExpressions()));
    outputs = new Lazy<>(() -> new Equations(symbols, results));
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Dynamics rates(Map<String, Double> values) {
    return rates.get().dynamics(OperatingPoints.values(Variants.merged(parameters, values)));
  }

  @Override
  public Dynamics outputs(Map<String, Double> values) {
    return outputs.get().dynamics(OperatingPoints.values(Variants.merged(parameters, values)));
  }

  @Override
  public List<DeadTime> deadTimes(Map<String, Double> values) {
    return process.deadTimes(Variants.merged(parameters, values));
  }
}
