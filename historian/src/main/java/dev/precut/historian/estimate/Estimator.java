package dev.precut.historian.estimate;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.verdict.Misfit;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates a line's states and drifting parameters: it runs the plant's equations between
 * readings, and corrects them by each one that it believes. Not thread-safe.
 */
public final class Estimator {
  /** A reading this many standard deviations from what was expected is an outlier. */
  public static final double GATE = 4.5;

  /** This many outliers in a row, on one side, are a step. */
  public static final int LASTING = 3;

  private static final int STARTS_TRIED = 8;

  private final PlantModel model;
  private final KalmanFilter filter;
  private final List<Tag> tags;
  private final Map<Integer, Sensor> sensors = new TreeMap<>();
  private final Reported reported;

  /** Whether a right model, running free, would stay near the plant. */
  private final boolean settles;

  /** Makes the estimator of a plant with equations. */
  public Estimator(Plant plant, TagMap map) {
    model = new PlantModel(plant, map);
    filter = new KalmanFilter(model);
    tags =
        map.tags().stream()
            .filter(tag -> tag.role().inModel())
            .sorted(Comparator.comparingInt(Tag::signature))
            .toList();
    tags.forEach(tag -> sensors.put(tag.index(), new Sensor(tag, model, filter)));
    reported = new Reported(model, filter);
    settles =
        IntStream.range(0, plant.products().size()).allMatch(j -> plant.modes(j).growth() < 0);
  }

  /**
   * Starts from the steady state of the first inputs. Where there are several, it is the one
   * nearest to the measured states.
   *
   * @param held each tag's value; NaN where it has none, which no input may be
   */
  public void start(long epochNanos, ToDoubleFunction<Tag> held) {
    filter.time = epochNanos;
    Comparator<double[]> byReadings =
        Comparator.comparingDouble(values -> distance(values, held, Role.STATE));
    filter.start(
        model.plant.products().stream()
            .map(model::at)
            .sorted(Comparator.comparingDouble(values -> distance(values, held, Role.INPUT)))
            .limit(STARTS_TRIED)
            .flatMap(values -> steadyState(values, held).stream())
            .min(byReadings)
            .orElseGet(
                () ->
                    withHeld(
                        model.plant.products().stream()
                            .map(model::at)
                            .min(byReadings)
                            .orElseThrow(),
                        held)));
    tags.forEach(
        tag -> sensor(tag).start(tag.role() == Role.INPUT ? held.applyAsDouble(tag) : Double.NaN));
    filter.startFreeRun();
    for (Tag tag : tags) {
      if (tag.role().isPredicted() && !Double.isNaN(held.applyAsDouble(tag))) {
        take(tag, held.applyAsDouble(tag), 0);
      }
    }
    filter.startFreeRun();
  }

  private Optional<double[]> steadyState(double[] product, ToDoubleFunction<Tag> held) {
    double[] values = withHeld(product, held);
    return model
        .plant
        .corrected(
            model.named(values, model.firstParameter, model.width),
            Map.of(),
            model.named(values, 0, model.states))
        .steadyState(Arrays.copyOf(values, model.firstDelayed))
        .map(
            root -> {
              System.arraycopy(root, 0, values, 0, model.states);
              model.clamp(values);
              return values;
            });
  }

  private double[] withHeld(double[] values, ToDoubleFunction<Tag> held) {
    for (Tag tag : tags) {
      if ((tag.role() == Role.INPUT
              || tag.role() == Role.PARAMETER
              || (tag.role() == Role.STATE && model.isSlow(model.index(tag))))
          && !Double.isNaN(held.applyAsDouble(tag))) {
        values[model.index(tag)] = held.applyAsDouble(tag);
      }
    }
    model.clamp(values);
    model.holdInputs(values);
    return values;
  }

  private double distance(double[] values, ToDoubleFunction<Tag> held, Role role) {
    double squares = 0;
    for (Tag tag : tags) {
      if (tag.role() == role && !Double.isNaN(held.applyAsDouble(tag))) {
        int i = model.index(tag);
        squares += Math.pow((values[i] - held.applyAsDouble(tag)) / model.scales[i], 2);
      }
    }
    return squares;
  }

  /**
   * Moves on to a time.
   *
   * @param moves those that led to the present inputs, as of the time before
   */
  public void predict(long epochNanos, List<EarlierInputs> moves) {
    double hours = (epochNanos - filter.time) / KalmanFilter.NANOS_AN_HOUR;
    filter.predict(epochNanos, moves);
    tags.stream().filter(tag -> tag.role() != Role.INPUT).forEach(tag -> sensor(tag).pass(hours));
  }

