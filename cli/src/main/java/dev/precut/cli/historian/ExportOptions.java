package dev.precut.cli.historian;

import dev.precut.historian.tags.Source;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The exports that a command reads, and their tag map, as a mixin. */
final class ExportOptions {
  @Option(
      names = "--tags",
      paramLabel = "FILE",
      required = true,
      description = "The tag map: which tag measures what.")
  Path tags;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description =
          "The historian, which decides what quality codes mean: ${COMPLETION-CANDIDATES}."
              + " Default: the tag map's.")
  @Nullable Source source;

  @Parameters(
      paramLabel = "EXPORT",
      arity = "1..*",
      description = "CSV, TSV, JSON, line protocol, xlsx or Parquet; - for standard input.")
  List<String> files;
}
