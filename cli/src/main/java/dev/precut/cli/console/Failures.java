package dev.precut.cli.console;

import dev.precut.cli.logging.Logs;
import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.registry.RegistryUnavailableException;
import dev.precut.solver.plant.InvalidPlantException;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.trainer.fit.Dl4j;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one line and an exit code. */
public final class Failures {
  private Failures() {}

  /** Tells the user, and returns the exit code. Only a defect in Precut gets a stack trace. */
  public static int report(Throwable thrown, Console console) {
    Throwable failure = unwrap(thrown);
    if (failure instanceof Console.OutputException) {
      if (String.valueOf(failure.getMessage()).contains("Broken pipe")) {
        return Exit.PIPE_CLOSED;
      }
      console.tell("precut: the results cannot be written: " + failure.getMessage());
      return Exit.FAILED;
    }
    try {
      console.finish();
    } catch (Console.OutputException e) {
      failure.addSuppressed(e);
    }
    if (System.getenv("PRECUT_DEBUG") != null) {
      failure.printStackTrace(console.err());
    }
    return explain(failure, console);
  }

  private static int explain(Throwable failure, Console console) {
    if (failure instanceof ParameterException usage) {
      console.tell(describe(usage));
    } else if (failure instanceof InvalidPlantException) {
      console.tell(String.valueOf(failure.getMessage()));
    } else if (failure instanceof CommandException known) {
      console.tell("precut: " + known.getMessage());
      return known.exit();
    } else if (failure instanceof BadInputException
        || failure instanceof Dl4j.UnavailableException) {
      console.tell("precut: " + failure.getMessage());
    } else if (failure instanceof IOException io) {
      console.tell("precut: " + describe(io));
    } else if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
      console.tell("precut: " + failure.getMessage());
    } else if (failure instanceof ClusterException
        || failure instanceof RegistryUnavailableException) {
      console.tell("precut: " + Logs.redact(String.valueOf(failure.getMessage())));
      return Exit.FAILED;
    } else if (failure instanceof KafkaException) {
      console.tell("precut: " + Logs.redact(ClusterException.describe(failure)));
      return Exit.FAILED;
    } else if (failure instanceof OutOfMemoryError) {
      console.tell("precut: out of memory. Give Java more, for example with JAVA_OPTS=-Xmx4g.");
      return Exit.FAILED;
    } else {
      console.tell("precut: internal error. Please report it, with what follows.");
      failure.printStackTrace(console.err());
      return Exit.FAILED;
    }
    return Exit.USAGE;
  }

  private static Throwable unwrap(Throwable thrown) {
    boolean wrapper =
        thrown instanceof CommandLine.ExecutionException
            || thrown instanceof UncheckedIOException
            || thrown instanceof ExecutionException
            || thrown instanceof CompletionException;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }

  private static String describe(ParameterException usage) {
    CommandSpec command = usage.getCommandLine().getCommandSpec();
    String message = String.valueOf(usage.getMessage()).replaceFirst("^Error: ", "").strip();
    if (usage instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      List<String> known = new ArrayList<>(command.subcommands().keySet());
      String kind = known.isEmpty() ? "unexpected argument " : "unknown command ";
      if (unmatched.isUnknownOption()) {
        kind = "unknown option ";
        known = command.options().stream().map(option -> option.longestName()).toList();
      }
      List<String> begun = known.stream().filter(any -> any.startsWith(word)).toList();
      message =
          kind
              + Words.quote(word)
              + Words.nearest(word, begun.size() == 1 ? begun : known)
                  .map(n -> ". Did you mean \"" + n + "\"?")
                  .orElse("");
    }
    String name = command.qualifiedName();
    String stop = message.endsWith(".") || message.endsWith("?") ? "" : ".";
    return name + ": " + message + stop + " See '" + name + " --help'.";
  }

  /** The messages of the JDK's file exceptions are a bare path. */
  private static String describe(IOException failure) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder.";
    }
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied.";
    }
    if (failure instanceof NotDirectoryException || failure instanceof FileAlreadyExistsException) {
      return message + ": a file is in the way.";
    }
    return message;
  }
}
