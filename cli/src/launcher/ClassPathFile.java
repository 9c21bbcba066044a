import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The part of {@code precut.cmd} that a batch file cannot do. It builds a checkout if need be, and
 * writes its class path as an argument file for Java. It takes the checkout and Maven's command.
 */
final class ClassPathFile {
  private static final String BUILD =
      "--batch-mode -Dquick -DskipTests -Dmaven.test.skip -pl cli -am package";

  public static void main(String[] args) throws IOException, InterruptedException {
    Path home = Path.of(args[0]);
    Path file = home.resolve("cli/target/classpath.args");
    if (holds(file, arguments(home))) {
      return;
    }
    // Both ends of a pipe start at once, so one builds while the other waits.
    Path lock = Files.createDirectories(home.resolve("target")).resolve("launcher-cmd.lock");
    try (var locked = new FileOutputStream(lock.toFile(), true)) {
      locked.getChannel().lock();
      if (arguments(home).length == 0) {
        System.err.println(
            "Building Precut. The first build downloads its libraries and takes a few minutes.");
        List<String> maven = new ArrayList<>(List.of(args).subList(1, args.length));
        maven.addAll(List.of(BUILD.split(" ")));
        new ProcessBuilder(maven).directory(home.toFile()).inheritIO().start().waitFor();
      }
      byte[] text = arguments(home);
      if (text.length == 0) {
        System.exit(1);
      } else if (!holds(file, text)) {
        Files.write(file, text);
      }
    }
  }

  private static boolean holds(Path file, byte[] text) throws IOException {
    return text.length > 0 && Files.exists(file) && Arrays.equals(text, Files.readAllBytes(file));
  }

  /** Returns the file's text; none if the build is missing or stale. */
  private static byte[] arguments(Path home) throws IOException {
    Path dependencies = home.resolve("cli/target/dependencies.classpath");
    if (!Files.exists(dependencies)
        || !new File(Files.readString(dependencies).split(File.pathSeparator, 2)[0]).isFile()
        || isNewer(home.resolve("pom.xml"), dependencies)) {
      return new byte[0];
    }
    String version = find("(?m)^  <version>(.*)</version>", home.resolve("pom.xml"));
    List<String> entries = new ArrayList<>();
    for (String module : find("(?m)^modules='(.*)'", home.resolve("precut")).split(" ", -1)) {
      Path folder = home.resolve(module);
      Path jar = folder.resolve("target/precut-" + module + "-" + version + ".jar");
      if (!Files.exists(jar)
          || isNewer(folder.resolve("pom.xml"), dependencies)
          || isNewer(folder.resolve("src/main"), dependencies)) {
        return new byte[0];
      }
      entries.add(jar.toString());
    }
    entries.add(Files.readString(dependencies).strip());
    entries.add(System.getenv().getOrDefault("PRECUT_CLASSPATH", ""));
    entries.remove("");
    String quoted = '"' + String.join(File.pathSeparator, entries).replace("\\", "\\\\") + '"';
    return ("-cp " + quoted).getBytes(Charset.forName(System.getProperty("native.encoding")));
  }

  private static String find(String regex, Path file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(file))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private static boolean isNewer(Path tree, Path built) throws IOException {
    if (!Files.exists(tree)) {
      return false;
    }
    long builtMillis = built.toFile().lastModified();
    try (Stream<Path> files = Files.walk(tree)) {
      return files.anyMatch(file -> file.toFile().lastModified() > builtMillis);
    }
  }
}
