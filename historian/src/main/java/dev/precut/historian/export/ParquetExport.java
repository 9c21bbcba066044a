package dev.precut.historian.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plain columns of a Parquet file as a table. Its first rows show the layout, and of the
 * rest only the columns that the layout uses are loaded, a row group at a time.
 */
final class ParquetExport {
  private static final LocalDate JULIAN_ZERO = LocalDate.of(-4713, 11, 24);

  private static final int ROWS_TO_JUDGE = 200;

  /** A table whose first rows show no layout is searched further if it is no wider than this. */
  private static final int NARROW = 16;

  private final ParquetFileReader file;
  private final TextSource source;
  private final Context context;
  private final List<PrimitiveType> columns = new ArrayList<>();
  private final BitSet numbers = new BitSet();

  /** InfluxDB 3 keeps its times in UTC, and does not mark them so. */
  private final boolean fromInflux;

  private long line;

  private ParquetExport(ParquetFileReader file, TextSource source, Context context) {
    this.file = file;
    this.source = source;
    this.context = context;
    for (Type field : file.getFileMetaData().getSchema().getFields()) {
      if (field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)) {
        PrimitiveType column = field.asPrimitiveType();
        numbers.set(
            columns.size(),
            column.getPrimitiveTypeName() != PrimitiveType.PrimitiveTypeName.BINARY);
        columns.add(column);
      } else {
        context.sink.unknown(field.getName());
      }
    }
    String arrow = file.getFileMetaData().getKeyValueMetaData().getOrDefault("ARROW:schema", "");
    fromInflux =
        new String(guarded(source, () -> Base64.getMimeDecoder().decode(arrow)), UTF_8)
            .contains("iox::column_type::timestamp");
  }

  static boolean is(TextSource source) throws IOException {
    try (InputStream bytes = source.bytes()) {
      byte[] start = bytes.readNBytes(5);
      // A heading may start with these letters too, but not go on with a control character.
      return start.length == 5
          && new String(start, 0, 4, UTF_8).equals("PAR1")
          && start[4] < ' '
          && start[4] != '\t';
    }
  }

  /** Returns why the file holds no table of readings, or null if it does. */
  static @Nullable String read(TextSource source, String stem, Context context) throws IOException {
    var table = new ExportTable(context, List.of(stem));
    // The format is read from its end, which a stream cannot do.
    Path copy = Files.createTempFile("precut-", ".parquet");
    try (InputStream bytes = source.bytes();
        OutputStream out = Files.newOutputStream(copy)) {
      bytes.transferTo(out);
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new ParquetCodecs())
              .build();
      try (ParquetFileReader file =
          guarded(source, () -> ParquetFileReader.open(new LocalInputFile(copy), options))) {
        new ParquetExport(file, source, context).readInto(table);
      }
    } finally {
      Files.deleteIfExists(copy);
    }
    return table.finish();
  }

  private void readInto(ExportTable table) {
    checkCodecs();
    table.add(row(columns.stream().map(Type::getName).toList(), new BitSet()));
    // The first rows are loaded column by column, since a whole row group may not fit.
    List<List<String>> start = new ArrayList<>();
    for (PrimitiveType column : columns) {
      List<String> cells = new ArrayList<>();
      scan(List.of(column), 0, ROWS_TO_JUDGE, row -> cells.add(row.get(0)));
      start.add(cells);
    }
    int judged = (int) Math.min(ROWS_TO_JUDGE, file.getRecordCount());
    IntStream.range(0, judged)
        .forEach(
            at -> table.add(row(start.stream().map(cells -> cells.get(at)).toList(), numbers)));
    int[] used =
        table
            .layout()
            .map(Layout::columns)
            .orElseGet(() -> IntStream.range(0, columns.size() <= NARROW ? columns.size() : 0))
            .toArray();
    scan(
        Arrays.stream(used).mapToObj(columns::get).toList(),
        judged,
        Long.MAX_VALUE,
        loaded -> {
          String[] cells = new String[columns.size()];
          Arrays.fill(cells, "");
          for (int i = 0; i < used.length; i++) {
            cells[used[i]] = loaded.get(i);
          }
          table.add(row(Arrays.asList(cells), numbers));
        });
  }

  private ExportRow row(List<String> cells, BitSet typed) {
    return new ExportRow(context.place(source.name(), ++line), cells, typed, '\0');
  }

  private void checkCodecs() {
    for (var group : file.getRowGroups()) {
      for (var chunk : group.getColumns()) {
        if (ParquetCodecs.LACKING.contains(chunk.getCodec())) {
          throw refusal(
              source,
              "compressed with " + chunk.getCodec() + ", not Snappy, Zstandard, gzip or LZ4");
        }
      }
    }
  }

  /** Hands over some columns' cells, for the rows from one up to another. */
  private void scan(List<PrimitiveType> wanted, long from, long to, Consumer<List<String>> out) {
    var schema = new MessageType("wanted", List.<Type>copyOf(wanted));
    file.setRequestedSchema(schema);
    long at = 0;
    for (int next = 0; next < file.getRowGroups().size() && at < to && !wanted.isEmpty(); next++) {
      int group = next;
      long end = Math.min(to, at + file.getRowGroups().get(group).getRowCount());
      if (end == at) {
        continue;
      }
      try (PageReadStore pages = guarded(source, () -> file.readRowGroup(group))) {
        var rows =
            guarded(
                source,
                () ->
                    new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema)));
        for (; at < end; at++) {
          List<String> cells = guarded(source, () -> cells(rows.read()));
          if (at >= from) {
            out.accept(cells);
          }
        }
      }
    }
  }

  /** The library meets damage with many kinds of failure. */
  private static <T> T guarded(TextSource source, Callable<T> step) {
    try {
      return step.call();
    } catch (Exception | LinkageError e) {
      throw refusal(source, "damaged or encrypted");
    }
  }

  private static BadInputException refusal(TextSource source, String fault) {
    return new BadInputException(
        "%s: a Parquet file that is %s. Convert it to CSV, as with: duckdb -c \"COPY (FROM 'in.parquet') TO 'out.csv'\"."
            .formatted(source.name(), fault));
  }

  private List<String> cells(Group row) {
    return IntStream.range(0, row.getType().getFieldCount())
        .mapToObj(
            i ->
                row.getFieldRepetitionCount(i) == 0
                    ? ""
                    : cell(row, i, row.getType().getType(i).asPrimitiveType()))
        .toList();
  }

  private String cell(Group row, int i, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> whole(row.getInteger(i, 0), logical);
      case INT64 -> whole(row.getLong(i, 0), logical);
      case INT96 -> {
        NanoTime time = NanoTime.fromBinary(row.getInt96(i, 0));
        yield JULIAN_ZERO
                .plusDays(time.getJulianDay())
                .atStartOfDay()
                .plusNanos(time.getTimeOfDayNanos())
            + "Z";
      }
      case DOUBLE ->
          Double.isFinite(row.getDouble(i, 0))
              ? Workbook.digits(BigDecimal.valueOf(row.getDouble(i, 0)))
              : "NaN";
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          logical instanceof DecimalLogicalTypeAnnotation decimal
              ? new BigDecimal(new BigInteger(row.getBinary(i, 0).getBytes()), decimal.getScale())
                  .toString()
              : ExportRow.trim(row.getString(i, 0));
      default -> row.getValueToString(i, 0);
    };
  }

  private String whole(long number, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      LocalDateTime clock =
          LocalDate.EPOCH.atStartOfDay().plus(number, ChronoUnit.valueOf(time.getUnit().name()));
      return clock + (time.isAdjustedToUTC() || fromInflux ? "Z" : "");
    }
    if (logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return integer.getBitWidth() == Long.SIZE
          ? Long.toUnsignedString(number)
          : Integer.toUnsignedString((int) number);
    }
    if (logical instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(number, ChronoUnit.valueOf(time.getUnit().name())).toString();
    }
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(number, decimal.getScale()).toString();
    }
    return logical instanceof DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(number).toString()
        : Long.toString(number);
  }
}
