package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.historian.verdict.Misfit;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says how well a model, running free, follows each measured tag. */
public final class Verdicts {
  private Verdicts() {}

  /** Returns the verdict on a plant as its file has it; nothing if there are too few readings. */
  public static List<String> of(Plant plant, Trends trends) {
    return trends.size() == 0
        ? List.of()
        : lines(
            EquationRun.predict(plant, Map.of(), trends),
            "Find its constants from these readings with \"precut fit\".");
  }

  /** Returns a line for each tag, and a warning with this advice if the model is clearly off. */
  static List<String> lines(List<Prediction> predictions, String advice) {
    List<String> lines = new ArrayList<>(predictions.stream().map(Verdicts::line).toList());
    List<String> off =
        predictions.stream()
            .filter(each -> each.misfit().clearlyOff())
            .map(each -> each.tag().name())
            .toList();
    if (!off.isEmpty()) {
      lines.add("warning: the model is clearly off on %s. %s".formatted(Words.list(off), advice));
    }
    return lines;
  }

  private static String line(Prediction prediction) {
    Trend model = prediction.model();
    Misfit misfit = prediction.misfit();
    String own =
        IntStream.range(0, model.size())
            .filter(i -> Double.isNaN(model.values[i]))
            .mapToObj(i -> "runs away or has no value at " + Trend.instant(model.hours[i]))
            .findFirst()
            .orElse(
                "has an error of %s and a bias of %s"
                    .formatted(rounded(misfit.error()), rounded(misfit.bias())));
    return "%s: running free, the model %s; a constant guess has %s and 0."
        .formatted(prediction.tag().name(), own, rounded(misfit.constantError()));
  }

  private static String rounded(double value) {
    return TextTable.significant(value, 3);
  }
}
