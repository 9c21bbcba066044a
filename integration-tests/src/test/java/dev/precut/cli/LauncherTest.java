package dev.precut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real launcher in a made-up checkout, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  private static final String MAVEN =
      """
      echo build >> ../builds
      echo noise from Maven
      [ ! -e log ] || cat log
      cat > /dev/null
      [ ! -e broken ] || exit 1
      for module in cli solver surrogate schemas historian line backtest streams-app trainer dashboard local-kafka; do
        mkdir -p $module/target && touch $module/target/precut-$module-1.0.jar
      done
      printf %s "$PWD/pom.xml" > cli/target/dependencies.classpath
      """;

  private Path folder;
  private Path home;
  private String extraJars = "";

  @BeforeEach
  void makeCheckout(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    home = Files.createDirectories(folder.resolve("my checkout"));
    script(
        home.resolve("precut"),
        Files.readString(Path.of(System.getProperty("precut.root"), "precut")));
    Files.writeString(home.resolve("pom.xml"), "<project>\n  <version>1.0</version>\n</project>\n");
    Files.createFile(Files.createDirectories(home.resolve("solver/src/main")).resolve("A.java"));
    Path bin = Files.createDirectories(folder.resolve("bin"));
    script(bin.resolve("mvn"), "#!/bin/sh\n" + MAVEN);
    script(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$$\" \"$PWD\" \"$@\"\ncat\n");
    Files.createSymbolicLink(bin.resolve("precut"), Path.of("../my checkout/precut"));
  }

  @Test
  void buildsOnceAndBecomesJavaWithTheArgumentsAndInputUntouched() throws Exception {
    Process process = start();
    Run first = finish(process);

    assertThat(first.out().lines())
        .startsWith(Long.toString(process.pid()), folder.toString())
        .contains("-Xmx256m", "-Dprecut.home=" + home)
        .endsWith("dev.precut.cli.Precut", "solve", "a b", "*", "input")
        .doesNotContain("noise from Maven");
    assertThat(first.err()).startsWith("Building Precut").hasLineCount(1);
    assertThat(finish(start()).err()).isEmpty();
    assertThat(builds()).hasSize(1);
  }

  @Test
  void buildsAgainWhenASourceIsNewer() throws Exception {
    finish(start());
    Files.setLastModifiedTime(
        home.resolve("cli/target/dependencies.classpath"), FileTime.fromMillis(0));

    assertThat(finish(start()).exit()).isZero();
    assertThat(builds()).hasSize(2);
  }

  @Test
  void twoThatStartAtOnceShareOneBuild() throws Exception {
    Process first = start();
    Process second = start();

    assertThat(List.of(finish(first).exit(), finish(second).exit())).containsOnly(0);
    assertThat(builds()).hasSize(1);
  }

  @Test
  void takesOverTheLockOfALauncherThatWasKilled() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createSymbolicLink(
        Files.createDirectories(home.resolve("target")).resolve("launcher.lock"),
        Path.of("" + dead.pid()));

    assertThat(finish(start()).exit()).isZero();
  }

  @Test
  void showsWhyABuildFailed() throws Exception {
    Files.createFile(home.resolve("broken"));

    Run run = finish(start());

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("noise from Maven", "the build failed");
  }

  @Test
  void saysWhatAFirstBuildIsDoing() throws Exception {
    Files.writeString(
        home.resolve("log"),
        "[INFO] Downloaded from central: https://example.org/a.jar (2 kB)\n".repeat(60)
            + "[INFO] Building precut-solver 1.0          [2/10]\n");

    assertThat(finish(start()).err().lines())
        .endsWith("  downloading libraries: 51 so far", "  building precut-solver [2/10]");
  }

  @Test
  void bothLaunchersTakeThisVersionsJarsAndThenTheUsers() throws Exception {
    Path target = Files.createDirectories(home.resolve("cli/target"));
    for (String stale : List.of("0.9", "1.1", "1.0-tests")) {
      Files.createFile(target.resolve("precut-cli-" + stale + ".jar"));
    }
    extraJars = "/opt/iam.jar:/opt/more/*";
    assertThat(classPathFile()).isEqualTo(1);

    String path =
        finish(start()).out().lines().dropWhile(line -> !line.equals("-cp")).toList().get(1);

    assertThat(path)
        .containsOnlyOnce("precut-cli-")
        .contains("precut-cli-1.0.jar")
        .endsWith("pom.xml:" + extraJars);
    assertThat(classPathFile()).isZero();
    assertThat(target.resolve("classpath.args")).hasContent("-cp \"" + path + "\"");
  }

  /** Runs the helper of precut.cmd. */
  private int classPathFile() throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            System.getProperty("precut.root") + "/cli/src/launcher/ClassPathFile.java",
            home.toString());
    builder.environment().put("PRECUT_CLASSPATH", extraJars);
    Run run = finish(builder.start());
    assertThat(run.err()).isEmpty();
    return run.exit();
  }

  @Test
  void runsAReleaseWithoutMaven() throws Exception {
    Files.delete(home.resolve("pom.xml"));
    Files.createDirectories(home.resolve("lib"));

    assertThat(finish(start()).out().lines()).containsSequence("-cp", home + "/lib/*");
    assertThat(folder.resolve("builds")).doesNotExist();
  }

  private static void script(Path file, String text) throws IOException {
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bin/precut", "solve", "a b", "*").directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("PRECUT_CLASSPATH", extraJars);
    builder.environment().put("JAVA_OPTS", "-Xmx256m -ea");
    return builder
        .redirectInput(
            Files.writeString(Files.createTempFile(folder, "in", ""), "input\n").toFile())
        .start();
  }

  private static Run finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds"));
  }
}
