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
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads the plain columns of a Parquet file as a table, a row group at a time. */
final class ParquetExport {
  private static final LocalDate JULIAN_ZERO = LocalDate.of(-4713, 11, 24);

  private ParquetExport() {}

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
      try (ParquetFileReader file =
          guarded(source, () -> ParquetFileReader.open(new LocalInputFile(copy)))) {
        read(file, source, table, context);
      }
    } finally {
      Files.deleteIfExists(copy);
    }
    return table.finish();
  }

  private static void read(
      ParquetFileReader file, TextSource source, ExportTable table, Context context) {
    MessageType schema = file.getFileMetaData().getSchema();
    List<Type> plain = new ArrayList<>();
    for (Type field : schema.getFields()) {
      if (field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)) {
        plain.add(field.asPrimitiveType());
      } else {
        context.sink.unknown(field.getName());
      }
    }
    var wanted = new MessageType(schema.getName(), plain);
    file.setRequestedSchema(wanted);
    var numbers = new BitSet();
    IntStream.range(0, plain.size())
        .forEach(
            i ->
                numbers.set(
                    i,
                    plain.get(i).asPrimitiveType().getPrimitiveTypeName()
                        != PrimitiveType.PrimitiveTypeName.BINARY));
    long line = 1;
    table.add(
        new ExportRow(
            context.place(source.name(), line),
            plain.stream().map(Type::getName).toList(),
            new BitSet(),
            '\0'));
    while (!plain.isEmpty()) {
      PageReadStore pages =
          guarded(source, () -> Optional.ofNullable(file.readNextRowGroup())).orElse(null);
      if (pages == null) {
        return;
      }
      var rows =
          guarded(
              source,
              () ->
                  new ColumnIOFactory()
                      .getColumnIO(wanted)
                      .getRecordReader(pages, new GroupRecordConverter(wanted)));
      for (long left = pages.getRowCount(); left > 0; left--) {
        table.add(
            new ExportRow(
                context.place(source.name(), ++line),
                guarded(source, () -> cells(rows.read())),
                numbers,
                '\0'));
      }
    }
  }

  /** The library meets damage, and a compression that it lacks, with many kinds of failure. */
  private static <T> T guarded(TextSource source, Callable<T> step) {
    try {
      return step.call();
    } catch (Exception | NoClassDefFoundError e) {
      throw new BadInputException(
          source.name()
              + ": a Parquet file that is damaged, or compressed with other than Snappy, Zstandard or LZ4. Convert it to CSV, as with: duckdb -c \"COPY (FROM 'in.parquet') TO 'out.csv'\".");
    }
  }

  private static List<String> cells(Group row) {
    return IntStream.range(0, row.getType().getFieldCount())
        .mapToObj(
            i ->
                row.getFieldRepetitionCount(i) == 0
                    ? ""
                    : cell(row, i, row.getType().getType(i).asPrimitiveType()))
        .toList();
  }

  private static String cell(Group row, int i, PrimitiveType type) {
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

  private static String whole(long number, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      LocalDateTime clock =
          LocalDate.EPOCH.atStartOfDay().plus(number, ChronoUnit.valueOf(time.getUnit().name()));
      return clock + (time.isAdjustedToUTC() ? "Z" : "");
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
