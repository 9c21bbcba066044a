package dev.precut.streams.readings;

import dev.precut.historian.MappedLine;
import dev.precut.historian.live.Quantity;
import dev.precut.historian.tags.Tag;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The meters of readings. Like the app's others, they count work that is redone twice. */
final class ReadingMeters {
  final Counter good;
  final Counter bad;
  final Counter unmapped;
  final Counter late;
  final Counter spikes;
  final Counter contradictions;
  final Counter events;
  private final MeterRegistry registry;

  ReadingMeters(MeterRegistry registry) {
    this.registry = registry;
    good = readings("good");
    bad = readings("bad");
    unmapped = readings("unmapped");
    late = counter("late", "Readings that came after their instant had closed");
    spikes = counter("spikes", "Readings that were set aside as spikes");
    contradictions = counter("contradictions", "Instants at which a tag had different values");
    events = counter("events", "Events that readings gave");
  }

  private Counter readings(String kind) {
    return Counter.builder("precut.readings")
        .description("Readings by kind")
        .tag("kind", kind)
        .register(registry);
  }

  private Counter counter(String name, String description) {
    return Counter.builder("precut.readings." + name).description(description).register(registry);
  }

  /** Adds a line's gauges, and returns what removes them when another instance takes it over. */
  Runnable watch(MappedLine line, LineOutput output) {
    Tags labels = Tags.of("plant", line.plant().name(), "line", line.map().line());
    List<Meter> gauges = new ArrayList<>();
    gauges.add(
        gauge(
            "precut.line.quiet.seconds",
            "Time since the line's last reading came",
            labels,
            () -> output.quietMillis(System.currentTimeMillis()) / 1000.0));
    gauges.add(
        gauge(
            "precut.line.silent",
            "1 while the line is silent",
            labels,
            () -> output.isSilent(System.currentTimeMillis()) ? 1 : 0));
    for (Tag tag : line.map().tags()) {
      Tags own = labels.and("tag", tag.name());
      gauges.add(
          gauge(
              "precut.tag.stale",
              "1 while the tag is stale",
              own,
              () -> output.isStale(tag) ? 1 : 0));
      if (line.map().estimates() && tag.role().isPredicted()) {
        gauges.add(
            gauge(
                "precut.model.error",
                "How far the model, running free, is from the tag",
                own,
                () -> output.lastStatus(tag).map(Quantity::modelError).orElse(Double.NaN)));
        gauges.add(
            gauge(
                "precut.model.off",
                "1 while that shows the model to be clearly off",
                own,
                () -> output.lastStatus(tag).filter(Quantity::modelOff).isPresent() ? 1 : 0));
      }
    }
    return () -> gauges.forEach(registry::remove);
  }

  private Gauge gauge(String name, String description, Tags labels, Supplier<Number> value) {
    return Gauge.builder(name, value).description(description).tags(labels).register(registry);
  }
}
