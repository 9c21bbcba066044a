package dev.precut.schemas.cluster;

import dev.precut.schemas.registry.RegistryUnavailableException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells in seconds, and in one line, what Kafka's clients would retry in silence for minutes. A
 * query then fails; a service says so and waits, since it may have been started with its servers.
 */
public final class Reachability {
  private static final int PROBE_MILLIS = 1000;
  private static final int TRY_MILLIS = 10_000;
  private static final int POLL_MILLIS = 200;

  /** The time between two looks at the port, until the wait has been logged. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  /** A port may open before its broker answers. Past these tries, the protocol is at fault. */
  private static final int MUTE_TRIES = 3;

  private static final String WAITING = "Waiting, and nothing is lost meanwhile: {}";
  private static final Logger LOG = LoggerFactory.getLogger(Reachability.class);
  private static final Pattern ADDRESS =
      Pattern.compile("(?:\\w+://)?\\[?([\\w.%:-]+?)\\]?:([0-9]{1,5})");

  private enum Port {
    OPEN,
    CLOSED,
    UNKNOWN_HOST
  }

  private Reachability() {}

  /**
   * Checks that a broker answers these settings.
   *
   * @throws ClusterException if none does
   */
  public static void check(ClusterSettings settings) {
    Admin admin = settings.newAdmin();
    try {
      brokers(settings, admin);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /**
   * Waits for a broker: while nothing listens, or for the limit that the user has set.
   *
   * @param goOn asked every moment; false ends the wait
   * @return false if it did
   * @throws ClusterException if the settings or the credentials are wrong, or the limit has passed
   */
  public static boolean await(ClusterSettings settings, BooleanSupplier goOn) {
    boolean limited = !settings.property(ClusterSettings.CONNECT_TIMEOUT, "").isEmpty();
    long looked = System.nanoTime();
    boolean told = false;
    int mute = 0;
    Admin admin = settings.newAdmin();
    try {
      KafkaFuture<Collection<Node>> answer = ask(settings, admin);
      while (goOn.getAsBoolean()) {
        try {
          answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          if (told) {
            LOG.info("Kafka at {} answers", settings.bootstrap());
          }
          return true;
        } catch (java.util.concurrent.TimeoutException unanswered) {
          if (!told && System.nanoTime() - looked > QUIET.toNanos()) {
            // Behind an open port, a busy machine may just be slow to connect.
            told = mute > 0 || probe(settings) != Port.OPEN;
            looked = System.nanoTime();
            if (told) {
              LOG.warn(WAITING, unreachable(settings));
            }
          }
        } catch (ExecutionException e) {
          mute = probe(settings) == Port.OPEN ? mute + 1 : 0;
          if (limited || mute == MUTE_TRIES || !(e.getCause() instanceof TimeoutException)) {
            throw failure(settings, e);
          }
          answer = ask(settings, admin);
        }
      }
      return false;
    } catch (InterruptedException e) {
      throw stopped("Kafka at " + settings.bootstrap());
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /**
   * Makes a call again and again until the registry is there to answer it, or {@code goOn} is
   * false.
   *
   * @throws RegistryUnavailableException if the registry refuses this client
   */
  public static void awaitRegistry(BooleanSupplier goOn, Runnable call) {
    for (boolean told = false; !told || goOn.getAsBoolean(); told = true) {
      try {
        call.run();
        return;
      } catch (RegistryUnavailableException e) {
        if (e.refused()) {
          throw e;
        }
        if (!told) {
          LOG.warn(WAITING, e.getMessage());
        }
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        throw stopped("the schema registry");
      }
    }
  }

  /** Returns the number of live brokers. */
  static int brokers(ClusterSettings settings, Admin admin) {
    try {
      return ask(settings, admin).get().size();
    } catch (ExecutionException e) {
      throw failure(settings, e);
    } catch (InterruptedException e) {
      throw stopped("Kafka at " + settings.bootstrap());
    }
  }

  private static KafkaFuture<Collection<Node>> ask(ClusterSettings settings, Admin admin) {
    int millis = settings.number(ClusterSettings.CONNECT_TIMEOUT, TRY_MILLIS);
    return admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis)).nodes();
  }

  private static ClusterException failure(ClusterSettings settings, ExecutionException e) {
    if (e.getCause() instanceof TimeoutException) {
      return new ClusterException(unreachable(settings));
    }
    String where = "Kafka at " + settings.bootstrap();
    boolean refused = e.getCause() instanceof AuthenticationException;
    return new ClusterException(
        refused ? "cannot log in to " + where + " with the sasl and ssl settings given" : where, e);
  }

  private static ClusterException stopped(String awaited) {
    Thread.currentThread().interrupt();
    return new ClusterException("stopped while waiting for " + awaited);
  }

  /** Parses a bootstrap list, without looking its hosts up. */
  static List<InetSocketAddress> addresses(String bootstrap) {
    var addresses = new ArrayList<InetSocketAddress>();
    for (String entry : bootstrap.split(",", -1)) {
      Matcher address = ADDRESS.matcher(entry.strip());
      int port = address.matches() ? Integer.parseInt(address.group(2)) : 0;
      if (port < 1 || port > 65_535) {
        throw new IllegalArgumentException(
            "the bootstrap address is \"%s\"; use HOST:PORT, or several with commas between"
                .formatted(entry.replaceFirst(".*@", "...@")));
      }
      addresses.add(InetSocketAddress.createUnresolved(address.group(1), port));
    }
    return addresses;
  }

  private static String unreachable(ClusterSettings settings) {
    String why =
        switch (probe(settings)) {
          case OPEN ->
              ("the port is open, but no broker answered over %s. Check security.protocol in"
                      + " --config, and that the brokers' advertised addresses can be reached from here")
                  .formatted(
                      settings.property(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT"));
          case CLOSED ->
              "nothing listens there. Start a broker with \"precut broker\", or set --bootstrap";
          case UNKNOWN_HOST -> "the host name is unknown";
        };
    return "cannot reach Kafka at " + settings.bootstrap() + ": " + why;
  }

  private static Port probe(ClusterSettings settings) {
    Port found = Port.CLOSED;
    for (InetSocketAddress address : addresses(settings.bootstrap())) {
      try (var socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.getHostString(), address.getPort()), PROBE_MILLIS);
        return Port.OPEN;
      } catch (IOException e) {
        found = e instanceof UnknownHostException ? Port.UNKNOWN_HOST : Port.CLOSED;
      }
    }
    return found;
  }
}
