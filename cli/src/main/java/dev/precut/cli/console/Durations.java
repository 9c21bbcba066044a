package dev.precut.cli.console;

import dev.precut.historian.tags.Spans;
import dev.precut.solver.text.Words;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Lengths of time as options take them. */
public final class Durations implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    return parse(text);
  }

  /** Reads what {@link Spans} does, or a bare number of seconds. */
  public static Duration parse(String text) {
    return Spans.parse(text.matches("\\s*[0-9.]+\\s*") ? text + "s" : text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    Words.quote(text)
                        + " is not a usable length of time; write one like 500ms, 2s, 10m or 1h30m"));
  }
}
