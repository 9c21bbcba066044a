package dev.precut.historian.live;

import dev.precut.historian.estimate.Belief;
import dev.precut.historian.estimate.Estimator;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.verdict.Misfit;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.WrittenModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the readings so far say of a line: each tag's value, and the estimate. */
final class Situation {
  static final double NANOS_AN_HOUR = 3.6e12;

  final List<Signal> signals;
  private final Plant plant;
  private final TagMap map;
  private final Tracker.Listener listener;
  private final List<Signal> required;
  private final List<Signal> sensors;

  /** The inputs come last, since they hold from their instant on. */
  private final List<Signal> inOrder;

  private final @Nullable Estimator estimator;
  private final InputMoves moves;
  private final WrittenModel equations;
  private boolean started;
  private long time = Signal.NEVER;
  private long lastReadAt = Signal.NEVER;

  Situation(Plant site, TagMap map, Tracker.Listener listener) {
    this.plant = map.lineOf(site);
    this.map = map;
    this.listener = listener;
    estimator = map.estimates() && plant.hasEquations() ? new Estimator(plant, map) : null;
    moves = new InputMoves(plant.inputs());
    equations = plant.written(List.of());
    signals = map.tags().stream().map(tag -> new Signal(tag, site, estimator != null)).toList();
    required = signals.stream().filter(signal -> map.requires(signal.tag)).toList();
    sensors = signals.stream().filter(s -> s.tag.role().isPredicted()).toList();
    inOrder =
        signals.stream().sorted(Comparator.comparing(s -> s.tag.role() == Role.INPUT)).toList();
  }

  /** Returns the last instant that had readings, good or bad. */
  long lastReadAt() {
    return lastReadAt;
  }

  /** Moves on to a time. */
  void advance(long to) {
    if (estimator != null && started) {
      estimator.predict(to, moves.before(time, Double.POSITIVE_INFINITY));
    }
    time = to;
    signals.forEach(signal -> signal.age(to, listener));
  }

  /** Applies the readings of the present instant together. */
  void apply() {
    for (Signal signal : inOrder) {
      double reading = signal.arriving;
      signal.arriving = Double.NaN;
      if (Double.isInfinite(reading)) {
        listener.contradiction(signal.tag, instant());
      } else if (!Double.isNaN(reading) && signal.arrive(time, reading, listener)) {
        double value = signal.tag.limits().usable(reading);
        signal.settle(value, judge(signal, value), listener);
      }
    }
    lastReadAt = time;
    if (estimator != null && !started && hasRequired()) {
      started = true;
      estimator.start(time, tag -> signals.get(tag.index()).usable());
    }
    if (!plant.deadTimes().isEmpty()) {
      noteInputs();
    }
  }

  private void noteInputs() {
    Map<String, Double> values = values(Role.INPUT);
    if (values.size() == plant.inputs().size()) {
      double[] inputs =
          plant.inputs().stream()
              .mapToDouble(input -> Objects.requireNonNull(values.get(input.name())))
              .toArray();
      // A dead time may be a parameter, and grow.
      moves.note(time, inputs, 2 * longestDeadTime(values(Role.PARAMETER)));
    }
  }

  private double longestDeadTime(Map<String, Double> parameters) {
    return DeadTime.longest(equations.deadTimes(parameters));
  }

