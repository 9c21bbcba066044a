package dev.precut.historian.fit;

import dev.precut.historian.fit.lags.LagPlant;
import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.tags.Outline;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model to a recording, and tests it on readings that it has not seen: another recording, or
 * else the last quarter of this one. In that case the result is a second fit, to all readings.
 */
public final class Fitter {
  private static final int FEWEST_READINGS = 12;

  private final Trends all;
  private final Trends seen;
  private final Trends unseen;
  private final boolean quartered;
  private final Progress progress;
  private int fits;

  /**
   * Takes the recordings.
   *
   * @throws BadInputException if there are too few readings
   */
  public Fitter(Trends recording, @Nullable Trends test, Progress progress) {
    this.progress = progress;
    all = recording;
    quartered = test == null;
    double cut = Trend.quantile(recording.hours().toArray(), 0.75);
    seen = test != null ? recording : recording.keeping((tag, hour) -> hour <= cut);
    unseen = test != null ? test : recording.keeping((tag, hour) -> hour > cut);
    if (all.size() < FEWEST_READINGS || seen.size() == 0 || unseen.size() == 0) {
      throw new BadInputException(
          "too few readings to fit and to test: %d and %d of states and outputs come at times when every input is known. Export a longer time."
              .formatted(seen.size(), unseen.size()));
    }
  }

  /**
   * Fits those of a plant's parameters that the readings determine.
   *
   * @param names the candidates; of those that act only together, the last are left as they are
   */
  public Fit constants(Plant plant, List<String> names) {
    Function<Trends, List<Constant>> search =
        trends -> new ConstantSearch(new EquationRun(plant, names, trends), this::tick).fit();
    List<Constant> tested = search.apply(seen);
    List<Constant> constants = quartered ? search.apply(all) : tested;
    Function<Trends, List<Prediction>> before = each -> EquationRun.predict(plant, Map.of(), each);
    Function<Trends, List<Prediction>> after =
        each -> EquationRun.predict(plant, values(tested), each);
    List<String> doubts = RateShifts.warnings(plant, constants);
    return fit(plant.name(), constants, before, after, "Before is the plant file.", doubts);
  }

  /** A fit, and the plant file that it has made. */
  public record Made(Fit fit, String text) {}

  /**
   * Makes equations of gains, lags and dead times.
   *
   * @throws BadInputException if no input has an effect
   */
  public Made equations(Outline outline) {
    var plant = new LagPlant(all, this::tick);
    LagPlant.Written file = plant.write(outline);
    for (Feedback loop : Feedback.in(all, plant.predict(all))) {
      loop.check(plant.gain(loop.input(), loop.sensor()));
    }
    LagPlant tested = quartered ? new LagPlant(seen, this::tick) : plant;
    String legend = "Before is a constant. Lags and dead times are in " + file.timeUnit() + ".";
    return new Made(
        fit(
            outline.plant(),
            file.constants(),
            tested::predictConstant,
            tested::predict,
            legend,
            plant.doubts()),
        file.text());
  }

  /** Returns the values of the constants that were fitted. */
  public static Map<String, Double> values(List<Constant> constants) {
    Map<String, Double> values = new LinkedHashMap<>();
    constants.stream().filter(Constant::isFitted).forEach(c -> values.put(c.name(), c.value()));
    return values;
  }

  private void tick() {
    progress.report("Fits", ++fits, 0);
  }

  private Fit fit(
      String plant,
      List<Constant> constants,
      Function<Trends, List<Prediction>> before,
      Function<Trends, List<Prediction>> after,
      String legend,
      List<String> doubts) {
    var fitted = new Fit.Part(seen, before.apply(seen), after.apply(seen));
    List<String> warnings = new ArrayList<>(doubts);
    Feedback.in(seen, fitted.after()).forEach(loop -> warnings.add(loop.warning()));
    for (Trend sensor : all.sensors()) {
      Tag tag = sensor.tag;
      if (tag.noise() == 0) {
        warnings.add(
            "%s has no noise in the tag map, so its scatter was taken: \"noise: %s\"."
                .formatted(tag.name(), TextTable.significant(sensor.noise(), 2)));
      }
    }
    String method =
        "The values are fitted on %s readings in %d %s. The errors are %s. %s"
            .formatted(
                TextTable.fixed(all.size(), 0),
                all.episodes().size(),
                all.episodes().size() == 1 ? "stretch" : "stretches",
                quartered
                    ? "those of a fit to the first three quarters, on the last"
                    : "on the test readings",
                legend);
    return new Fit(
        plant,
        constants,
        fitted,
        new Fit.Part(unseen, before.apply(unseen), after.apply(unseen)),
        method,
        warnings);
  }
}
