package dev.precut.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.Codec;
import dev.precut.schemas.records.Codecs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The slim archive as a user gets it. It is there once Maven has packaged the command. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class ArchivesTest {
  private static final Path ROOT = Path.of(System.getProperty("precut.root"));
  private static final String JAVA_HOME = System.getProperty("java.home");

  @TempDir static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    File[] archives =
        ROOT.resolve("cli/target")
            .toFile()
            .listFiles((folder, name) -> name.endsWith("-slim.tar.gz"));
    assumeTrue(
        archives != null && archives.length > 0, "the archives are not built: run mvn verify");
    File newest = Collections.max(List.of(archives), Comparator.comparing(File::lastModified));
    assertThat(run("tar", "-xzf", "" + newest, "--strip-components=1").exit()).isZero();
  }

  @Test
  void itHasTodaysSchemas() throws Exception {
    for (Codec<?> codec :
        List.of(Codecs.DISTURBANCE, Codecs.SCHEDULE, Codecs.LABEL, Codecs.LINE_READINGS)) {
      File shipped = home.resolve("schemas/" + codec.schema().getName() + ".avsc").toFile();
      assertThat(new Schema.Parser().parse(shipped))
          .as("see schemas.version in cli/pom.xml")
          .isEqualTo(codec.schema());
    }
  }

  @Test
  void itSolvesAndRunsWithoutDl4jOrTheBroker() throws Exception {
    assertThat(home.resolve("lib").toFile().list())
        .noneMatch(jar -> jar.matches(".*(nd4j|openblas|kafka_2|scala-library).*"));
    assertThat(home.resolve("THIRD-PARTY.txt")).content().contains("ojalgo");
    assertThat(run("./precut", "broker", "--data", "data").err()).contains("slim").hasLineCount(1);

    ClusterSettings cluster = TestCluster.fresh();
    Topics.ensure(cluster);
    Files.writeString(
        home.resolve("orders.csv"), "order,product,amount,due\no-1,G02,30,2026-03-04\n");
    String kafka =
        " --bootstrap %s --registry %s --prefix %s"
            .formatted(cluster.bootstrap(), cluster.registryUrl(), cluster.prefix());
    Process app =
        start(("./precut run --plants plants/grades4.yaml --no-warm-up" + kafka).split(" "))
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("run.log").toFile())
            .start();
    try {
      Run sent =
          run(
              ("./precut produce --plant plants/grades4.yaml --orders orders.csv --at 2026-03-02T10:00"
                      + kafka)
                  .split(" "));
      assertThat(sent.exit()).as(sent.err()).isZero();
      assertThat(
              run(("./precut consume schedules --from-start --max 1 --format csv --rows shipments"
                          + kafka)
                      .split(" "))
                  .out())
          .contains(",o-1,G02,2026-03-04T06:00:00Z,");
    } finally {
      app.destroyForcibly().waitFor();
    }
  }

  @Test
  void oneEventIsSolvedFromTheClassArchiveWithoutLogbackOrAvro() throws Exception {
    Files.writeString(
        home.resolve("event.jsonl"),
        Run.of("simulate", "--plant", Run.plant("cstr5"), "--events=1").out());
    ProcessBuilder solve = start("./precut", "solve", "--plant=plants/cstr5.yaml", "event.jsonl");
    solve.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:class+load:file=loaded");

    assertThat(run(solve).out()).startsWith("cstr5-1-0 ");
    assertThat(Files.readAllLines(home.resolve("loaded")))
        .anyMatch(line -> line.contains(" picocli.CommandLine source: shared objects file"))
        .anyMatch(line -> line.contains(".solver.Scheduler source: shared objects file"))
        .noneMatch(line -> line.matches(".*(org.slf4j.LoggerFactory|org.apache.avro).*"));
  }

  /** Threads that start it at the same time make SLF4J print a warning of its own. */
  @Test
  void aBacktestWithNothingToLogDoesNotStartLogback() throws Exception {
    ProcessBuilder backtest =
        start(
            "./precut",
            "backtest",
            "--plant=plants/cstr5-live.yaml",
            "--tags=plants/tags/cstr5-live.tags.yaml",
            "--days=0.1");
    backtest
        .environment()
        .put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:class+load:file=backtest");

    assertThat(run(backtest).out()).contains("Fixed product wheel");
    assertThat(Files.readAllLines(home.resolve("backtest")))
        .anyMatch(line -> line.contains(".solver.Scheduler "))
        .noneMatch(line -> line.contains("org.slf4j.LoggerFactory"));
  }

  @Test
  void onTheModulePathOnlyTheStablePackagesCanBeUsed() throws Exception {
    String modules =
        Stream.of(home.resolve("lib").toFile().list())
            .filter(
                jar ->
                    jar.matches(
                        ".*(precut-solver|ojalgo|snakeyaml-engine|ow2|commons-(csv|io|codec)|jspecify).*"))
            .map(jar -> "lib/" + jar)
            .collect(Collectors.joining(File.pathSeparator));
    String java = JAVA_HOME + "/bin/java";
    Files.writeString(
        home.resolve("Inside.java"), "class Inside { dev.precut.solver.benders.Cut cut; }");

    Run example =
        run(
            java,
            "-p",
            modules,
            "--add-modules",
            "dev.precut.solver",
            "" + ROOT.resolve("examples/library/src/main/java/example/Reschedule.java"),
            "plants/cstr5.yaml");

    assertThat(example.out()).as(example.err()).startsWith("OPTIMAL");
    assertThat(run(java, "-p", modules, "--add-modules", "dev.precut.solver", "Inside.java").err())
        .contains("does not export it");
  }

  private static ProcessBuilder start(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return builder;
  }

  private static Run run(String... command) throws Exception {
    return run(start(command));
  }

  private static Run run(ProcessBuilder command) throws Exception {
    Path out = Files.createTempFile(home, "out", "");
    Path err = Files.createTempFile(home, "err", "");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      return new Run(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
