package dev.precut.cli.replay;

import dev.precut.cli.console.Durations;
import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time with its zone, a day in UTC, or how long ago. */
final class Times implements ITypeConverter<Instant> {
  @Override
  public Instant convert(String text) {
    try {
      if (text.matches("[0-9.]+ ?[A-Za-z].*")) {
        return Instant.now().minus(Durations.parse(text));
      }
      boolean day = text.matches("\\d{4}-\\d\\d-\\d\\d");
      return Timestamps.read(day ? text + "T00:00Z" : text, null).toInstant();
    } catch (DateTimeException e) {
      throw new TypeConversionException(
          Words.quote(text)
              + "; use a time with its zone (2026-01-05T06:00:00Z), a day in UTC (2026-01-05) or how long ago (2h)");
    }
  }
}