  /** Returns the values that the tags of one role have, by what they measure. */
  private Map<String, Double> values(Role role) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Signal signal : signals) {
      if (signal.tag.role() == role && !Double.isNaN(value(signal))) {
        values.put(signal.tag.target(), value(signal));
      }
    }
    return values;
  }

  private Belief judge(Signal signal, double value) {
    return estimator != null && started && signal.tag.role().inModel()
        ? estimator.take(signal.tag, value, (time - lastReadAt) / NANOS_AN_HOUR)
        : signal.judge(value);
  }

  private boolean hasRequired() {
    for (Signal signal : required) {
      if (Double.isNaN(signal.usable())) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether an event can be made: all that it needs has a value that is not stale. */
  boolean complete() {
    return hasRequired() && (estimator == null || started);
  }

  /** Returns whether there is more to tell than a guess: a sensor has spoken, or is overdue. */
  boolean informed() {
    List<Signal> telling = sensors.isEmpty() ? signals : sensors;
    return telling.stream().anyMatch(signal -> signal.stale || !Double.isNaN(signal.held));
  }

  /** Returns whether any tag has left its deadband since the last event. */
  boolean moved() {
    boolean moved = false;
    for (Signal signal : signals) {
      moved |= Double.isFinite(signal.tag.deadband()) && signal.leavesDeadband(value(signal));
    }
    return moved;
  }

  /** Returns the estimate of what a tag measures, or else its value. */
  private double value(Signal signal) {
    return estimator != null && isEstimated(signal.tag)
        ? estimator.value(signal.tag.target())
        : signal.usable();
  }

  private boolean isEstimated(Tag tag) {
    return started
        && switch (tag.role()) {
          case STATE, OUTPUT -> true;
          case INPUT -> tag.noise() > 0;
          case PARAMETER -> tag.noise() > 0 || map.estimate().containsKey(tag.target());
          default -> false;
        };
  }

  /** Returns the event of the present instant, from which deadbands then count. */
  Disturbance event() {
    for (Signal signal : signals) {
      double value = value(signal);
      signal.atLastEvent = Double.isNaN(value) ? signal.atLastEvent : value;
    }
    Map<String, Double> parameters = values(Role.PARAMETER);
    Disturbance.Builder event =
        Disturbance.builder(map.line() + "@" + instant(), plant.name(), map.line(), instant())
            .elapsedHours(plant.planning().isPresent() ? Disturbance.NO_HOURS : elapsedHours())
            .state(values(Role.STATE))
            .inputs(values(Role.INPUT))
            .earlierInputs(moves.before(time, longestDeadTime(parameters)))
            .demand(values(Role.DEMAND))
            .inventory(values(Role.INVENTORY))
            .parameters(parameters)
            .uncertainty(uncertainty())
            .product(
                values(Role.PRODUCT).values().stream().map(this::product).findAny().orElse(null));
    if (estimator != null) {
      estimator.describe(event, parameters);
    }
    return event.build();
  }

  /** Returns how unsure the estimate is of what the specifications name. */
  private Map<String, Double> uncertainty() {
    Map<String, Double> deviations = new LinkedHashMap<>();
    if (estimator != null) {
      plant.specified().forEach(name -> deviations.put(name, estimator.deviation(name)));
    }
    deviations.values().removeIf(deviation -> !Double.isFinite(deviation));
    return deviations;
  }

  private String product(double index) {
    return Double.isNaN(index) ? "" : plant.products().get((int) index).name();
  }

  private double elapsedHours() {
    long horizon = Math.max(1, Math.round(plant.horizonHours() * NANOS_AN_HOUR));
    return Math.floorMod(Duration.between(map.horizonStart(), instant()).toNanos(), horizon)
        / NANOS_AN_HOUR;
  }

  private Instant instant() {
    return Instant.ofEpochSecond(0, time);
  }

  List<Quantity> quantities() {
    List<Quantity> all = new ArrayList<>();
    signals.forEach(signal -> all.add(quantity(signal)));
    plant.states().forEach(state -> addUntagged(all, Role.STATE, state.name()));
    map.estimate().keySet().forEach(name -> addUntagged(all, Role.PARAMETER, name));
    return all;
  }

  private Quantity quantity(Signal signal) {
    Tag tag = signal.tag;
    boolean estimated = isEstimated(tag);
    Optional<Misfit> misfit =
        estimator != null && estimated ? estimator.misfit(tag) : Optional.empty();
    return new Quantity(
        tag,
        tag.role(),
        tag.role() == Role.PRODUCT ? product(signal.held) : tag.target(),
        signal.reading,
        signal.readAt == Signal.NEVER ? null : Instant.ofEpochSecond(0, signal.readAt),
        estimated ? value(signal) : Double.NaN,
        estimator != null && estimated ? estimator.deviation(tag.target()) : Double.NaN,
        signal.stale ? signal.aliveAt() : null,
        signal.spikes,
        misfit.map(Misfit::error).orElse(Double.NaN),
        misfit.filter(Misfit::clearlyOff).isPresent());
  }

  private void addUntagged(List<Quantity> all, Role role, String name) {
    if (estimator != null
        && started
        && all.stream().noneMatch(q -> q.role() == role && q.target().equals(name))) {
      all.add(
          new Quantity(
              null,
              role,
              name,
              Double.NaN,
              null,
              estimator.value(name),
              estimator.deviation(name),
              null,
              0,
              Double.NaN,
              false));
    }
  }

  int bytes() {
    return 2 * Long.BYTES
        + Integer.BYTES
        + signals.stream().mapToInt(signal -> Integer.BYTES + Byte.BYTES + signal.bytes()).sum()
        + moves.bytes()
        + (estimator != null && started ? estimator.bytes() : 0);
  }

  void write(ByteBuffer out) {
    out.putLong(time).putLong(lastReadAt).putInt(signals.size());
    signals.forEach(signal -> signal.write(out.putInt(signal.signature)));
    moves.write(out);
    if (estimator != null && started) {
      estimator.write(out);
    }
  }

  /** Reads the tags that the map still has. An estimator that has changed starts anew. */
  void read(ByteBuffer in, int format) {
    time = in.getLong();
    lastReadAt = in.getLong();
    for (int left = in.getInt(); left > 0; left--) {
      int signature = in.getInt();
      int length = Signal.length(in, format);
      int end = in.position() + length;
      signals.stream()
          .filter(signal -> signal.signature == signature)
          .findAny()
          .ifPresent(signal -> signal.read(in, format));
      in.position(end);
    }
    if (format > 1) {
      moves.read(in);
    }
    started = estimator != null && estimator.read(in, format, time);
  }
}
