package dev.precut.benchmarks.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Whole commands through the launcher, as a user waits for them, beside those of the releases. */
final class WholeCommands {
  static final String LAST_RELEASE = "d9fd207";

  private static final int ROUNDS = 7;
  private static final int MANY = 100_000;
  private static final double ONE_EVENT_TARGET = 0.6;

  private final Path folder;
  private final Path home = Published.home().toAbsolutePath();

  WholeCommands(Path cache) throws IOException {
    folder = Files.createDirectories(cache.resolve("start")).toAbsolutePath();
  }

  /** Prints the ratios, and returns whether they meet their targets. */
  boolean report(Path firstRelease, Path lastRelease) throws IOException, InterruptedException {
    Path first = ReleasedBuild.checkOut(ReleasedBuild.COMMIT, firstRelease);
    Path last = ReleasedBuild.checkOut(LAST_RELEASE, lastRelease);
    Path lastArchive = folder.resolve("last-archive");
    if (!Files.exists(lastArchive.resolve("precut"))) {
      unpack(last, lastArchive);
    }
    Path archive = folder.resolve("archive");
    unpack(home, archive);
    String plant = "--plant=" + first.resolve("plants/cstr5.yaml");
    String[] one = {"solve", plant, events(first, plant, 1)};
    String many = events(first, plant, MANY);

    Markdown.table("Whole commands, wall s", "Command", "Release", "Its time", "Now", "Ratio");
    race("`--version`", "0.2.0", last, home, ROUNDS, "--version");
    double checkout = race("One event", "0.2.0", last, home, ROUNDS, one);
    double unpacked = race("One event, archive", "0.2.0", lastArchive, archive, ROUNDS, one);
    seconds(first, one);
    double slowest = 0;
    for (String format : List.of("table", "jsonl")) {
      String[] all = {"solve", plant, many, "--format=" + format};
      slowest = Math.max(slowest, race("100,000 events, " + format, "0.1.0", first, home, 1, all));
    }
    double single = Math.max(checkout, unpacked);
    boolean met =
        Markdown.target(
            "One event, in at most " + ONE_EVENT_TARGET + " of the time",
            single,
            single <= ONE_EVENT_TARGET);
    return Markdown.target("100,000 events, in no longer", slowest, slowest <= 1) && met;
  }

  /**
   * Returns the ratio of the median times. The two take turns, after a round to fill the caches.
   */
  private double race(
      String title, String release, Path released, Path now, int rounds, String... arguments)
      throws IOException, InterruptedException {
    if (rounds > 1) {
      seconds(released, arguments);
      seconds(now, arguments);
    }
    double[] theirs = new double[rounds];
    double[] ours = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      theirs[round] = seconds(released, arguments);
      ours[round] = seconds(now, arguments);
    }
    Arrays.sort(theirs);
    Arrays.sort(ours);
    double ratio = ours[rounds / 2] / theirs[rounds / 2];
    Markdown.row(title, release, theirs[rounds / 2], ours[rounds / 2], ratio);
    return ratio;
  }

  private double seconds(Path install, String... arguments)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Published.run(precut(install, arguments));
    return (System.nanoTime() - start) / 1e9;
  }

  /** Each install has a cache of its own, since releases replace each other's cut libraries. */
  private ProcessBuilder precut(Path install, String... arguments) {
    List<String> command = new ArrayList<>(List.of(install.resolve("precut").toString()));
    command.addAll(List.of(arguments));
    var process = new ProcessBuilder(command);
    process.environment().put("PRECUT_CACHE", folder + "/cache" + install.hashCode());
    return process;
  }

  private String events(Path install, String plant, int count)
      throws IOException, InterruptedException {
    Path file = folder.resolve(count + ".jsonl");
    Process simulate =
        precut(install, "simulate", plant, "--events=" + count)
            .redirectOutput(file.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (simulate.waitFor() != 0) {
      throw new IOException("simulate ended with " + simulate.exitValue());
    }
    return file.toString();
  }

  /** Builds a checkout's full archive, and unpacks it read-only in place of what was there. */
  private static void unpack(Path checkout, Path into) throws IOException, InterruptedException {
    run(checkout, "mvn -B -q -Dquick -Prelease -Dmaven.test.skip -pl cli -am package".split(" "));
    Files.createDirectories(into);
    run(into, "chmod", "-R", "u+w", ".");
    run(into, "find", ".", "-mindepth", "1", "-delete");
    try (Stream<Path> files = Files.list(checkout.resolve("cli/target"))) {
      Path newest =
          files
              .filter(file -> file.toString().matches(".*\\d\\.tar\\.gz"))
              .max(Comparator.comparing(file -> file.toFile().lastModified()))
              .orElseThrow();
      run(into, "tar", "-xzf", newest.toString(), "--strip-components=1");
    }
    run(into, "chmod", "-R", "a-w", ".");
  }

  private static void run(Path folder, String... command) throws IOException, InterruptedException {
    Published.run(new ProcessBuilder(command).directory(folder.toFile()));
  }
}
