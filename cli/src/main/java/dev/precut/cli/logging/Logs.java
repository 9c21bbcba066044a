package dev.precut.cli.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import dev.precut.solver.log.LazyLogger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The process's log level, and the secrets that its logs leave out. */
public final class Logs {
  private static volatile LogLevel level = LogLevel.INFO;
  private static volatile UnaryOperator<String> redaction = UnaryOperator.identity();
  private static @Nullable LoggerContext started;

  private Logs() {}

  /** Sets the level, and leaves Logback unstarted if nothing has logged yet. */
  public static synchronized void use(LogLevel chosen) {
    level = chosen;
    LazyLogger.dropBelow(detailed() ? System.Logger.Level.ALL : System.Logger.Level.INFO);
    if (started != null) {
      apply(started);
    }
  }

  /** Passes all later log text through a function that blanks out secrets. */
  public static void redactWith(UnaryOperator<String> function) {
    redaction = function;
  }

  /** Returns the text without secrets. */
  public static String redact(String text) {
    return redaction.apply(text);
  }

  static boolean detailed() {
    return level == LogLevel.DEBUG || level == LogLevel.TRACE;
  }

  static synchronized void apply(LoggerContext context) {
    started = context;
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(level.libraries);
    context.getLogger("org.apache.kafka.clients").setLevel(level.kafkaClients);
    context.getLogger("org.apache.kafka.common").setLevel(level.kafkaClients);
    context.getLogger("org.apache.kafka.streams").setLevel(level.kafkaClients);
    // It calls a request an error that merely came before the election, and is sent again.
    context.getLogger("kafka.server.ControllerApis").setLevel(level.kafkaClients);
    // The embedded broker ends the process after what these two report.
    context.getLogger("org.apache.kafka.server.fault").setLevel(Level.ERROR);
    context
        .getLogger("org.apache.kafka.storage.internals.log.LogDirFailureChannel")
        .setLevel(Level.ERROR);
    context.getLogger("dev.precut").setLevel(level.own);
  }
}
