package dev.precut.backtest;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Product;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Checks a plant file that is to be simulated in place of the one that Precut believes. It must
 * take the same schedules and have what the tags read. Its equations, states and parameters are its
 * own.
 */
public final class TrueFile {
  private final String file;

  private TrueFile(String file) {
    this.file = file;
  }

  /**
   * Reads one.
   *
   * @param warnings hears of products whose terms differ, and which are then the true file's
   * @throws BadInputException if the two do not fit
   */
  public static Plant read(
      Path file, Plant believed, List<TagMap> maps, Consumer<String> warnings) {
    Plant truth = PlantFile.read(file);
    var check = new TrueFile(file.toString());
    check.same("lines", believed, truth, plant -> new TreeSet<>(plant.lines().keySet()));
    check.same("products", believed, truth, TrueFile::products);
    check.same(
        "kind of planning",
        believed,
        truth,
        plant -> plant.planning().isPresent() ? "orders" : "demand");
    check.same("horizon", believed, truth, plant -> Words.number(plant.horizonHours()));
    if (!believed
        .planning()
        .map(Planning::dispatch)
        .equals(truth.planning().map(Planning::dispatch))) {
      throw new BadInputException(
          file + ": its dispatch is not that of --plant. Make them the same.");
    }
    SiteLines.of(believed)
        .forEach(
            (name, line) -> check.line(line, truth.lines().getOrDefault(name, truth), warnings));
    maps.forEach(map -> map.tags().forEach(tag -> check.tag(tag, map.lineOf(truth))));
    return truth;
  }

  private void line(Plant believed, Plant truth, Consumer<String> warnings) {
    same("products", believed, truth, TrueFile::products);
    same(
        "inputs",
        believed,
        truth,
        plant -> plant.inputs().stream().map(Input::name).sorted().toList());
    for (int j = 0; j < truth.products().size(); j++) {
      if (!terms(believed, j).equals(terms(truth, j))) {
        warnings.accept(
            "%s gives product %s another spec, price, cost or demand than --plant does. The results count by these."
                .formatted(file, Words.quote(products(truth).get(j))));
      }
    }
  }

  private static List<String> products(Plant plant) {
    return plant.products().stream().map(Product::name).toList();
  }

  private static List<Object> terms(Plant plant, int index) {
    Product product = plant.products().get(index);
    return List.of(
        Set.copyOf(plant.spec(index)), product.price(), product.operatingCost(), product.demand());
  }

  private void same(String what, Plant believed, Plant truth, Function<Plant, Object> part) {
    if (!part.apply(believed).equals(part.apply(truth))) {
      throw new BadInputException(
          "%s: it has the %s %s, and --plant has %s. Make them the same."
              .formatted(
                  file,
                  what,
                  Words.printable("" + part.apply(truth)),
                  Words.printable("" + part.apply(believed))));
    }
  }

  /** What is a state of one model may well be a definition of the other. */
  private void tag(Tag tag, Plant truth) {
    List<String> known = new ArrayList<>(truth.written(List.of()).variables());
    known.addAll(truth.definitions());
    known.addAll(truth.parameters().keySet());
    if (tag.role().inModel() && !known.contains(tag.target())) {
      throw new BadInputException(
          "%s: it has no %s, which the tag %s reads. %s"
              .formatted(
                  file,
                  Words.quote(tag.target()),
                  Words.quote(tag.name()),
                  Words.suggest(tag.target(), known)));
    }
  }
}
