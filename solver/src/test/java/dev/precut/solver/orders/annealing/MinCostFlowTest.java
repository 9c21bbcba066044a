package dev.precut.solver.orders.annealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.orders.annealing.MinCostFlow.Pipe;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MinCostFlowTest {
  @Test
  void twoNodesDoNotPassACrumbBackAndForth() {
    // From node 2 to node 10, a long way. Halfway, a hair-thin short cut leads to and from hub 1.
    List<Pipe> pipes = new ArrayList<>();
    for (int node = 2; node < 10; node++) {
      pipes.add(new Pipe(node, node + 1, 0, 5));
    }
    pipes.addAll(List.of(new Pipe(6, 11, 0, 1e-8), new Pipe(11, 1, 0, 5), new Pipe(1, 11, 0, 5)));
    Work work = new Work(Deadline.never());
    MinCostFlow flow = new MinCostFlow(12, 1, pipes, 1, work);
    flow.addSupply(2, 1);
    flow.addSupply(10, -1);

    assertThat(flow.balance(Double.POSITIVE_INFINITY)).isTrue();
    assertThat(flow.flow(7)).isCloseTo(1, within(1e-9));
    assertThat(work.ticks() + flow.ticks()).isLessThan(10_000);
  }
}
