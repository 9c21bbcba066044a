package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.fit.squares.Estimate;
import dev.precut.historian.fit.squares.Evidence;
import dev.precut.historian.fit.squares.LeastSquares;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.fit.squares.Unknown;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Fits those of a plant's constants that a recording determines. They are taken in their order, so
 * of several that act only together, the last keeps the file's value and the others follow it.
 */
final class ConstantSearch {
  /** A constant counts as mimicked if less than this share of its effect is its own. */
  private static final double LEAST_OWN_SHARE = 1e-3;

  private static final double NEARLY_MIMICKED = 0.02;

  /** A constant is unsure if its standard error is above this share of its value. */
  private static final double UNSURE = 0.5;

  /**
   * An unsure constant is still fitted if its value in the file makes the cost this much higher.
   */
  private static final double REFUTED = 1.25;

  /** The same, if its value in the file keeps the others' signs. */
  private static final double SIGN_WORTH = 4;

  /** The readings allow a value that is within so many standard errors. */
  private static final double PLAUSIBLE = 3;

  /** One constant has a part in mimicking another if it brings this share of the effect. */
  private static final double PART = 0.1;

  private final List<Unknown> filed;
  private final double[] fileValues;
  private final BitSet free = new BitSet();
  private final Runnable tick;
  private EquationRun model;
  private Estimate best;
  private Evidence evidence;

