package dev.precut.solver.plant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The digest that ties cut libraries, labels and models to a plant. Stored files carry it, so a
 * file that has not changed must keep its fingerprint from release to release.
 */
final class Fingerprint {
  private static final int BYTES = 16;

  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(9);

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Digests what the file says; not the steady states, whose last digits depend on the machine. */
  static String of(Description plant) {
    ProcessModel process = plant.process();
    Fingerprint all = new Fingerprint().text(plant.name()).values(process.parameters());
    all.numbers(plant.horizonHours(), plant.inventoryCost(), plant.sellEarly() ? 1 : 0);
    all.numbers(plant.elements(), plant.minTimeFactor(), plant.maxTimeFactor());
    all.variables(process);
    process.formulas().forEach(formula -> all.text(formula.expression().toString()));
    for (Recipe recipe : plant.recipes()) {
      all.text(recipe.name()).numbers(recipe.inputs()).numbers(recipe.guess());
      all.numbers(recipe.price(), recipe.operatingCost(), recipe.maxSales());
      all.numbers(recipe.demand(), recipe.demandSpread());
    }
    int count = plant.recipes().size();
    for (int pair = 0; pair < count * count; pair++) {
      all.number(
          pair / count == pair % count ? 0 : plant.changes().cost(pair / count, pair % count));
    }
    for (int pair = 0; pair < count * count; pair++) {
      all.number(plant.changes().forbids(pair / count, pair % count) ? 1 : 0);
    }
    plant.lines().forEach((name, line) -> all.text("line").text(name).text(line.fingerprint()));
    all.numbers(plant.upsets().hours());
    for (Upsets.Range range : plant.upsets().parameters()) {
      all.text(range.parameter()).numbers(range.min(), range.max());
    }
    Planning planning = plant.planning();
    if (planning != null) {
      all.planning(planning, plant.recipes());
    }
    if (plant.demandTolerance() > 0) {
      all.text("demandTolerance").numbers(plant.demandTolerance());
    }
    new TreeMap<>(process.slow()).forEach((name, slow) -> all.text("slow " + name + " " + slow));
    return all.grades(plant).hex();
  }

  /** Digests only what a transition between two products depends on. */
  static String ofTransitions(Description plant) {
    ProcessModel process = plant.process();
    Fingerprint all = new Fingerprint().values(process.parameters()).variables(process);
    all.numbers(
        plant.horizonHours(), plant.elements(), plant.minTimeFactor(), plant.maxTimeFactor());
    process.definitions().values().forEach(formula -> all.text(formula.expression().toString()));
    process.rates().forEach(formula -> all.text(formula.expression().toString()));
    plant
        .recipes()
        .forEach(recipe -> all.text("product").numbers(recipe.inputs()).numbers(recipe.guess()));
    plant.model().slow.forEach(name -> all.text("slow " + name));
    return all.grades(plant).hex();
  }

  private Fingerprint variables(ProcessModel process) {
    for (State state : process.states()) {
      text(state.name()).numbers(state.min(), state.max(), state.tolerance());
    }
    for (Input input : process.inputs()) {
      text(input.name()).numbers(input.min(), input.max(), input.weight(), input.maxRate());
    }
    process.definitionNames().forEach(this::text);
    return this;
  }

  /** Adds nothing for a file that has no limits, specs or targets. */
  private Fingerprint grades(Description plant) {
    plant
        .limits()
        .forEach(limit -> text("limit").text(limit.name()).numbers(limit.min(), limit.max()));
    for (int j = 0; j < plant.recipes().size(); j++) {
      Recipe recipe = plant.recipes().get(j);
      for (NamedRange range : recipe.spec()) {
        text("spec").text(range.name()).numbers(j, range.min(), range.max());
      }
      if (!recipe.targets().isEmpty()) {
        text("target").numbers(j).values(recipe.targets()).numbers(recipe.inputGuess());
      }
    }
    return this;
  }

  private void planning(Planning rules, List<Recipe> recipes) {
    Dispatch dispatch = rules.dispatch();
    text(dispatch.from() + " " + dispatch.zone()).numbers(dispatch.everyHours(), rules.idleCost());
    numbers(rules.frozenHours(), rules.changeThreshold());
    for (int i = 0; i < recipes.size(); i++) {
      numbers(recipes.get(i).tableRate(), rules.holdingCost(i), rules.lateCost(i));
      numbers(rules.statedMinRun(i), rules.maxStock(i), rules.surplusValue(i));
      for (int to = 0; to < recipes.size(); to++) {
        number(rules.transitionHours(i, to));
      }
      if (Double.isFinite(rules.maxRunHours(i))) {
        text("maxRun").numbers(rules.maxRunHours(i), rules.cleaningHours(i), rules.cleaningCost(i));
      }
    }
    if (!dispatch.shipsDaily()) {
      text(new TreeSet<>(dispatch.days()) + " " + new TreeSet<>(dispatch.except()));
    }
    if (!rules.hasHorizon()) {
      text("no horizon");
    }
    for (Stop stop : rules.stops()) {
      text("stop " + stop.fromDay() + " " + stop.from() + " " + stop.to()).number(stop.days());
    }
  }

  static String of(String ofFile, Map<String, Double> parameters) {
    return new Fingerprint().text(ofFile).values(parameters).hex();
  }

  private Fingerprint values(Map<String, Double> values) {
    new TreeMap<>(values).forEach((name, value) -> text(name).numbers(value));
    return this;
  }

  private Fingerprint text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    digest.update(ByteBuffer.allocate(5).put((byte) 't').putInt(bytes.length).flip());
    digest.update(bytes);
    return this;
  }

  private Fingerprint numbers(List<Double> numbers) {
    numbers.forEach(this::numbers);
    return this;
  }

  private Fingerprint numbers(double... numbers) {
    for (double number : numbers) {
      number(number);
    }
    return this;
  }

  private void number(double number) {
    digest.update(buffer.clear().put((byte) 'n').putDouble(number).flip());
  }

  private String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
