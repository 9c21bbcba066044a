package dev.precut.localkafka;

import dev.precut.schemas.cluster.ClusterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * One broker and registry for all tests in a JVM: the compose file's images where a Docker engine
 * runs, and the embedded ones elsewhere. {@code -Dprecut.cluster=embedded} or {@code docker}
 * decides otherwise.
 */
public final class TestCluster {
  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static ClusterSettings shared;

  private TestCluster() {}

  /** Returns settings with a prefix that no other test has. Its topics do not exist yet. */
  public static ClusterSettings fresh() {
    return fresh(Map.of());
  }

  /** As {@link #fresh()}, with client properties. */
  public static synchronized ClusterSettings fresh(Map<String, String> properties) {
    if (shared == null) {
      shared = ComposeImages.wanted() ? ComposeImages.start() : embedded();
    }
    return ClusterSettings.of(
        shared.bootstrap(), shared.registryUrl(), "test" + PREFIXES.incrementAndGet(), properties);
  }

  /**
   * Returns the client properties of an instance that a test will kill, so that it is soon missed.
   */
  public static String soonMissed() {
    return "session.timeout.ms=3000\ntransaction.timeout.ms=3000\n";
  }

  /** Returns the flags that point a command at those addresses and that prefix. */
  public static List<String> options(ClusterSettings settings) {
    return List.of(
        "--bootstrap", settings.bootstrap(),
        "--registry", settings.registryUrl(),
        "--prefix", settings.prefix());
  }

  /** Returns a command's words, followed by {@link #options}. */
  public static String[] command(ClusterSettings settings, String... words) {
    return Stream.concat(Stream.of(words), options(settings).stream()).toArray(String[]::new);
  }

  /** The broker ends with the JVM, and its folder with the next {@code mvn clean}. */
  private static ClusterSettings embedded() {
    try {
      Path data = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "broker");
      return LocalCluster.start(data, 0, 0).settings("test");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
