package dev.precut.solver.log;

import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * A logger that is looked up only when it may have something to say. The lookup opens every jar and
 * starts the logging library, which takes longer than a solve.
 */
public final class LazyLogger implements System.Logger {
  private static volatile Level least = Level.ALL;

  private final String name;
  private volatile System.@Nullable Logger found;

  public LazyLogger(Class<?> owner) {
    name = owner.getName();
  }

  /** Drops what is below a level, without asking the logging library. */
  public static void dropBelow(Level level) {
    least = level;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean isLoggable(Level level) {
    return level.getSeverity() >= least.getSeverity() && logger().isLoggable(level);
  }

  @Override
  public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
    logger().log(level, bundle, message, thrown);
  }

  @Override
  public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {
    logger().log(level, bundle, format, parameters);
  }

  private System.Logger logger() {
    System.Logger logger = found;
    if (logger == null) {
      logger = lookUp(name);
      found = logger;
    }
    return logger;
  }

  /** One at a time, since SLF4J complains of a second thread that logs while it starts. */
  private static synchronized System.Logger lookUp(String name) {
    return System.getLogger(name);
  }
}
