package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.records.JsonLine;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Records that wait, with the test as the worker that ends each wait. */
@Timeout(120)
class WaitingTest extends TopologyRig {
  private final Deque<Runnable> work = new ArrayDeque<>();

  @Test
  void aSlowSolveHoldsUpItsOwnLineAndNoOther() {
    startWithWorkers();

    send(slow("a1", "a", 1).toBuilder().demand(Map.of("P1", 500.0)).build());
    send(event("a2", 2, Map.of(), Map.of()));
    send(event("a0", 0.5, Map.of(), Map.of()));
    send(event("b1", 1, Map.of(), Map.of()).toBuilder().line("b").build());
    tick();

    assertThat(schedules()).extracting(Schedule::eventId).containsExactly("b1");
    assertThat(inlet.backpressure().records()).isEqualTo(3);

    finishAll();

    List<Schedule> schedules = schedules();
    assertThat(schedules).extracting(Schedule::eventId).containsExactly("a1", "a2");
    assertThat(schedules.get(1).basis().products().get(0).demand()).isEqualTo(500);
    TestRecord<byte[], byte[]> late = records("dead-letters").get(0);
    assertThat(DeadLetter.from(late.headers()))
        .extracting(DeadLetter::kind, DeadLetter::offset)
        .containsExactly("late", 2L);
    assertThat(late.headers().lastHeader("mine").value()).containsExactly(7);
    assertThat(stored("wait:")).isEmpty();
  }

  @Test
  void aSolveThatRunsOutOfItsBriefLimitIsDoneAgainInFullAndCountsWhole() {
    List<Duration> limits = new ArrayList<>();
    long[] spent = {0};
    start(
        ONE_PARTITION,
        (event, cuts, options) -> {
          long start = System.nanoTime();
          limits.add(options.timeLimit());
          var solution =
              scheduler.solve(
                  event,
                  cuts,
                  limits.size() == 1
                      ? options.withTimeLimit(Duration.ofNanos(1))
                      : options.withTimeLimit(Duration.ofMinutes(1)));
          spent[0] += System.nanoTime() - start;
          return solution;
        });

    send(event("e1", 1, Map.of(), Map.of()));

    assertThat(limits).containsExactly(Duration.ofMillis(100), Duration.ofSeconds(2));
    assertThat(schedules()).extracting(Schedule::status).containsExactly(Status.OPTIMAL);
    assertThat(meters.get("precut.solve").timer().totalTime(TimeUnit.NANOSECONDS))
        .isGreaterThan((double) spent[0]);
  }

  @Test
  void anUnknownSchemaHoldsItsPartitionUpInOrder() {
    lookupThreads = work::add;
    start(ONE_PARTITION, scheduler::solve);

    send(event("avro", 1, Map.of(), Map.of()));
    send(null, JsonLine.of(event("json", 2, Map.of(), Map.of())).getBytes(UTF_8));
    tick();
    assertThat(schedules()).isEmpty();

    finishAll();

    assertThat(schedules()).extracting(Schedule::eventId).containsExactly("avro", "json");
  }

  @Test
  void readingStopsWhileTooMuchWaitsAndGoesOnWhenAllSolvesHaveEnded() {
    startWithWorkers();
    AtomicBoolean paused = new AtomicBoolean();
    inlet.backpressure().control(() -> paused.set(true), () -> paused.set(false));
    send(slow("a1", "a", 1));
    tick();
    assertThat(paused).isFalse();

    // Large enough to be stored in pieces.
    send(null, (JsonLine.of(slow("b1", "b", 1)) + " ".repeat(600_000)).getBytes(UTF_8));
    tick();
    assertThat(paused).isTrue();
    assertThat(stored("wait:")).hasSize(4);
    work.remove().run();
    assertThat(paused).isTrue();
    work.remove().run();
    assertThat(paused).isFalse();

    finishAll();
    assertThat(schedules()).hasSize(2);
    assertThat(paused).isFalse();
  }

  /**
   * A later release must read these, so they change only with a new version in their first byte.
   */
  @Test
  void theStoredFormatsStayAsTheyAre() {
    lookupThreads = work::add;
    start(ONE_PARTITION, scheduler::solve);

    send(new byte[] {9}, new byte[] {0, 0, 0, 0, 8});

    String millis = HexFormat.of().toHexDigits(NOW.toEpochMilli());
    String topic = "0011" + HexFormat.of().formatHex("test.disturbances".getBytes(UTF_8));
    assertThat(stored(""))
        .containsOnlyKeys("read:test.disturbances", "wait:disturbances:0:0:test.disturbances")
        .hasEntrySatisfying(
            "read:test.disturbances", mark -> assertThat(mark).matches("010{16}[0-9a-f]{16}"))
        .containsValue(
            "01"
                + "0000000109"
                + topic
                + "0".repeat(24)
                + millis
                + "000000050000000008"
                + "000000046d696e650000000107");
  }

  private void startWithWorkers() {

    start(
        ONE_PARTITION,
        new ServedPlant(
            scheduler.plant(),
            (event, cuts, options) -> scheduler.solve(event, cuts, SolveOptions.defaults()),
            work::add));
  }

  /** A plant's first event with parameters is not expected to be quick. */
  private static Disturbance slow(String id, String line, double hour) {
    return event(id, hour, Map.of(), Map.of("c0", 0.999)).toBuilder().line(line).build();
  }

  private void finishAll() {
    while (inlet.backpressure().records() > 0) {
      while (!work.isEmpty()) {
        work.remove().run();
      }
      tick();
    }
  }

  private void tick() {
    driver.advanceWallClockTime(Duration.ofMillis(10));
  }

  private Map<String, String> stored(String prefix) {
    Map<String, String> entries = new HashMap<>();
    KeyValueStore<String, byte[]> store = driver.getKeyValueStore(Lines.STORE);
    try (var all = store.all()) {
      all.forEachRemaining(entry -> entries.put(entry.key, HexFormat.of().formatHex(entry.value)));
    }
    entries.keySet().removeIf(key -> !key.startsWith(prefix));
    return entries;
  }
}
