package dev.precut.benchmarks.solver;

import dev.precut.cli.plants.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The plants that the solver is measured on: examples, published models, and its own. */
public final class Published {
  static final String TUNED =
      "cstr5,hicks4,beal3,ignite-slow,two-lags,jacket4,mma4,klatt,wo,extraction,rsr,pe19,polyethylene,woodberry,distill32,column";

  /** The plants of {@code benchmarks/plants}, on which the solver was not tuned. */
  static final String UNTUNED = "fermenter,esterifier,cascade";

  private Published() {}

  public static Path home() {
    return Path.of(System.getProperty("precut.home", "."));
  }

  public static Path file(String name) {
    String folder = isTuned(name) ? "solver/src/test/resources/literature" : "benchmarks/plants";
    return Files.exists(Plants.example(name))
        ? Plants.example(name)
        : home().resolve(folder).resolve(name + ".yaml");
  }

  static boolean isTuned(String name) {
    return !List.of(UNTUNED.split(",", -1)).contains(name);
  }

  /** Runs a command to its end, with its output discarded and its errors shown. */
  static void run(ProcessBuilder command) throws IOException, InterruptedException {
    int exit =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor();
    if (exit != 0) {
      throw new IOException(command.command().get(0) + " ended with " + exit);
    }
  }
}
