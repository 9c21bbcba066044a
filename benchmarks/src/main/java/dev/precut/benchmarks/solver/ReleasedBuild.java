package dev.precut.benchmarks.solver;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The solver of release 0.1.0, in a class loader of its own. */
final class ReleasedBuild {
  static final String COMMIT = "6dd7516";

  private final ClassLoader loader;

  /**
   * Loads the solver from a checkout, which is first taken from this repository's history and built
   * if need be.
   */
  ReleasedBuild(Path checkout) throws IOException, InterruptedException {
    Path classes = checkOut(COMMIT, checkout).resolve("solver/target/classes");
    if (!Files.exists(classes.resolve("dev/precut/solver/Scheduler.class"))) {
      Published.run(
          new ProcessBuilder(
                  "mvn", "--batch-mode", "--quiet", "-Dquick", "-pl", "solver", "compile")
              .directory(checkout.toFile()));
    }
    List<URL> path =
        new ArrayList<>(
            List.of(
                classes.toUri().toURL(),
                EventTimer.class.getProtectionDomain().getCodeSource().getLocation()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")
          && !Path.of(entry).getFileName().toString().startsWith("precut-")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** Returns the folder, with a commit's files put there unless it already holds a checkout. */
  static Path checkOut(String commit, Path checkout) throws IOException, InterruptedException {
    if (!Files.exists(checkout.resolve("pom.xml"))) {
      Path archive = Files.createDirectories(checkout).toAbsolutePath().resolve("release.tar");
      Published.run(
          new ProcessBuilder("git", "archive", "--output", archive.toString(), commit)
              .directory(Published.home().toFile()));
      Published.run(
          new ProcessBuilder("tar", "-xf", archive.toString()).directory(checkout.toFile()));
    }
    return checkout.toAbsolutePath();
  }

  /** Returns an {@link EventTimer} of that build. */
  @SuppressWarnings("unchecked") // The class is EventTimer, from another loader.
  Function<Map<String, Map<String, Double>>, double[]> timer(Path plantFile, Path libraries)
      throws ReflectiveOperationException {
    return (Function<Map<String, Map<String, Double>>, double[]>)
        loader
            .loadClass(EventTimer.class.getName())
            .getConstructor(Path.class, Path.class)
            .newInstance(plantFile, libraries);
  }
}
