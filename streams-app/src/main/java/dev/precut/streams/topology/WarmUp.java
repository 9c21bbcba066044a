package dev.precut.streams.topology;

import dev.precut.schemas.records.Codecs;
import dev.precut.solver.Scheduler;
import dev.precut.solver.schedule.Disturbance;
import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs simulated events through the steps, so that the first real one meets compiled code. Nothing
 * is published or remembered.
 */
public final class WarmUp implements Runnable {
  /** A step this long is waiting for a cut library, or planning a book, and is not waited for. */
  private static final Duration SLOW_STEP = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  private final Map<ServedPlant, Scheduler> plants;
  private final Steps steps;
  private final Duration share;
  private final CountDownLatch done = new CountDownLatch(1);
  private volatile long stepNanos = System.nanoTime();

  public WarmUp(Map<ServedPlant, Scheduler> plants, Steps steps, Duration limit) {
    this.plants = plants;
    this.steps = steps;
    this.share = limit.dividedBy(Math.max(1, plants.size()));
  }

  /** Goes on until each plant is warm or has had its share of the time. Order books come last. */
  @Override
  public void run() {
    try {
      plants.entrySet().stream()
          .filter(plant -> !share.isZero())
          .sorted(Comparator.comparing(plant -> plant.getKey().plant().planning().isPresent()))
          .forEach(plant -> warm(plant.getKey(), plant.getValue()));
    } finally {
      done.countDown();
    }
  }

  /** Waits for another thread's {@link #run()}, for as long as that moves briskly. */
  public void await() throws InterruptedException {
    while (System.nanoTime() - stepNanos < SLOW_STEP.toNanos()) {
      if (done.await(50, TimeUnit.MILLISECONDS)) {
        return;
      }
    }
  }

  private void warm(ServedPlant served, Scheduler scheduler) {
    Thread thread = Thread.currentThread();
    try {
      Iterator<Disturbance> events = scheduler.simulate(0).iterator();
      long start = System.nanoTime();
      while (served.cold()
          && !thread.isInterrupted()
          && System.nanoTime() - start < share.toNanos()) {
        stepNanos = System.nanoTime();
        byte[] bytes = Codecs.DISTURBANCE.encode(events.next());
        Disturbance sent = Codecs.DISTURBANCE.decode(Codecs.DISTURBANCE.schema(), bytes, 0);
        steps.solve(
            steps.chooseCuts(
                new Event.Valid("", sent, served, 0), List.of(sent), sent, System.nanoTime()));
      }
    } catch (RuntimeException e) {
      if (!thread.isInterrupted()) {
        LOG.warn(
            "No warm-up for plant {}, so its first answers will be slow: {}",
            served.plant().name(),
            e.getMessage());
      }
    }
  }
}
