package dev.precut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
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

  /** Prints its arguments and input, and makes an archive unless it is told to fail. */
  private static final String JAVA =
      """
      #!/bin/sh
      printf '%s\\n' "$$" "$PWD" "$@"
      cat
      case "$*" in *-Xshare:dump*)
        echo dump >> dumps
        for last; do :; done
        echo classes > "${last#*=}"
        [ ! -e no-dump ]
      esac
      """;

  private Path folder;
  private Path home;
  private String extraJars = "";
  private String javaOptions = "-Xmx256m -ea";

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
    script(bin.resolve("java"), JAVA);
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
    assertThat(folder.resolve("dumps")).content().hasLineCount(1);
  }

  @Test
  void anArchiveOfClassesServesUntilTheJarsOrTheJavaChange() throws Exception {
    Path first = archive();
    assertThat(archive()).isEqualTo(first).hasContent("classes").startsWith(home);
    assertThat(folder.resolve("dumps")).content().hasLineCount(1);

    List<Path> made = new ArrayList<>(List.of(first));
    Path jar = home.resolve("solver/target/precut-solver-1.0.jar");
    made.add(archiveAfter(jar, "one"));
    made.add(archiveAfter(folder.resolve("bin/java"), "# Another version"));
    made.add(archiveAfter(jar, "two"));

    assertThat(made).doesNotHaveDuplicates();
    assertThat(first.getParent().toFile().list()).hasSize(3);
  }

  @Test
  void anArchiveThatFailsIsNeitherUsedNorTriedAgainAtOnce() throws Exception {
    Files.createFile(folder.resolve("no-dump"));

    assertThat(archive()).isNull();
    assertThat(archive()).isNull();
    assertThat(folder.resolve("dumps")).content().hasLineCount(1);

    Files.delete(folder.resolve("no-dump"));
    for (File claim : home.resolve("cli/target/class-archives").toFile().listFiles()) {
      Files.setLastModifiedTime(claim.toPath(), FileTime.fromMillis(0));
    }
    assertThat(archive()).hasContent("classes");
  }

  @Test
  void theUsersOwnChoiceOfSharingStands() throws Exception {
    javaOptions = "-Xshare:off";

    assertThat(archive()).isNull();
    assertThat(folder.resolve("dumps")).doesNotExist();
  }

  private Path archiveAfter(Path changed, String text) throws Exception {
    Files.writeString(changed, text, StandardOpenOption.APPEND);
    return archive();
  }

  /** Runs the launcher, and returns the archive that Java was given; null if none. */
  private Path archive() throws Exception {
    Run run = finish(start());
    assertThat(run.exit()).isZero();
    assertThat(run.out()).containsOnlyOnce("dev.precut.cli.").endsWith("input\n");
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Building Precut"));
    return run.out()
        .lines()
        .filter(line -> line.startsWith("-XX:SharedArchiveFile="))
        .map(line -> Path.of(line.split("=", 2)[1]))
        .findFirst()
        .orElse(null);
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
    Process first = classPathFile();
    Process second = classPathFile();
    assertThat(List.of(finish(first).exit(), finish(second).exit())).containsOnly(0);

    String path =
        finish(start()).out().lines().dropWhile(line -> !line.equals("-cp")).toList().get(1);

    assertThat(path)
        .containsOnlyOnce("precut-cli-")
        .contains("precut-cli-1.0.jar")
        .endsWith("pom.xml:" + extraJars);
    assertThat(builds()).hasSize(1);
    assertThat(target.resolve("classpath.args")).hasContent("-cp \"" + path + "\"");
  }

  @Test
  void theHelperOfWindowsSaysThatABuildFailed() throws Exception {
    Files.createFile(home.resolve("broken"));

    assertThat(finish(classPathFile()).exit()).isEqualTo(1);
  }

  @Test
  void windowsGetsTheSameOptionsForASolve() throws Exception {
    javaOptions = "-Xshare:off";
    String batch = Files.readString(Path.of(System.getProperty("precut.root"), "precut.cmd"));

    assertThat(finish(start()).out().lines().filter(line -> line.matches("-XX:.*|-Dsun.*")))
        .isNotEmpty()
        .allMatch(batch::contains);
  }

  /** Starts the helper of precut.cmd, with a Maven so slow that two builds would overlap. */
  private Process classPathFile() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            System.getProperty("precut.root") + "/cli/src/launcher/ClassPathFile.java",
            home.toString(),
            "sh",
            "-c",
            "sleep 0.5; ../bin/mvn </dev/null");
    builder.environment().put("PRECUT_CLASSPATH", extraJars);
    return builder.start();
  }

  @Test
  void runsAReleaseWithoutMavenAndWritesOnlyToTheCacheIfThereIsOne() throws Exception {
    Files.delete(home.resolve("pom.xml"));
    Path lib = Files.createDirectories(home.resolve("lib"));
    String jars =
        Files.createFile(lib.resolve("a.jar")) + ":" + Files.createFile(lib.resolve("b.jar"));
    Path inTheWay = Files.createFile(folder.resolve("my cache"));

    assertThat(finish(start()).out().lines()).containsSequence("-cp", jars);
    assertThat(archive()).isNull();
    Files.delete(inTheWay);
    assertThat(archive()).startsWith(folder.resolve("my cache"));
    assertThat(home.toFile().list()).containsOnly("precut", "lib", "solver");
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
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("PRECUT_CACHE", folder.resolve("my cache").toString());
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
