package dev.precut.historian;

import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.example.data.simple.SimpleGroupFactory;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Parquet files of several row groups. */
class ParquetTest {
  private static final int ROWS = 900;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message m {
            required double other; required int64 Aika (TIMESTAMP(MILLIS,true));
            required double C; required double FLOW; required binary Quality (STRING);
          }\
          """);

  @TempDir Path folder;

  /** Compresses pages itself, since the library cannot write all codecs without Hadoop. */
  private record Packer(CompressionCodecName codec, boolean framed)
      implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      byte[] plain = page.toInputStream().readAllBytes();
      return BytesInput.from(
          switch (codec) {
            case SNAPPY -> block(new SnappyCompressor(), plain);
            case ZSTD -> block(new ZstdCompressor(), plain);
            case LZ4, LZ4_RAW -> framed ? stream(plain) : block(new Lz4Compressor(), plain);
            case GZIP -> stream(plain);
            default -> plain;
          });
    }

    private static byte[] block(Compressor compressor, byte[] plain) {
      byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
      return Arrays.copyOf(
          packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
    }

    private byte[] stream(byte[] plain) throws IOException {
      var packed = new ByteArrayOutputStream();
      try (OutputStream out =
          framed
              ? new Lz4HadoopStreams(512).createOutputStream(packed)
              : new GZIPOutputStream(packed)) {
        out.write(plain);
      }
      return packed.toByteArray();
    }

    @Override
    public CompressionCodecName getCodecName() {
      return codec;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
      return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void release() {}
  }

  /** Every third row is bad. */
  private Path write(CompressionCodecName codec, boolean framed) throws IOException {
    Path file = folder.resolve("export.parquet");
    try (var out =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(SCHEMA)
            .withCodecFactory(new Packer(codec, framed))
            .withCompressionCodec(codec)
            .withRowGroupRowCountLimit(150)
            .build()) {
      for (int row = 0; row < ROWS; row++) {
        out.write(
            new SimpleGroupFactory(SCHEMA)
                .newGroup()
                .append("other", row + 0.5)
                .append("Aika", 1768456800_000L + 1000L * row)
                .append("C", row / 1000.0)
                .append("FLOW", 200.0)
                .append("Quality", row % 3 == 2 ? "Bad" : "Good"));
      }
    }
    return file;
  }

  private void assertGivesEveryGoodRow(Path file) throws IOException {
    Path tags = Files.writeString(folder.resolve("tags.yaml"), Imports.TAGS);
    Run run = Imports.run(tags, null, "", List.of(file.toString()));

    assertThat(run.err()).contains("\"other\"", "1,800 readings, of which 600 skipped");
    assertThat(Imports.events(run.out()).stream().map(event -> event.at("/state/c").asDouble()))
        .isEqualTo(
            IntStream.range(0, ROWS)
                .filter(row -> row % 3 < 2)
                .mapToObj(row -> row / 1000.0)
                .toList());
  }

  /** Writers differ on whether the older LZ4 has Hadoop's frames. */
  @ParameterizedTest
  @CsvSource({
    "UNCOMPRESSED,false",
    "SNAPPY,false",
    "ZSTD,false",
    "GZIP,false",
    "LZ4_RAW,false",
    "LZ4,false",
    "LZ4,true"
  })
  void eachCodecThatTheManualListsIsRead(CompressionCodecName codec, boolean framed)
      throws IOException {
    assertGivesEveryGoodRow(write(codec, framed));
  }

  @ParameterizedTest
  @EnumSource(names = {"BROTLI", "LZO"})
  void theOthersAreRefusedByName(CompressionCodecName codec) throws IOException {
    Path tags = Files.writeString(folder.resolve("tags.yaml"), Imports.TAGS);
    Run run = Imports.run(tags, null, "", List.of(write(codec, false).toString()));

    assertThat(run.err()).contains("compressed with " + codec, "Convert it to CSV");
  }

  @Test
  void otherColumnsAreNotLoadedPastTheFirstRows() throws IOException {
    Path file = write(CompressionCodecName.LZ4, true);
    byte[] bytes = Files.readAllBytes(file);
    try (var reader = ParquetFileReader.open(new LocalInputFile(file))) {
      var other = reader.getRowGroups().get(3).getColumns().get(0);
      int start = (int) other.getStartingPos();
      Arrays.fill(bytes, start, start + (int) other.getTotalSize(), (byte) -1);
    }

    assertGivesEveryGoodRow(Files.write(file, bytes));
  }
}
