package dev.precut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.cli.plants.Plants;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
final class ArchivedCommands {
  private ArchivedCommands() {}

  public static void main(String[] args) {
    String reactor = "--plant=" + Plants.example("cstr5");
    String events = run("", "simulate", reactor, "--events=5");
    for (String format : new String[] {"table", "jsonl", "csv"}) {
      run(events, "solve", reactor, "--format=" + format, "-");
    }
    String orders = "order,product,amount,due\n1,G02,30,2026-03-04\n";
    String line = "--plant=" + Plants.example("grades4");
    run(orders, "solve", line, "--orders=-", "--at=2026-03-02T10:00");
    run("", "--help");
    System.exit(0);
  }

  private static String run(String input, String... args) {
    var out = new ByteArrayOutputStream();
    Precut.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, System.err, args);
    return out.toString(UTF_8);
  }
}
