package dev.precut.streams;

import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.solver.SolveOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the streams app runs. Kafka Streams' own properties come with the cluster's settings.
 *
 * @param stateDir where RocksDB keeps the lines' state; null to keep it on the heap
 * @param maxAhead how far an event's timestamp may be ahead of this machine's clock
 * @param warmUp the most time to spend on simulated events before taking real ones
 * @param jsonSchedules whether each schedule is also written as JSON
 */
public record AppSettings(
    ClusterSettings cluster,
    SolveOptions solve,
    @Nullable Path stateDir,
    Duration maxAhead,
    Duration warmUp,
    boolean jsonSchedules) {
  /** The default options: 2 s for a solve, and 5 s more while its cut library is built. */
  public static final SolveOptions SOLVE =
      SolveOptions.defaults()
          .withTimeLimit(Duration.ofSeconds(2))
          .withLibraryLimit(Duration.ofSeconds(5));

  /** The default of {@link #maxAhead()}, which is also what brokers allow a record's own time. */
  public static final Duration MAX_AHEAD = Duration.ofHours(1);

  /** The default of {@link #warmUp()}. */
  public static final Duration WARM_UP = Duration.ofSeconds(20);

  /**
   * Checks the settings, without connecting.
   *
   * @throws IllegalArgumentException if they could lose or double a schedule, or are not valid
   */
  public AppSettings {
    ClientProperties.ofSchedules(cluster).check();
  }

  /** Makes settings without schedules in JSON. */
  public AppSettings(
      ClusterSettings cluster,
      SolveOptions solve,
      @Nullable Path stateDir,
      Duration maxAhead,
      Duration warmUp) {
    this(cluster, solve, stateDir, maxAhead, warmUp, false);
  }

  /** Returns the defaults, with the state on the heap. */
  public static AppSettings defaults(ClusterSettings cluster) {
    return new AppSettings(cluster, SOLVE, null, MAX_AHEAD, WARM_UP);
  }

  /** Returns the properties that the app gives Kafka Streams, before it has seen the topics. */
  public Map<String, Object> streamsProperties() {
    return ClientProperties.ofSchedules(cluster).map();
  }

  /** Returns these settings with a client property, unless the user has set it. */
  public AppSettings withDefault(String property, String value) {
    return new AppSettings(
        cluster.withDefaults(Map.of(property, value)),
        solve,
        stateDir,
        maxAhead,
        warmUp,
        jsonSchedules);
  }
}
