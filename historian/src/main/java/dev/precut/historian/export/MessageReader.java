package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.tags.Source;
import dev.precut.historian.tags.Tag;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads short texts that each stand by themselves, as a topic's records do: JSON in any shape that
 * an export may have, or line protocol. Not thread-safe.
 */
public final class MessageReader {
  private static final String NAME = "record";

  private final Context context;
  private boolean sawTime;

  /**
   * Makes a reader.
   *
   * @param sources the historian of each tag
   * @param zone the plant's, whose abbreviations headings may use
   */
  public MessageReader(
      List<Tag> tags, Function<Tag, Source> sources, @Nullable ZoneId zone, Sample.Sink sink) {
    context = new Context(tags, sources, zone, new TagIndex(), sink);
  }

  /**
   * Hands a text's readings to the sink.
   *
   * @throws BadInputException if it cannot be read without a guess
   */
  public void read(String text) {
    context.forget();
    try {
      if (Export.isJson(text)) {
        var json = new JsonExport(NAME, "", context);
        json.read(text, 1);
        json.finish();
        sawTime = json.sawTime;
      } else {
        readPoints(text.lines().toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readPoints(List<String> lines) throws IOException {
    for (int done = 0; done < lines.size(); ) {
      List<String> rest = lines.subList(done, lines.size());
      done +=
          LineProtocol.read(
              index -> index < rest.size() ? rest.get(index) : null,
              context.place(NAME, done + 1L),
              context);
    }
  }

  /** Returns whether an object in the last JSON had a time. */
  public boolean sawTime() {
    return sawTime;
  }

  /** Hands over a reading whose parts are known. A number has a decimal point. */
  public void read(
      String name, Instant time, String value, boolean isNumber, @Nullable String quality) {
    Tag tag = context.names.find(name);
    if (tag == null) {
      context.sink.unmapped(name);
      return;
    }
    var finding =
        new Finding(
            context.place(NAME, 1),
            new Datum(value, isNumber ? Notation.NUMBER : Notation.POINT_USUAL, Heading.OTHER),
            tag);
    finding.times = List.of(new Datum(time.toString(), Notation.TEXT, Heading.of(Kind.TIME)));
    if (quality != null) {
      finding.qualities.add(new Datum(quality.strip(), Notation.TEXT, Heading.of(Kind.QUALITY)));
    }
    context.emit(tag, finding, 0);
  }
}
