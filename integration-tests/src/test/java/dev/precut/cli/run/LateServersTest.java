package dev.precut.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.records.JsonLine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Services that are started before their broker and registry. */
class LateServersTest {
  private static final String NO_BROKER = "Waiting.*cannot reach Kafka.*nothing listens";

  private final ClusterSettings cluster = TestCluster.fresh();
  @TempDir private Path folder;

  @Test
  void theyWaitAndSaySoAndCanBeStopped() throws Exception {
    try (Traffic traffic = new Traffic(cluster);
        LatePort broker = new LatePort(URI.create("//" + cluster.bootstrap()));
        LatePort registry = new LatePort(URI.create(cluster.registryUrl()))) {
      ClusterSettings late =
          ClusterSettings.of(
              broker.address(), "http://" + registry.address(), cluster.prefix(), Map.of());
      Path event = Files.writeString(folder.resolve("event.jsonl"), JsonLine.of(traffic.next("a")));
      try (Launched run =
              launch(
                  late, "run", "--plants=" + Run.plant("cstr5"), "--no-warm-up", "--http-port=0");
          Launched produce = launch(late, "produce", event.toString());
          Launched consume = launch(late, "consume", "schedules")) {
        run.await(NO_BROKER);
        String health = run.await("http://127.0.0.1:[0-9]+") + "/health/";
        assertThat(status(health + "live")).isEqualTo(200);
        assertThat(status(health + "ready")).isEqualTo(503);
        produce.await(NO_BROKER);
        consume.await(NO_BROKER);
        assertThat(consume.terminate()).isZero();

        broker.open();
        produce.await("Waiting.*cannot reach the schema registry");
        assertThat(status(health + "ready")).isEqualTo(503);

        registry.open();
        assertThat(produce.exit()).as(produce.err()).isZero();
        traffic.assertEachAnsweredOnce();
        assertThat(status(health + "ready")).isEqualTo(200);
      }
    }
  }

  private Launched launch(ClusterSettings settings, String... words) throws IOException {
    return new Launched(folder, List.of(TestCluster.command(settings, words)));
  }

  private static int status(String address) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(address)).build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  /** A port where nothing listens, until it leads to one of the shared cluster's servers. */
  private static final class LatePort implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final URI server;
    private ServerSocket port = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    LatePort(URI server) throws IOException {
      this.server = server;
      port.close();
    }

    String address() {
      return "127.0.0.1:" + port.getLocalPort();
    }

    void open() throws IOException {
      port = new ServerSocket(port.getLocalPort(), 50, InetAddress.getLoopbackAddress());
      start(
          () -> {
            while (true) {
              Socket client = port.accept();
              Socket target = new Socket(server.getHost(), server.getPort());
              start(() -> copy(client, target));
              start(() -> copy(target, client));
            }
          });
    }

    private static long copy(Socket from, Socket to) throws IOException {
      try (from;
          to) {
        return from.getInputStream().transferTo(to.getOutputStream());
      }
    }

    private void start(Callable<?> untilClosed) {
      var unused = threads.submit(untilClosed);
    }

    @Override
    public void close() throws IOException {
      port.close();
      threads.shutdown();
    }
  }
}
