package dev.precut.trainer.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.learning.Label;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Draws;
import dev.precut.trainer.learning.SmallPlants;
import dev.precut.trainer.learning.SolverOracle;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  @Test
  void keepingTheStartsDoesNotMakeTheStandardRouteLookSlow() {
    Scheduler scheduler = SmallPlants.POLYMER;
    var oracle =
        new SolverOracle(
            (event, cuts, options) -> {
              Solution real = scheduler.solve(event, cuts, options);
              long nanos = cuts.advice().guide().equals(Guide.NONE) ? 5_000_000 : 9_000_000;
              return new Solution(
                  real.schedule(),
                  new Effort(nanos, nanos, false, real.effort().work(), real.effort().split()));
            },
            SolveOptions.defaults());

    List<Label> labels =
        new Explorer(oracle, scheduler.plant(), new Random(1))
            .label(Draws.any(scheduler, 1, 1).get(0), Set.of(), 3, Allowance.UNLIMITED);

    assertThat(labels).hasSize(3).allMatch(label -> label.measurement().cpuNanos() == 5_000_000);
    assertThat(labels)
        .filteredOn(label -> !label.starts().isEmpty())
        .map(Label::initialCuts)
        .containsExactly(InitialCuts.MAX);
  }
}
