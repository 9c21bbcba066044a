package dev.precut.localkafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.precut.schemas.cluster.ClusterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka and Confluent's Schema Registry on Testcontainers, from the compose file's images. */
final class ComposeImages {
  private ComposeImages() {}

  static boolean wanted() {
    String choice = System.getProperty("precut.cluster", "");
    if (!choice.matches("|embedded|docker")) {
      throw new IllegalArgumentException(
          "precut.cluster is " + choice + "; use embedded or docker");
    }
    if (!choice.isEmpty()) {
      return choice.equals("docker");
    }
    Path home = Path.of(System.getProperty("user.home"));
    boolean configured =
        System.getenv("DOCKER_HOST") != null
            || Stream.of(
                    Path.of("/var/run/docker.sock"),
                    home.resolve(".docker/run/docker.sock"),
                    home.resolve(".docker/desktop/docker.sock"),
                    home.resolve(".testcontainers.properties"))
                .anyMatch(Files::exists);
    return configured && DockerClientFactory.instance().isDockerAvailable();
  }

  static JsonNode composeFile() {
    try {
      return new YAMLMapper()
          .readTree(Path.of(System.getProperty("precut.root"), "docker-compose.yml").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Testcontainers removes both containers when the JVM ends. */
  static ClusterSettings start() {
    JsonNode services = composeFile().path("services");
    Network network = Network.newNetwork();
    var kafka =
        new KafkaContainer(services.path("kafka").path("image").asText())
            .withNetwork(network)
            .withListener("kafka:19092");
    // The tests count on the embedded broker's short sessions, and its quick commits.
    KafkaNode.SMALL.forEach(
        (name, value) ->
            kafka.withEnv("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value));
    kafka.start();
    GenericContainer<?> registry =
        new GenericContainer<>(services.path("registry").path("image").asText())
            .withNetwork(network)
            .withExposedPorts(8081)
            .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
            .withNetworkAliases("registry")
            .withEnv("SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR", "1")
            .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:8081")
            .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://kafka:19092")
            .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(3)));
    registry.start();
    return ClusterSettings.of(
        kafka.getBootstrapServers(),
        "http://" + registry.getHost() + ":" + registry.getMappedPort(8081),
        "test",
        Map.of());
  }
}
