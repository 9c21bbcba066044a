package dev.precut.dashboard;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.hamcrest.Matchers;

/** A tab of headless Chromium, driven over its DevTools protocol, which needs no driver. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Uncaught exceptions, and whatever the content security policy blocked. */
  final List<String> errors = new CopyOnWriteArrayList<>();

  private final Map<Integer, CompletableFuture<JsonNode>> calls = new ConcurrentHashMap<>();
  private final Process process;
  private WebSocket socket;
  private String session;

  private Browser(Process process) {
    this.process = process;
  }

  /** Starts the browser on the PATH, or skips the test if there is none. */
  static Browser start() throws IOException {
    Optional<Path> program =
        Stream.of("chromium", "chromium-browser", "google-chrome")
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (program.isEmpty()) {
      System.err.println("Skipping a browser test: install Chromium to run it.");
    }
    assumeTrue(program.isPresent(), "there is no Chromium on the PATH");
    Path profile = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium");
    List<String> command = new ArrayList<>(List.of(program.get().toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--hide-scrollbars",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0",
            "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    var browser = new Browser(builder.redirectOutput(profile.resolve("log").toFile()).start());
    try {
      browser.connect(profile.resolve("DevToolsActivePort"));
    } catch (RuntimeException | IOException e) {
      browser.close();
      throw e;
    }
    return browser;
  }

  static ConditionFactory patiently() {
    return await().atMost(PATIENCE).pollInSameThread().pollInterval(Duration.ofMillis(50));
  }

  private void connect(Path portFile) throws IOException {
    patiently().until(() -> Files.exists(portFile) && Files.readAllLines(portFile).size() == 2);
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    socket = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, new Ear()).join();
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    call("Runtime.enable", Map.of());
    call("Log.enable", Map.of());
  }

  void open(String url, int width) {
    resize(width);
    call("Page.navigate", Map.of("url", url));
    patiently()
        .ignoreExceptions()
        .until(() -> run("location.href + document.readyState").equals(url + "complete"));
  }

  void resize(int width) {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Lays the page out as it is on paper. */
  void preview() {
    call("Emulation.setEmulatedMedia", Map.of("media", "print"));
  }

  /** Returns the value of a script. */
  String run(String script) {
    JsonNode result = call("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true));
    if (result.has("exceptionDetails")) {
      throw new IllegalStateException(result.toString());
    }
    return result.at("/result/value").asText();
  }

  /** Returns the text that a reader sees in an element; none if it is hidden or missing. */
  String text(String selector) {
    return run("(e => e?.checkVisibility() ? e.innerText : '')(%s)".formatted(find(selector)));
  }

  void awaitText(String selector, String part) {
    patiently().until(() -> text(selector), Matchers.containsString(part));
  }

  void click(String selector) {
    pointAt(selector);
    mouse("mousePressed", selector);
    mouse("mouseReleased", selector);
  }

  void pointAt(String selector) {
    run(find(selector) + ".scrollIntoView({block: 'center'})");
    mouse("mouseMoved", selector);
  }

  void type(String selector, String text) {
    run("(e => { e.focus(); e.select(); })(%s)".formatted(find(selector)));
    call("Input.insertText", Map.of("text", text));
  }

  /** Saves the whole page in target/screenshots, for people to look at. */
  void screenshot(String name) throws IOException {
    JsonNode size = call("Page.getLayoutMetrics", Map.of()).get("cssContentSize");
    var clip =
        Map.of(
            "x", 0, "y", 0, "width", size.get("width"), "height", size.get("height"), "scale", 1);
    JsonNode png =
        call("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true));
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(
        folder.resolve(name + ".png"), Base64.getDecoder().decode(png.get("data").asText()));
  }

  private void mouse(String type, String selector) {
    String middle =
        "(r => [r.x + r.width / 2, r.y + r.height / 2].join())(%s.getBoundingClientRect())";
    String[] at = run(middle.formatted(find(selector))).split(",", -1);
    call(
        "Input.dispatchMouseEvent",
        Map.of(
            "type",
            type,
            "x",
            Double.parseDouble(at[0]),
            "y",
            Double.parseDouble(at[1]),
            "button",
            type.equals("mouseMoved") ? "none" : "left",
            "clickCount",
            1));
  }

  private static String find(String selector) {
    return "document.querySelector(" + JSON.valueToTree(selector) + ")";
  }

  private JsonNode call(String method, Map<String, ?> parameters) {
    int id = calls.size();
    var answer = new CompletableFuture<JsonNode>();
    calls.put(id, answer);
    var message = JSON.createObjectNode().put("id", id).put("method", method);
    message.set("params", JSON.valueToTree(parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    socket.sendText(message.toString(), true).join();
    JsonNode reply = answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    if (reply.has("error")) {
      throw new IllegalStateException(method + ": " + reply.get("error"));
    }
    return reply.get("result");
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private final class Ear implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          hear(JSON.readTree(text.toString()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    private void hear(JsonNode message) {
      if (message.has("id")) {
        calls.get(message.get("id").asInt()).complete(message);
      } else if (message.path("method").asText().equals("Runtime.exceptionThrown")
          || message.at("/params/entry/source").asText().equals("security")) {
        errors.add(message.get("params").toString());
      }
    }
  }
}
