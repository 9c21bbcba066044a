package dev.precut.streams.readings;

import dev.precut.historian.MappedLine;
import dev.precut.historian.live.Quantity;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Tag;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.readings.LineReadings;
import dev.precut.schemas.readings.TagStatus;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes on what one line's tracker says: to the topics, the meters and the log. */
final class LineOutput implements Tracker.Listener {
  /** A line's status is written no more often than this. */
  static final long STATUS_MILLIS = 250;

  private static final Duration USUALLY_SILENT = Duration.ofMinutes(15);
  private static final Logger LOG = LoggerFactory.getLogger(LineOutput.class);

  /** A record's value, and its topic. */
  // Nothing compares or changes the bytes.
  @SuppressWarnings("ArrayRecordComponent")
  record Written(Topic topic, byte[] value) {}

  /** The formats of both topics, with their schemas registered. */
  static final class Formats {
    private final ClusterSettings cluster;
    private final WireFormat<Disturbance> events;
    private final WireFormat<LineReadings> statuses;

    Formats(ClusterSettings cluster, Registry registry) {
      this.cluster = cluster;
      events = new WireFormat<>(Codecs.DISTURBANCE, registry);
      statuses = new WireFormat<>(Codecs.LINE_READINGS, registry);
      events.register(cluster.topic(Topic.DISTURBANCES));
      statuses.register(cluster.topic(Topic.TAG_STATUS));
    }
  }

  private final MappedLine line;
  private final String name;
  private final Formats formats;
  private final ReadingMeters meters;
  private final Consumer<Written> out;
  private final Duration silentAfter;
  private final Set<Integer> stale = ConcurrentHashMap.newKeySet();
  private volatile List<Quantity> quantities = List.of();
  private volatile long heardAt;
  private boolean toldOfSilence;

  LineOutput(MappedLine line, Formats formats, ReadingMeters meters, Consumer<Written> out) {
    this.line = line;
    this.formats = formats;
    this.meters = meters;
    this.out = out;
    name = Words.printable(line.key());
    silentAfter =
        line.map().tags().stream()
            .map(Tag::staleAfter)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .or(() -> Optional.ofNullable(line.map().every()).map(every -> every.multipliedBy(2)))
            .orElse(USUALLY_SILENT);
  }

  /** Takes what was known of the tags when the line's state was stored. */
  void restore(List<Quantity> status) {
    quantities = status;
    status.stream()
        .filter(each -> each.staleSince() != null)
        .map(Quantity::tag)
        .filter(Objects::nonNull)
        .forEach(tag -> stale.add(tag.index()));
  }

  /** Notes when a reading came, on this machine's clock. */
  void heard(long now) {
    if (toldOfSilence) {
      LOG.info(
          "{} has readings again, after none from {} to {}",
          name,
          Instant.ofEpochMilli(heardAt),
          Instant.ofEpochMilli(now));
    }
    toldOfSilence = false;
    heardAt = now;
  }

  long heardAt() {
    return heardAt;
  }

  long quietMillis(long now) {
    return Math.max(0, now - heardAt);
  }

  boolean isSilent(long now) {
    return quietMillis(now) > silentAfter.toMillis();
  }

  boolean isStale(Tag tag) {
    return stale.contains(tag.index());
  }

  /** Returns a tag's entry in the last status, which has the tags in their order. */
  Optional<Quantity> lastStatus(Tag tag) {
    return quantities.stream().skip(tag.index()).findFirst();
  }

  private void warnIfOff(Quantity known) {
    Tag tag = known.tag();
    if (tag != null && known.modelOff() && lastStatus(tag).filter(Quantity::modelOff).isEmpty()) {
      LOG.warn(
          "{}: the model is clearly off: running free, it misses {} by {}. Fit it to an export with precut fit",
          name,
          Words.printable(tag.name()),
          Words.number(known.modelError()));
    }
  }

  void warnIfSilent(long now) {
    if (!toldOfSilence && isSilent(now)) {
      toldOfSilence = true;
      LOG.warn("{} is silent: no reading has come since {}", name, Instant.ofEpochMilli(heardAt));
    }
  }

  void writeStatus(Tracker tracker, long late) {
    List<Quantity> all = tracker.status();
    all.forEach(this::warnIfOff);
    quantities = all;
    var status =
        new LineReadings(
            line.plant().name(),
            line.map().line(),
            tracker.lastReading().orElse(null),
            Instant.ofEpochMilli(heardAt),
            silentAfter.toSeconds(),
            late,
            all.stream().map(LineOutput::status).toList());
    out.accept(
        new Written(
            Topic.TAG_STATUS,
            formats.statuses.write(formats.cluster.topic(Topic.TAG_STATUS), status)));
  }

  private static TagStatus status(Quantity known) {
    Tag tag = known.tag();
    return new TagStatus(
        tag == null ? null : tag.name(),
        known.role().key(),
        known.target(),
        known.role() == Tag.Role.PRODUCT ? null : number(known.reading()),
        known.readAt(),
        number(known.estimate()),
        number(known.deviation()),
        known.staleSince(),
        known.spikes(),
        number(known.modelError()),
        known.modelOff());
  }

  private static @Nullable Double number(double value) {
    return Double.isFinite(value) ? value : null;
  }

  @Override
  public void event(Disturbance event) {
    meters.events.increment();
    out.accept(
        new Written(
            Topic.DISTURBANCES,
            formats.events.write(formats.cluster.topic(Topic.DISTURBANCES), event)));
  }

  @Override
  public void spike(Tag tag) {
    meters.spikes.increment();
  }

  @Override
  public void unlikelyStock(Tag tag, Instant time, double value, boolean first) {
    meters.spikes.increment();
    if (first) {
      LOG.warn(
          "{}: {} reads {} at {}, more than the tank holds or the line could have made; it is set aside unless it lasts",
          name,
          Words.printable(tag.name()),
          value,
          time);
    }
  }

  @Override
  public void stockTake(Tag tag, Instant time, double value) {
    LOG.warn(
        "{}: {} has stayed near {}, and is believed from {}",
        name,
        Words.printable(tag.name()),
        value,
        time);
  }

  @Override
  public void contradiction(Tag tag, Instant time) {
    meters.contradictions.increment();
  }

  @Override
  public void stale(Tag tag, Instant since) {
    stale.add(tag.index());
    LOG.warn(
        "{}: {} is stale since {}; {}",
        name,
        Words.printable(tag.name()),
        since,
        line.map().whenStale(tag));
  }

  @Override
  public void recovered(Tag tag, Instant since, Instant until) {
    stale.remove(tag.index());
    LOG.warn("{}: {} was stale from {} to {}", name, Words.printable(tag.name()), since, until);
  }

  @Override
  public void silence(Instant since, Instant until) {
    LOG.warn(
        "{}: no readings from {} to {}, so only the first {} events of that time were given",
        name,
        since,
        until,
        Tracker.MOST_SILENT_EVENTS);
  }
}
