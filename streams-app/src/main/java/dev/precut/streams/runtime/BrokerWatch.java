package dev.precut.streams.runtime;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when no broker answers. An idle Kafka Streams would call itself running all the same. */
final class BrokerWatch {
  private static final Duration PERIOD = Duration.ofSeconds(1);
  private static final int TIMEOUT_MILLIS = 5000;
  private static final Logger LOG = LoggerFactory.getLogger(BrokerWatch.class);

  private final String bootstrap;
  private volatile boolean reachable = true;

  BrokerWatch(String bootstrap) {
    this.bootstrap = bootstrap;
  }

  boolean reachable() {
    return reachable;
  }

  /** Watches until the thread is interrupted. */
  void watch(Admin admin) throws InterruptedException {
    while (true) {
      Thread.sleep(PERIOD.toMillis());
      boolean answers = answers(admin);
      if (answers && !reachable) {
        LOG.info("Kafka at {} answers again", bootstrap);
      } else if (!answers && reachable) {
        LOG.warn("Waiting, and nothing is lost meanwhile: Kafka at {} does not answer", bootstrap);
      }
      reachable = answers;
    }
  }

  private static boolean answers(Admin admin) throws InterruptedException {
    try {
      admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS)).nodes().get();
      return true;
    } catch (ExecutionException e) {
      return false;
    }
  }
}
