package dev.precut.benchmarks.solver;

import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.Logs;
import dev.precut.solver.Scheduler;
import dev.precut.surrogate.CutChooser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The solver's benchmark. Its targets are ratios within the run. */
@Command(
    name = "benchmarks/run solver",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Times the solver beside its releases, Ipopt and the paper's method. Exits with 1 if a target is missed.")
public final class Main implements Callable<Integer> {
  static final long SEED = 2024;

  private enum Part {
    START,
    COLD,
    WARM,
    IPOPT,
    SPEED,
    PEER,
    GROWTH,
    LIMITS
  }

  @Parameters(
      paramLabel = "PART",
      description =
          "Any of start, cold, warm, ipopt, speed, peer, growth and limits. ipopt needs that library: apt-get install coinor-libipopt-dev.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--peer-events", description = "The events that the peer is timed on.")
  private int peerEvents = 30;

  @Option(
      names = "--plants",
      split = ",",
      defaultValue = Published.TUNED + "," + Published.UNTUNED,
      description = "The plants of cold, warm and ipopt.")
  private List<String> plants = List.of();

  @Option(
      names = "--released",
      paramLabel = "DIR",
      description =
          "A checkout of release 0.1.0. If it is missing, commit "
              + ReleasedBuild.COMMIT
              + " is put there.")
  private Path released = Published.home().resolve("benchmarks/target/released");

  @Option(
      names = "--last-release",
      paramLabel = "DIR",
      description =
          "Likewise for release 0.2.0, which is commit " + WholeCommands.LAST_RELEASE + ".")
  private Path lastRelease = Published.home().resolve("benchmarks/target/last-release");

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description =
          "Keeps both builds' cut libraries. The released one takes half an hour to build them.")
  private Path cache = Published.home().resolve("benchmarks/target/cache");

  @Option(
      names = "--not-released",
      split = ",",
      description = "Plants that warm does not run on the release.")
  private Set<String> notReleased = Set.of();

  @Option(names = "--seconds", description = "For how long warm and ipopt repeat each measurement.")
  private double seconds = 4;

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call()
      throws RunnerException, IOException, InterruptedException, ReflectiveOperationException {
    Logs.use(LogLevel.WARN);
    System.out.printf(
        "Java %s, %s, %d cores%n",
        Runtime.version(),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    var repeats = new Repeats(Duration.ofMillis(Math.round(1000 * seconds)));
    boolean met =
        !parts.contains(Part.START) || new WholeCommands(cache).report(released, lastRelease);
    if (parts.contains(Part.COLD)) {
      ColdStarts.report(plants, cache);
    }
    met &=
        !parts.contains(Part.WARM)
            || new WarmEvents(new ReleasedBuild(released), cache, repeats)
                .report(plants, notReleased);
    met &= !parts.contains(Part.IPOPT) || IpoptRace.report(plants, repeats);
    if (parts.contains(Part.SPEED) || parts.contains(Part.PEER)) {
      Scheduler cstr5 = Reactors.example("cstr5");
      CutChooser chooser = OwnSpeed.train(cstr5);
      met &= !parts.contains(Part.SPEED) || OwnSpeed.report(cstr5, chooser);
      met &= !parts.contains(Part.PEER) || new PeerRace(cstr5, peerEvents).report(chooser);
    }
    met &= !parts.contains(Part.GROWTH) || Growth.report();
    met &= !parts.contains(Part.LIMITS) || TimeLimits.report();
    return met ? 0 : 1;
  }
}
