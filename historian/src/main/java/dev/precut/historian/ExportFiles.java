package dev.precut.historian;

import dev.precut.historian.export.Export;
import dev.precut.historian.export.TagIndex;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagNames;
import dev.precut.historian.trend.TrendLog;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Some exports, which are read as one recording. */
public final class ExportFiles implements Closeable {
  private final List<TextSource> sources;
  private long refused;

  /** Takes file names; {@code -} stands for {@code in}. Nothing is opened yet. */
  public ExportFiles(List<String> names, InputStream in) {
    sources = names.stream().map(name -> TextSource.of(name, in)).toList();
  }

  Readings read(TagMap map, Account account) throws IOException {
    var readings = new Readings();
    TagIndex index = index(map);
    for (TextSource source : sources) {
      readings.nextFile();
      Intake.read(source, map, index, readings, account);
    }
    return readings;
  }

  private TagIndex index(TagMap map) throws IOException {
    var index = new TagIndex();
    for (TextSource source : sources) {
      source.rereadable();
      if (sources.size() > 1) {
        Export.readIndex(source, map, index);
      }
    }
    return index;
  }

  /** Returns the different good values of a product tag, as they first appear. */
  public List<String> products(TagMap map) throws IOException {
    Map<String, String> names = new LinkedHashMap<>();
    if (map.tags().stream().anyMatch(tag -> tag.role() == Tag.Role.PRODUCT)) {
      TagIndex index = index(map);
      for (TextSource source : sources) {
        Export.read(
            source,
            map,
            index,
            sample -> {
              String name = sample.value().replaceFirst("^(\\d+)[.,]0*$", "$1");
              boolean good = sample.tag().role() == Tag.Role.PRODUCT && sample.flaw() == null;
              if (good && name.matches("\\P{Cc}{1,100}") && names.size() < Planning.MAX_PRODUCTS) {
                names.putIfAbsent(TagNames.fold(name), name);
              }
            });
      }
    }
    return List.copyOf(names.values());
  }

  /**
   * Returns the readings that a model can be fitted to.
   *
   * @param messages takes a line for whatever is skipped or refused
   * @throws BadInputException if an input has no good reading, or no sensor has
   */
  public Trends trends(TagMap map, Consumer<String> messages, Progress progress)
      throws IOException {
    var account = new Account(map, messages, progress);
    Readings readings = read(map, account);
    Tracker.Listener listener = account.listener(event -> {});
    var log = new TrendLog(map, Integer.MAX_VALUE, listener);
    readings.drain(log::take);
    Trends trends = log.trends(readings.takeovers());
    List<Tag> valueless =
        map.tags().stream().filter(tag -> TrendLog.keeps(tag) && !log.has(tag)).toList();
    account.sumUp(valueless);
    refused += account.refused();
    List<String> needed =
        valueless.stream().filter(tag -> tag.role() == Tag.Role.INPUT).map(Tag::name).toList();
    if (!needed.isEmpty() || trends.sensors().isEmpty()) {
      throw new BadInputException(
          "%s: there is no good reading of %s. Check the tag names and the source."
              .formatted(
                  Words.list(sources.stream().map(TextSource::name).toList()),
                  needed.isEmpty() ? "any state or output" : Words.list(needed)));
    }
    return trends;
  }

  /** Returns the number of records that {@link #trends} could not read. */
  public long refused() {
    return refused;
  }

  @Override
  public void close() throws IOException {
    for (TextSource source : sources) {
      source.close();
    }
  }
}
