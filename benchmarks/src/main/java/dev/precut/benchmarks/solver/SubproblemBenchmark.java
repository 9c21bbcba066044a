package dev.precut.benchmarks.solver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.transition.CostCurve;
import dev.precut.solver.dynamics.transition.CutLibrary;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One fixed-time transition of cstr5, P1 to P2 at 1.2 times its minimum, with no nearby solution to
 * start from.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class SubproblemBenchmark {
  @Param({"20", "50", "100", "200"})
  public int elements;

  private final Workspace workspace = new Workspace(Deadline.never());
  private Trajectory fastest;

  @Setup
  public void setUp() {
    fastest = ((CostCurve) new CutLibrary(Reactors.withElements(elements)).arc(1)).fastest();
  }

  @Benchmark
  public Trajectory solve() {
    return new FixedTime(workspace, fastest, 1.2 * fastest.hours()).solve(List.of()).orElseThrow();
  }
}
