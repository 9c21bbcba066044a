package dev.precut.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.solver.schedule.Disturbance;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private final ClusterSettings cluster = TestCluster.fresh();
  @TempDir private Path folder;

  @Test
  void aKillAndADeletedStateFolderLoseNothingAndSigtermStopsCleanly() throws Exception {
    Path state = folder.resolve("state");
    String[] options = {
      "--state-dir=" + state, "--http-port=0", "--time-limit=1s", "--library-limit=1s"
    };
    try (Traffic traffic = new Traffic(cluster)) {
      List<Disturbance> events = traffic.send(4000);
      try (Launched killed = new Launched(folder, run(TestCluster.soonMissed(), options))) {
        traffic.awaitSchedules(50);
      }
      assertThat(state).isNotEmptyDirectory();
      Utils.delete(state.toFile());

      try (Launched app = new Launched(folder, run("", options))) {
        traffic.sendAgain(events.subList(0, 30));
        traffic.assertEachAnsweredOnce();
        assertThat(traffic.deadLetters).isEmpty();

        String address = app.await("http://127.0.0.1:[0-9]+");
        assertThat(get(address + "/health/live").statusCode()).isEqualTo(200);
        assertThat(get(address + "/health/ready").statusCode()).isEqualTo(200);
        assertThat(get(address + "/metrics").body())
            // A hundred or more were left, so the kill came in mid-stream.
            .containsPattern("precut_solve_seconds_count\\{plant=\"cstr5\"} [0-9]{3}")
            .containsPattern("precut_schedules_total\\{plant=\"cstr5\",status=\"optimal\"} [1-9]")
            .containsPattern("precut_initial_cuts_count\\{plant=\"cstr5\"} [1-9]")
            .containsPattern("precut_gap_count\\{plant=\"cstr5\"} [1-9]")
            .contains("precut_model_version{plant=\"cstr5\"} -1")
            .contains("precut_dead_letters_total{kind=\"late\"} 0", "precut_lag ");
        assertThat(app.terminate()).isZero();
        assertThat(app.err()).doesNotContain("WARN", "ERROR");
        assertThat(app.temporaryFiles()).isEmptyDirectory();
      }
    }
  }

  @Test
  void stateFromANewerReleaseIsFatalAndCostsNoEvent() throws Exception {
    try (Traffic traffic = new Traffic(cluster)) {
      try (Instance instance = new Instance(cluster)) {
        traffic.send(1);
        traffic.awaitAll();
      }
      String changelog = cluster.prefix() + "-app-lines-changelog";
      for (int partition = 0; partition < 4; partition++) {
        byte[] key = Utils.utf8("line:cstr5/line-1");
        traffic.send(new ProducerRecord<>(changelog, partition, key, new byte[] {99}));
      }
      traffic.send(1);

      Run run = Run.of(run("").toArray(String[]::new));

      assertThat(run.exit()).isEqualTo(3);
      assertThat(run.err()).contains("format 99", "newer release").hasLineCount(1);
      assertThat(traffic.read().deadLetters).isEmpty();
    }
  }

  @Test
  void settingsThatWouldLetATransactionTimeOutAreRefused() throws Exception {
    Run run = Run.of(run("transaction.timeout.ms=1000").toArray(String[]::new));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("transaction.timeout.ms is 1000").hasLineCount(1);
  }

  @Test
  void anUnreachableBrokerGivesOneLine() throws Exception {
    Path config = Files.writeString(folder.resolve("config"), "precut.connect.timeout.ms=300");
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Run run =
          Run.of(
              "run",
              "--plants=" + Run.plant("cstr5"),
              "--bootstrap=127.0.0.1:" + silent.getLocalPort(),
              "--registry=" + cluster.registryUrl(),
              "--config=" + config);

      assertThat(run.exit()).isEqualTo(3);
      assertThat(run.err()).contains("cannot reach Kafka").hasLineCount(1);
    }
  }

  private List<String> run(String config, String... options) throws Exception {
    List<String> run = new ArrayList<>(List.of("run", "--plants", Run.plant("cstr5")));
    run.add("--no-warm-up");
    run.add("--config=" + Files.writeString(folder.resolve("config"), config));
    run.addAll(TestCluster.options(cluster));
    run.addAll(List.of(options));
    return run;
  }

  private static HttpResponse<String> get(String address) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(address)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
