package dev.precut.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one page, with its styles, its scripts and the chart library inside it. */
final class Page {
  private static final String ECHARTS =
      resource("/META-INF/resources/_static/echarts/6.0.0/dist/echarts.min.js");
  private static final String STYLE = resource("page.css");
  private static final String SCRIPT =
      Stream.of(
              "text",
              "campaigns",
              "chart",
              "frame",
              "gantt",
              "runs",
              "book",
              "readings",
              "curves",
              "solver-charts",
              "panels",
              "form",
              "app")
          .map(name -> resource(name + ".js"))
          .collect(Collectors.joining("\n", "\"use strict\";\n", ""));

  /** Allows these very scripts and styles, and nothing else. */
  private static final String OWN_CODE_ONLY =
      "default-src 'none'; script-src %s %s; style-src %s; img-src data:; base-uri 'none'; form-action 'none'"
          .formatted(hash(ECHARTS), hash(SCRIPT), hash(STYLE));

  /** The content security policy of the live page. */
  static final String POLICY = OWN_CODE_ONLY + "; connect-src 'self'; frame-ancestors 'none'";

  private Page() {}

  /** Returns the page that asks its server for data. */
  static String live() {
    return html("Precut", "");
  }

  /** Returns the page with its data inside, which reaches nothing outside itself. */
  static String report(String json) {
    // JSON has "<" only within strings, where the escape means the same and ends no element.
    return html(
        "Precut report",
        """
        <meta http-equiv="Content-Security-Policy" content="%s">
        <script id="report" type="application/json">%s</script>
        """
            .formatted(OWN_CODE_ONLY, json.replace("<", "\\u003c")));
  }

  private static String html(String title, String head) {
    return """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        %s<link rel="icon" href="data:,">
        <style>%s</style>
        </head>
        <body>
        %s<script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(title, head, STYLE, resource("body.html"), ECHARTS, SCRIPT);
  }

  /** Browsers hash an element's text after they have normalised its line ends. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