  /**
   * Takes a reading of a tag whose quantity is {@linkplain Role#inModel in the model}. An input
   * holds from now on, so an instant's inputs come after its other readings.
   *
   * @param sinceHours the time since the line's previous reading, within which an input changed
   */
  public Belief take(Tag tag, double reading, double sinceHours) {
    if (tag.noise() > 0 && tag.role() == Role.INPUT) {
      return sensor(tag).measureInput(reading, sinceHours);
    }
    if (tag.noise() > 0 || tag.role().isPredicted()) {
      return sensor(tag).measure(reading);
    }
    if (tag.role() == Role.INPUT) {
      filter.setInput(model.index(tag), reading, sinceHours);
    } else {
      filter.fix(model.index(tag), reading);
    }
    return Belief.USED;
  }

  /**
   * Returns the estimate of the plant's value of a state, an input, a definition or a tracked
   * parameter.
   */
  public double value(String name) {
    double value = new Gauge(model, name).expected(filter.mean, filter.time);
    return model.names.contains(name) ? model.clamp(model.names.indexOf(name), value) : value;
  }

  /** Returns the standard deviation of that estimate. */
  public double deviation(String name) {
    return Math.sqrt(
        filter.covariance.variance(new Gauge(model, name).slopes(filter.mean, filter.time)));
  }

  /**
   * Returns how far the model, running free, has lately been from a tag's readings. There is no
   * such measure for a plant that does not settle by itself, since even a right model would drift
   * away.
   */
  public Optional<Misfit> misfit(Tag tag) {
    return settles && tag.role().isPredicted()
        ? Optional.of(sensor(tag).misfit).filter(misfit -> misfit.count() > 0)
        : Optional.empty();
  }

  /**
   * Sets an event's states, parameters and offsets.
   *
   * @param exactParameters those that tags give, which count unless they are estimated
   */
  public void describe(Disturbance.Builder event, Map<String, Double> exactParameters) {
    reported.describe(event, exactParameters);
  }

  private Sensor sensor(Tag tag) {
    return Objects.requireNonNull(sensors.get(tag.index()));
  }

  /** Returns the size of what {@link #write} writes. */
  public int bytes() {
    int n = model.size;
    return Integer.BYTES + Double.BYTES * (3 * n + n * (n + 1) / 2) + Sensor.BYTES * tags.size();
  }

  private int format1Bytes() {
    int n = model.width;
    return Integer.BYTES
        + Double.BYTES * (2 * n - model.firstParameter + n * (n + 1) / 2)
        + Sensor.FORMAT_1_BYTES * tags.size();
  }

  /** Returns a checksum of what the stored numbers stand for. An offset is that of one model. */
  private int shape(int format) {
    int shape = List.of(model.names, tags.stream().map(Tag::signature).toList()).hashCode();
    return format == 1
        ? shape
        : List.of(
                shape,
                model.plant.transitionFingerprint(),
                tags.stream().map(tag -> tag.delay().toNanos()).toList())
            .hashCode();
  }

  /** Writes all that it knows. */
  public void write(ByteBuffer out) {
    out.putInt(shape(2));
    for (int i = 0; i < model.size; i++) {
      out.putDouble(filter.mean[i]).putDouble(reported.values[i]).putDouble(filter.freeRun[i]);
    }
    filter.covariance.write(out);
    tags.forEach(tag -> sensor(tag).write(out));
  }

  /**
   * Reads what {@link #write} wrote at a time, unless that was for another model or other tags.
   * Format 1 has only the equations' point, so its offsets are zero.
   */
  public boolean read(ByteBuffer in, int format, long epochNanos) {
    boolean first = format == 1;
    if (in.remaining() != (first ? format1Bytes() : bytes()) || in.getInt() != shape(format)) {
      return false;
    }
    int variables = first ? model.width : model.size;
    filter.time = epochNanos;
    for (int i = 0; i < variables; i++) {
      filter.mean[i] = in.getDouble();
      reported.values[i] = first && i < model.firstParameter ? filter.mean[i] : in.getDouble();
      filter.freeRun[i] = first ? filter.mean[i] : in.getDouble();
    }
    filter.covariance.read(in, variables);
    tags.forEach(tag -> sensor(tag).read(in, format));
    if (first) {
      filter.startSamples();
    }
    return true;
  }
}
