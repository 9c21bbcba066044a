package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SiteTopologyTest extends TopologyRig {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final String TOP =
      """
      name: cstr5
      horizon: 24
      dispatch: {every: 24, from: 2026-01-01T00:00:00Z}
      products:
        A: {rate: 10, price: 9, operatingCost: 5}
        B: {rate: 20, price: 8, operatingCost: 5}
      transitionHours: {default: 2}
      """;
  private static final String SITE =
      TOP + "lines: {L1: {products: {A: {}, B: {}}}, L2: {products: {A: {}, B: {}}}}";

  private final Deque<Runnable> work = new ArrayDeque<>();

  @Test
  void eventsThatWaitShareASolveAndEachHasItsSchedule() {
    serve(SITE, work::add);
    send(at("first", "", 0).orders(orders("a")).build());
    send(at("one", "L1", 1).product("A").build());
    Disturbance two = at("two", "L2", 1).product("B").orders(orders("b")).build();
    send(two);
    send(at("erp", "", 1.01).orders(List.of(Order.removal("a"))).build());
    send(two);
    send(at("again", "L2", 1.01).product("A").build());
    finish();

    List<Schedule> schedules = schedules();
    assertThat(schedules)
        .extracting(Schedule::eventId, Schedule::line)
        .containsExactly(
            tuple("first", "site"),
            tuple("one", "L1"),
            tuple("two", "L2"),
            tuple("erp", "site"),
            tuple("again", "L2"));
    assertThat(schedules.get(1).window().line("L2").product()).isEqualTo("B");
    assertThat(schedules.get(4).orders()).extracting(OrderOutcome::id).containsExactly("b");
    assertThat(records("labels"))
        .hasSize(3)
        .allMatch(label -> new String(label.key(), UTF_8).equals("cstr5/site"));
    assertThat(kinds()).isEmpty();
    assertThat(meters.get("precut.repeats").counter().count()).isEqualTo(1);
  }

  @Test
  void anEventThatIsRefusedTakesNoOtherWithIt() {
    serve(SITE, work::add);
    send(at("first", "", 0).orders(orders("a")).build());
    send(at("good", "L1", 1).product("A").build());
    List<Order> tooMany = IntStream.range(0, 10_000).mapToObj(i -> orders("x" + i).get(0)).toList();
    send(at("bad", "", 1).orders(tooMany).build());
    send(at("next", "L2", 1).product("A").build());
    finish();

    assertThat(schedules()).extracting(Schedule::eventId).containsExactly("first", "good", "next");
    assertThat(kinds()).containsExactly("invalid");
  }

  @Test
  void onlyThePinsOfTheLineThatCannotFollowThemGiveWay() {
    serve(SITE, Runnable::run);
    send(at("p1", "L1", 0).product("A").pinned(List.of("A", "B")).build());
    send(at("p2", "L2", 0).product("A").pinned(List.of("A", "B")).build());
    send(at("l1", "L1", 48).product("A").lines(Map.of("L2", stoppedOnA())).build());

    Schedule last = schedules().get(2);
    assertThat(last.reason()).contains("The pin of \"B\" is not applied", "L2");
    assertThat(last.window().line("L1").fixedCampaigns()).isEqualTo(2);
  }

  private static LineStatus stoppedOnA() {
    return LineStatus.of(
        at("", "", 0).product("A").downtime(List.of(new Downtime(hour(48), hour(71.99)))).build());
  }

  private void serve(String file, Executor workers) {
    Plant plant = PlantFile.parse(file, "p.yaml");
    start(ONE_PARTITION, new ServedPlant(plant, Scheduler.of(plant)::solve, workers));
  }

  private void finish() {
    while (inlet.backpressure().records() > 0) {
      while (!work.isEmpty()) {
        work.remove().run();
      }
      driver.advanceWallClockTime(Duration.ofMillis(10));
    }
  }

  private static List<Order> orders(String id) {
    return List.of(Order.of(id, "A", 50, hour(24)));
  }

  private static Disturbance.Builder at(String id, String line, double hour) {
    return Disturbance.builder(id, "cstr5", line, hour(hour));
  }

  private static Instant hour(double hour) {
    return Dispatch.after(START, hour);
  }
}
