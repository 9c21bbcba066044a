package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.tags.Outline;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** A model of gains, lags and dead times for each quantity that a recording measures. */
public final class LagPlant {
  /** Two inputs moved together if their correlation is this strong. */
  private static final double TOGETHER = 0.95;

  private final Trends trends;
  private final List<LagModel> models;
  private final List<LagModel> constants = new ArrayList<>();

  /** Finds the models, and tells of each fit on the way. */
  public LagPlant(Trends trends, Runnable tick) {
    this.trends = trends;
    models = new ArrayList<>();
    for (String name : trends.sensors().stream().map(s -> s.tag.target()).distinct().toList()) {
      Trends own = LagModel.of(name, trends);
      if (own.size() > 0) {
        LagModel constant =
            LagModel.fit(own, Trend.quantile(own.sensors().get(0).values, 0.5), List.of());
        constants.add(constant);
        models.add(new LagSearch(own, constant, tick).find());
      }
    }
  }

  /** Returns what the models give for a recording. */
  public List<Prediction> predict(Trends other) {
    return models.stream().flatMap(model -> model.predict(other).stream()).toList();
  }

  /** Returns what the same would give if no input had an effect. */
  public List<Prediction> predictConstant(Trends other) {
    return constants.stream().flatMap(model -> model.predict(other).stream()).toList();
  }

  /** Returns the gain from an input to what a sensor measures. */
  public double gain(Tag input, Tag sensor) {
    return models.stream()
        .filter(model -> model.name().equals(sensor.target()))
        .mapToDouble(model -> model.gain(trends.of(input.target()).orElseThrow()))
        .sum();
  }

  /** A plant file's text, its constants, and the unit of those that are times. */
  public record Written(String text, List<Constant> constants, String timeUnit) {}

  /**
   * Returns the plant file.
   *
   * @throws BadInputException if no input has an effect
   */
  public Written write(Outline outline) {
    if (models.stream().allMatch(model -> model.effects().isEmpty())) {
      throw new BadInputException(
          "the inputs hardly moved, or nothing that is measured followed them. A step test is needed: with any controller on manual, move each input by enough to stand out from the noise, wait until the plant has settled, and move it back. Nothing was written.");
    }
    var file = new LagFile(outline, trends, models);
    return new Written(file.text(), file.constants, file.timeUnit());
  }

  /** Returns a sentence for each thing that the recording leaves in doubt. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    List<Trend> inputs = trends.held(Tag.Role.INPUT);
    for (Trend input : inputs) {
      if (models.stream().allMatch(model -> model.gain(input) == 0)) {
        doubts.add(
            "%s shows no effect on what is measured, and has none in the plant file. If it should, step it."
                .formatted(input.tag.name()));
      }
    }
    double longest = trends.episodes().stream().mapToDouble(Episode::length).max().orElse(0);
    for (LagModel model : models) {
      String name = model.sensor().tag.name();
      if (model.effects().isEmpty()) {
        doubts.add(name + " follows no input, and is a constant in the plant file.");
      }
      for (Effect effect : model.effects()) {
        if (effect.lag().value() > longest / 2) {
          doubts.add(
              "%s never settled after a move of %s, so its gain is a guess. Record for longer. A level that only integrates needs equations."
                  .formatted(name, effect.input().tag.name()));
        }
      }
    }
    for (int a = 0; a < inputs.size(); a++) {
      for (Trend other : inputs.subList(0, a)) {
        if (movedTogether(inputs.get(a), other)) {
          doubts.add(
              "%s moved together, so one may have been given the other's effect. Step one alone."
                  .formatted(
                      Words.list(Stream.of(other, inputs.get(a)).map(t -> t.tag.name()).toList())));
        }
      }
    }
    return doubts;
  }

  private boolean movedTogether(Trend one, Trend other) {
    double[] hours = trends.hours().toArray();
    double correlation =
        new PearsonsCorrelation()
            .correlation(
                Arrays.stream(hours).map(one::at).toArray(),
                Arrays.stream(hours).map(other::at).toArray());
    return Math.abs(correlation) > TOGETHER;
  }
}
