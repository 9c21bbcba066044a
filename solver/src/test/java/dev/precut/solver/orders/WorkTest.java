package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.orders.simplex.Work;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WorkTest {
  private static final Deadline PAST = Deadline.after(Duration.ofSeconds(-1));

  @Test
  void aLaterDeadlineDoesNotHideThatAnEarlierOnePassed() {
    Work work = new Work(PAST);
    assertThat(work.isPastDeadline()).isTrue();

    work.stopBy(Deadline.never());

    assertThat(work.timedOut()).isFalse();
    assertThat(work.everTimedOut()).isTrue();
  }

  @Test
  void overtimeThatRunsOutCounts() {
    Work work = new Work(PAST);
    assertThat(work.everTimedOut()).isFalse();

    assertThat(work.overtime().isPastDeadline()).isTrue();

    assertThat(work.everTimedOut()).isTrue();
  }
}