  /** Takes a model with readings and at least one constant, and what to tell after each fit. */
  ConstantSearch(EquationRun model, Runnable tick) {
    this.model = model;
    this.tick = tick;
    double[] values =
        model.names.stream()
            .mapToDouble(name -> Objects.requireNonNull(model.plant.parameters().get(name)))
            .toArray();
    fileValues = values;
    double[][] delays = model.deadTimeSlopes(values);
    filed = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      double scale = values[j] == 0 ? Double.POSITIVE_INFINITY : Math.abs(values[j]) / 10;
      double min = values[j] >= 0 && deadTimeOf(j, delays) >= 0 ? 0 : Double.NEGATIVE_INFINITY;
      filed.add(new Unknown(values[j], scale, min, Double.POSITIVE_INFINITY));
    }
    var start = LeastSquares.of(model, filed);
    best = start.best();
    evidence = start.evidence();
  }

  private static int deadTimeOf(int constant, double[][] slopes) {
    return IntStream.range(0, slopes.length)
        .filter(k -> slopes[k][constant] != 0)
        .findFirst()
        .orElse(-1);
  }

  List<Constant> fit() {
    // A constant may come into play only once others have moved, as an overflow's height does.
    for (boolean first = true; admit(); first = false) {
      LeastSquares fit = fitted(best.values());
      double[] delayed = first ? likeliestDeadTimes() : best.values();
      if (!Arrays.equals(delayed, best.values())) {
        LeastSquares other = fitted(delayed);
        fit = fit.best().ratioOf(other.best()) < 1 ? other : fit;
      }
      if (first && !model.plant.deadTimes().isEmpty()) {
        model = model.afterDeadTimes(fit.best().values());
        fit = fitted(fit.best().values());
      }
      accept(fit);
    }
    BitSet tried = new BitSet();
    for (int j = lastUnsure(tried); j >= 0; j = lastUnsure(tried)) {
      tried.set(j);
      tryHolding(j);
    }
    for (int j = free.length() - 1; j >= 0; j = free.previousSetBit(j - 1)) {
      if (isFlat(j)) {
        free.clear(j);
        accept(fitted(best.values()));
      }
    }
    List<Double> errors = errors();
    double[] loose = best.values();
    best = LeastSquares.restingIfLikely(best, model);
    return IntStream.range(0, filed.size())
        .mapToObj(j -> described(j, Math.hypot(errors.get(j), best.values()[j] - loose[j])))
        .toList();
  }

  /**
   * Puts an unsure constant back to the file's value if the readings allow that, or if it gives
   * others their signs back: a negative heat loss fits a recording, and predicts nothing.
   */
  private void tryHolding(int j) {
    double error = errors().get(j);
    double value = best.values()[j];
    boolean plausible =
        isUnsure(Math.max(Math.abs(value), Math.abs(fileValues[j])), error)
            && !(Math.abs(value - filed.get(j).value()) > PLAUSIBLE * error);
    long flipped = flipped(best, j);
    if (!plausible && flipped == 0) {
      return;
    }
    free.clear(j);
    for (double[] from : List.of(best.values(), fileValues)) {
      LeastSquares without = fitted(from);
      double ratio = best.ratioOf(without.best());
      if (flipped(without.best(), j) < flipped
          ? ratio < SIGN_WORTH
          : plausible && ratio < REFUTED) {
        accept(without);
        return;
      }
    }
    free.set(j);
  }

  /**
   * Returns whether the others make up for a third more of a constant. Slopes are too rough to tell
   * that of one which they nearly mimic, as they do the scale of a state that has no sensor.
   */
  private boolean isFlat(int j) {
    int[] earlier = IntStream.of(effective()).filter(k -> k < j).toArray();
    if (evidence.ownEffect(j, earlier) > NEARLY_MIMICKED * evidence.effect(j)) {
      return false;
    }
    List<Unknown> probe = new ArrayList<>(best.constants);
    probe.set(j, probe.get(j).at(probe.get(j).value() * 4 / 3).held());
    double ratio = best.ratioOf(LeastSquares.of(model, probe).minimise());
    return (ratio - 1) * model.trends().size() < 1;
  }

  /** Returns how many constants, but for one, have another sign than in the file. */
  private long flipped(Estimate estimate, int except) {
    double[] values = estimate.values();
    return free.stream().filter(j -> j != except && values[j] * fileValues[j] < 0).count();
  }

  /** Frees the constants that have an effect of their own, and returns whether there were any. */
  private boolean admit() {
    int before = free.cardinality();
    for (int j = free.nextClearBit(0); j < filed.size(); j = free.nextClearBit(j + 1)) {
      double own = evidence.ownEffect(j, effective());
      free.set(j, own > LEAST_OWN_SHARE * evidence.effect(j) && own * filed.get(j).size() > 0.3);
    }
    return free.cardinality() > before;
  }

  private int[] effective() {
    return free.stream().filter(j -> evidence.effect(j) > 0).toArray();
  }

  private List<Unknown> unknowns(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(j -> free.get(j) ? filed.get(j).at(values[j]) : filed.get(j).held())
        .toList();
  }

  private LeastSquares fitted(double[] from) {
    var fit = LeastSquares.of(model, unknowns(from));
    fit.minimise();
    tick.run();
    return fit;
  }

  private void accept(LeastSquares fit) {
    best = fit.best();
    evidence = fit.evidence();
  }

  /**
   * The cost has a valley for each way to pair the inputs' moves with the sensors'. So this tries
   * all dead times, by the likeness of the curves, which a wrong gain or level does not spoil.
   */
  private double[] likeliestDeadTimes() {
    double[] values = best.values();
    double[][] slopes = model.deadTimeSlopes(values);
    for (int j : free.stream().filter(each -> deadTimeOf(each, slopes) >= 0).toArray()) {
      int k = deadTimeOf(j, slopes);
      double now = model.written.deadTimes(model.parameters(values)).get(k).hours();
      double from = values[j];
      double most = likeness(values);
      for (double hours : model.trends().deadTimes()) {
        double[] trial = values.clone();
        trial[j] = filed.get(j).at(from + (hours - now) / slopes[k][j]).value();
        double likeness = likeness(trial);
        if (likeness > most) {
          most = likeness;
          values[j] = trial[j];
        }
      }
    }
    return values;
  }

  private double likeness(double[] values) {
    return Prediction.guessed(model, values).stream()
        .filter(each -> each.readings().size() > 2)
        .mapToDouble(
            each ->
                new PearsonsCorrelation().correlation(each.readings().values, each.model().values))
        .filter(Double::isFinite)
        .sum();
  }

  private List<Double> errors() {
    return evidence.jackknife(best.constants).errors();
  }

  /** Returns the last constant that is unsure, or half as unsure while a sign has changed. */
  private int lastUnsure(BitSet except) {
    List<Double> errors = errors();
    double[] values = best.values();
    return free.stream()
        .filter(j -> !except.get(j))
        .filter(j -> isUnsure(values[j], errors.get(j) * (flipped(best, j) > 0 ? 2 : 1)))
        .max()
        .orElse(-1);
  }

  private static boolean isUnsure(double value, double error) {
    return !(error <= UNSURE * Math.abs(value));
  }

  private Constant described(int j, double error) {
    double before = filed.get(j).value();
    if (!free.get(j)) {
      return new Constant(model.names.get(j), before, before, Double.NaN, whyLeft(j));
    }
    double value = Double.parseDouble(TextTable.significant(best.values()[j], 6));
    String note = "";
    if (isUnsure(value, error)) {
      note = "poorly determined";
    } else if (value * before < 0) {
      note = "changed its sign: check that this can be";
    }
    return new Constant(model.names.get(j), before, value, error, note);
  }

  private String whyLeft(int j) {
    int[] others = effective();
    double effect = evidence.effect(j);
    if (effect == 0) {
      return "not determined: no reading depends on it";
    }
    double[] mimicry = evidence.mimicry(j, others);
    List<String> partners =
        IntStream.range(0, others.length)
            .filter(k -> Math.abs(mimicry[k]) * evidence.effect(others[k]) > PART * effect)
            .mapToObj(k -> model.names.get(others[k]))
            .toList();
    List<Unknown> alone = new ArrayList<>(filed.stream().map(Unknown::held).toList());
    alone.set(j, filed.get(j));
    boolean mimicked = evidence.ownEffect(j, others) < PART * effect;
    boolean weak = isUnsure(fileValues[j], evidence.jackknife(alone).errors().get(j));
    if (!partners.isEmpty() && (mimicked || !weak)) {
      return "determined only together with " + Words.list(partners);
    }
    return filed.get(j).value() == 0
        ? "not determined: the readings do not tell it from 0"
        : "not determined: the readings hardly depend on it";
  }
}
