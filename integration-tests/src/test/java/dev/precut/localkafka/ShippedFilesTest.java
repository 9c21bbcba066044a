package dev.precut.localkafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.precut.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of the compose file without a Docker engine, and the library example. */
class ShippedFilesTest {
  private static final Path ROOT = Path.of(System.getProperty("precut.root"));

  private final JsonNode compose = ComposeImages.composeFile();
  private final JsonNode services = compose.path("services");

  @Test
  void kafkaAcceptsItsSettingsAndAdvertisesWhatTheOthersDial() {
    var settings = new HashMap<String, String>();
    for (var variable : services.at("/kafka/environment").properties()) {
      String name = variable.getKey().substring("KAFKA_".length());
      settings.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), variable.getValue().asText());
    }
    assertThat(KafkaConfig.configDef().names()).containsAll(settings.keySet());

    var advertised = new KafkaConfig(settings, false).getList("advertised.listeners");

    String dialled = compose.at("/x-app/environment/PRECUT_BOOTSTRAP").asText();
    assertThat(advertised).anyMatch(listener -> listener.endsWith("://" + dialled));
    assertThat(
            services
                .at("/registry/environment/SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS")
                .asText())
        .endsWith("://" + dialled);
  }

  @ParameterizedTest
  @ValueSource(strings = {"streams-app", "trainer", "dashboard"})
  void anAppIsGivenOnlyWhatItsCommandTakes(String service) {
    JsonNode command = services.path(service).path("command");
    Run help = Run.of(command.get(0).asText(), "--help");

    assertThat(help.out()).contains("precut " + command.get(0).asText(), "PRECUT_HTTP_HOST");
    assertThat(compose.at("/x-app/environment").fieldNames())
        .toIterable()
        .allMatch(help.out()::contains);
    assertThat(command)
        .extracting(JsonNode::asText)
        .filteredOn(word -> word.startsWith("--"))
        .isNotEmpty()
        .allMatch(flag -> help.out().contains(flag + "="));
  }

  @Test
  void aCloneOnWindowsKeepsTheLauncherRunnableAndTheImageHasOpenMp() throws Exception {
    assertThat(ROOT.resolve(".gitattributes"))
        .content()
        .contains("* text=auto eol=lf", "*.cmd text eol=crlf");
    assertThat(ROOT.resolve("precut")).content().doesNotContain("\r");
    assertThat(ROOT.resolve("Dockerfile")).content().containsPattern("apt-get install .*libgomp1");
    assertThat(System.getProperty("java.class.path")).doesNotContain("gson-2.8", "commons-net");
  }

  @Test
  void everyPortIsPublishedOnLoopbackAlone() {
    assertThat(services.findValues("ports"))
        .hasSameSizeAs(services)
        .allSatisfy(ports -> assertThat(ports).allMatch(p -> p.asText().startsWith("127.0.0.1:")));
  }

  @Test
  void theLibraryExampleRunsAsTheManualShows() throws Exception {
    Path source = ROOT.resolve("examples/library/src/main/java/example/Reschedule.java");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var example =
        new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-Duser.language=en",
            "-cp",
            System.getProperty("java.class.path"),
            source.toString(),
            Run.plant("cstr5"));

    byte[] output =
        example
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .getInputStream()
            .readAllBytes();

    String code = Files.readString(source);
    assertThat(new String(output, UTF_8)).startsWith("OPTIMAL, profit 835").hasLineCount(6);
    assertThat(Files.readString(ROOT.resolve("docs/library.md")))
        .containsIgnoringWhitespaces(
            code.substring(code.indexOf("Scheduler scheduler"), code.lastIndexOf("  }\n}")));
  }
}
