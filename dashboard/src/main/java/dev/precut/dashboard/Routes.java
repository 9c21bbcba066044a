package dev.precut.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.http.WebServer;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.RegistryUnavailableException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Answers the browser. */
final class Routes implements HttpHandler {
  private static final String SCHEDULES = "/api/schedules/";
  private static final String READINGS = "/api/readings/";
  private static final String MISHAPS = "/api/mishaps/";
  private static final ObjectReader TYPED = new ObjectMapper().readerForMapOf(String.class);
  private static final int LARGEST_POST = 1 << 16;

  private record Answer(int status, String type, String body) {
    static Answer json(String body) {
      return new Answer(200, "application/json", body);
    }

    static Answer text(int status, @Nullable String message) {
      return new Answer(status, "text/plain", message + "\n");
    }
  }

  private final String page = Page.live();
  private final Hosts hosts;
  private final History history;
  private final Feed feed;
  private final @Nullable DemoForm form;
  private final List<Mishap> mishaps;

  Routes(Hosts hosts, History history, Feed feed, @Nullable DemoForm form, List<Mishap> mishaps) {
    this.mishaps = mishaps;
    this.hosts = hosts;
    this.history = history;
    this.feed = feed;
    this.form = form;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Security-Policy", Page.POLICY);
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    Answer answer = answer(exchange);
    WebServer.reply(exchange, answer.status(), answer.type() + "; charset=utf-8", answer.body());
  }

  private Answer answer(HttpExchange exchange) throws IOException {
    if (!hosts.allow(exchange.getRequestHeaders().getFirst("Host"))) {
      return Answer.text(
          403, "This host name is not allowed. Start precut dashboard with --allow-host NAME.");
    }
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
    String method = exchange.getRequestMethod();
    if (method.equals("GET") || method.equals("HEAD")) {
      return get(path);
    }
    if (form != null && method.equals("POST") && path.equals("/api/disturbances")) {
      DemoForm events = form;
      return post(exchange, "eventId", events::send);
    }
    for (Mishap mishap : mishaps) {
      if (method.equals("POST") && path.equals(MISHAPS + mishap.id())) {
        return post(exchange, "done", body -> mishap.happen(typed(body)));
      }
    }
    exchange.getResponseHeaders().set("Allow", "GET, HEAD");
    return Answer.text(405, "This is read-only.");
  }

  private Answer get(String path) {
    if (path.equals("/")) {
      return new Answer(200, "text/html", page);
    }
    if (path.equals("/api/overview")) {
      return Answer.json(
          PageData.overview(
              history.snapshot(), feed.state(), form == null ? null : form.nominal(), mishaps));
    }
    if (path.startsWith(READINGS)) {
      return history
          .find(path.substring(READINGS.length()))
          .map(entry -> history.readingsBeside(entry.schedule()))
          .map(lines -> Answer.json(JsonLine.of(json -> JsonLine.field(json, "lines", lines))))
          .orElse(Answer.text(404, "This schedule is no longer held."));
    }
    if (path.startsWith(SCHEDULES)) {
      return history
          .find(path.substring(SCHEDULES.length()))
          .map(entry -> Answer.json(PageData.detail(entry)))
          .orElse(Answer.text(404, "This schedule is no longer held."));
    }
    return Answer.text(404, "There is nothing here. The dashboard is at /.");
  }

  private static Map<String, String> typed(String body) {
    Map<String, String> typed;
    try {
      typed = TYPED.readValue(body);
    } catch (JsonProcessingException e) {
      typed = null;
    }
    if (typed == null || typed.containsValue(null)) {
      throw new IllegalArgumentException("Send the form's values as one JSON object, by name.");
    }
    return typed;
  }

  /** Hands the body to an action, and answers with what that returns as the one field. */
  private static Answer post(HttpExchange exchange, String field, UnaryOperator<String> action)
      throws IOException {
    Headers request = exchange.getRequestHeaders();
    String origin = request.getFirst("Origin");
    if (origin != null && !origin.equalsIgnoreCase("http://" + request.getFirst("Host"))) {
      return Answer.text(403, "Only the dashboard's own page may send events.");
    }
    // No other site's form can send this type, and no script can without an Origin.
    if (!String.valueOf(request.getFirst("Content-Type")).matches("(?i)application/json(;.*)?")) {
      return Answer.text(415, "Send the event as application/json.");
    }
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_POST + 1);
    if (body.length > LARGEST_POST) {
      return Answer.text(413, "An event may have " + LARGEST_POST + " bytes at most.");
    }
    try {
      String result = action.apply(new String(body, UTF_8));
      return Answer.json(JsonLine.of(json -> json.writeStringField(field, result)));
    } catch (IllegalArgumentException e) {
      return Answer.text(400, e.getMessage());
    } catch (ClusterException | RegistryUnavailableException e) {
      return Answer.text(503, e.getMessage());
    }
  }
}
