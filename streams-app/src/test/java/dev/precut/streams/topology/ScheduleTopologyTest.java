package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Status;
import dev.precut.surrogate.Features;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class ScheduleTopologyTest extends TopologyRig {
  @Test
  void anEventGivesItsScheduleAndItsLabel() {
    start(ONE_PARTITION, scheduler::solve);
    Disturbance event = event("e1", 1, Map.of("P1", 500.0), Map.of());

    send("wrong key".getBytes(UTF_8), bytes(event));

    TestRecord<byte[], byte[]> record = records("schedules").get(0);
    assertThat(record.key()).asString().isEqualTo("cstr5/a");
    assertThat(record.headers()).isEmpty();
    Schedule schedule = new WireFormat<>(Codecs.SCHEDULE, registry).read(record.value());
    assertThat(schedule.status()).isEqualTo(Status.OPTIMAL);
    assertThat(schedule.profit()).isCloseTo(scheduler.solve(event).profit(), within(1e-6));
    assertThat(schedule.solve().chosenBy()).isEqualTo("fallback");
    Label label = values("labels", Codecs.LABEL).get(0);
    assertThat(label.event().demand()).hasSize(5).containsEntry("P1", 500.0);
    assertThat(label.measurement().cpuNanos()).isPositive();
    assertThat(label.measurement().cold()).isTrue();
    assertThat(label.measurement().censored()).isFalse();
    assertThat(label.work().iterations()).isEqualTo(schedule.solve().iterations());
    assertThat(records("dead-letters")).isEmpty();
  }

  @Test
  void labelsAreWarmAfterTheWarmUp() {
    ServedPlant served = new ServedPlant(scheduler.plant(), scheduler::solve, Runnable::run);
    Steps steps = start(ONE_PARTITION, served);

    new WarmUp(Map.of(served, scheduler), steps, Duration.ofMinutes(2)).run();
    send(event("e1", 1, Map.of(), Map.of()));

    assertThat(values("labels", Codecs.LABEL))
        .singleElement()
        .satisfies(label -> assertThat(label.measurement().cold()).isFalse());
  }

  @Test
  void aLaterEventNeedsOnlyWhatChanged() {
    start(ONE_PARTITION, scheduler::solve);
    send(event("e1", 1, Map.of("P1", 500.0), Map.of()));
    Slot making =
        schedules().get(0).slots().stream().filter(slot -> slot.amount() > 0).findFirst().get();

    send(event("e2", making.startHour() + making.hours() / 2, Map.of("P2", 400.0), Map.of()));

    Disturbance completed = values("labels", Codecs.LABEL).get(1).event();
    assertThat(completed.demand()).containsEntry("P1", 500.0).containsEntry("P2", 400.0);
    assertThat(completed.inventory().get(making.product()))
        .isCloseTo(making.amount() / 2, within(1e-6));
  }

  @Test
  void aRepeatGivesNothingAndALateEventADeadLetter() {
    start(ONE_PARTITION, scheduler::solve);
    Disturbance first = event("e1", 2, Map.of(), Map.of());

    send(first);
    send(event("e2", 2, Map.of(), Map.of()));
    send(event("e3", 3, Map.of(), Map.of()));
    send(first);
    send(event("e4", 2.5, Map.of(), Map.of()));

    assertThat(schedules()).extracting(Schedule::eventId).containsExactly("e1", "e2", "e3");
    assertThat(kinds()).containsExactly("late");
    assertThat(meters.counter("precut.repeats").count()).isEqualTo(1);
  }

  @Test
  void aDeadLetterKeepsItsRecordThroughTheDetour() {
    start(layout(7, 1 << 20, 2 << 20), scheduler::solve);
    byte[] late = bytes(event("late", 1, Map.of(), Map.of()));

    send(event("e1", 2, Map.of(), Map.of()));
    send("wrong key".getBytes(UTF_8), late);

    assertThat(meters.counter("precut.detours").count()).isEqualTo(2);
    TestRecord<byte[], byte[]> letter = records("dead-letters").get(0);
    assertThat(letter.key()).asString().isEqualTo("wrong key");
    assertThat(letter.value()).isEqualTo(late);
    assertThat(letter.headers().lastHeader("mine").value()).containsExactly(7);
    assertThat(DeadLetter.from(letter.headers()))
        .extracting(DeadLetter::kind, DeadLetter::topic, DeadLetter::offset)
        .containsExactly("late", "test.disturbances", 1L);
  }

  @Test
  void aModelChoosesOnlyWithoutLastingParameters() {
    start(ONE_PARTITION, scheduler::solve);
    models.accept("cstr5/v3", modelThatChooses7());

    send(event("e1", 1, Map.of("P1", 500.0), Map.of()));
    send(event("e2", 1, Map.of(), Map.of("c0", 0.9)));
    send(event("e3", 1, Map.of(), Map.of("c0", 1.0)));

    List<Schedule> schedules = schedules();
    assertThat(schedules)
        .extracting(schedule -> schedule.solve().chosenBy())
        .containsExactly("model:3", "fallback", "model:3");
    assertThat(schedules.get(0).solve().initialCuts()).isEqualTo(7);
    assertThat(schedules.get(2).basis().products().get(0).demand()).isEqualTo(500);
    assertThat(values("labels", Codecs.LABEL))
        .extracting(label -> label.fingerprint().equals(scheduler.plant().fingerprint()))
        .containsExactly(true, false, true);
  }

  @Test
  void aFaultInTheSolverStopsOneEventAndLeavesNoTrace() {
    int[] calls = {0};
    start(
        ONE_PARTITION,
        (event, cuts, options) -> {
          if (calls[0]++ == 0) {
            throw new ArrayIndexOutOfBoundsException(-1);
          }
          return scheduler.solve(event, cuts, options);
        });
    Disturbance unlucky = event("e1", 2, Map.of("P1", 1.0), Map.of());

    send(unlucky);
    send(event("e0", 1, Map.of(), Map.of()));
    send(unlucky);

    assertThat(kinds()).containsExactly("internal");
    assertThat(schedules())
        .extracting(schedule -> schedule.basis().products().get(0).demand())
        .containsExactly(600.0, 1.0);
  }

  @Test
  void whatNoTopicTakesNeverReachesTheProducer() {
    start(layout(1, 500, 10_000), scheduler::solve);

    send(event("e1", 1, Map.of(), Map.of()));
    send(new byte[20_000], new byte[300_000]);

    assertThat(schedules()).isEmpty();
    assertThat(records("dead-letters"))
        .hasSize(2)
        .allSatisfy(
            letter -> {
              assertThat(DeadLetter.from(letter.headers()).kind()).isEqualTo("oversized");
              assertThat(SizeLimit.bytes(letter.key(), letter.value(), letter.headers()))
                  .isLessThan(10_000);
            });
  }

  @Test
  void everyDamagedRecordIsAnsweredOrRefusedForItsOwnFault() {
    start(ONE_PARTITION, scheduler::solve);
    Random random = new Random(1);

    for (int i = 0; i < 500; i++) {
      byte[] value = bytes(event("event-" + i, 1, Map.of("P1", 500.0, "P2", 500.0), Map.of()));
      value[random.nextInt(value.length)] ^= (byte) (1 << random.nextInt(8));
      send(null, value);
    }

    List<String> kinds = kinds();
    assertThat(kinds).contains("unreadable", "invalid").doesNotContain("internal");
    assertThat(schedules().size() + kinds.size() + meters.counter("precut.repeats").count())
        .isEqualTo(500);
  }

  @Test
  void isOneSubTopologyWithEveryNodeNamed() {
    start(ONE_PARTITION, scheduler::solve);

    assertThat(topology.describe().subtopologies()).hasSize(1);
    assertThat(topology.describe().toString()).doesNotContain("KSTREAM-");
  }

  private static StoredModel modelThatChooses7() {
    List<String> names = Features.names(scheduler.plant());
    List<Double> zeros = Collections.nCopies(names.size(), 0.0);
    return new StoredModel(
        1,
        "cstr5",
        scheduler.plant().fingerprint(),
        "search",
        3,
        "network",
        names,
        zeros,
        Collections.nCopies(names.size(), 1.0),
        List.of(7),
        new StoredModel.Provenance(NOW, "supervised", 0, 0, null, null, Map.of()),
        Map.of("layer0.weights", zeros, "layer0.bias", List.of(0.0)));
  }
}
