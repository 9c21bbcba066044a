package dev.precut.historian.export;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The library's decompressors, and the two for which it would need Hadoop. */
final class ParquetCodecs implements CompressionCodecFactory {
  static final Set<CompressionCodecName> LACKING =
      Set.of(CompressionCodecName.BROTLI, CompressionCodecName.LZO);

  /** A bare LZ4 block starts with a literal, so with at least this. Hadoop's frame does not. */
  private static final int LEAST_LZ4_TOKEN = 0x10;

  private final CompressionCodecFactory library =
      new CodecFactory(new PlainParquetConfiguration(), 0);

  @FunctionalInterface
  private interface Decompressor extends BytesInputDecompressor {
    byte[] expand(byte[] page, int size) throws IOException;

    @Override
    default BytesInput decompress(BytesInput page, int size) throws IOException {
      return BytesInput.from(expand(page.toInputStream().readAllBytes(), size));
    }

    @Override
    default void decompress(ByteBuffer in, int length, ByteBuffer out, int size)
        throws IOException {
      byte[] page = new byte[length];
      in.get(page);
      out.put(expand(page, size));
    }

    @Override
    default void release() {}
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return switch (codec) {
      case GZIP -> (Decompressor) ParquetCodecs::gzip;
      case LZ4 -> (Decompressor) ParquetCodecs::lz4;
      default -> library.getDecompressor(codec);
    };
  }

  private static byte[] gzip(byte[] page, int size) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(page))) {
      return in.readNBytes(size);
    }
  }

  /** Writers differ on whether this older codec has Hadoop's frames. */
  private static byte[] lz4(byte[] page, int size) throws IOException {
    if (Byte.toUnsignedInt(page[0]) >= LEAST_LZ4_TOKEN) {
      byte[] plain = new byte[size];
      new Lz4Decompressor().decompress(page, 0, page.length, plain, 0, size);
      return plain;
    }
    try (InputStream in =
        new Lz4HadoopStreams(size).createInputStream(new ByteArrayInputStream(page))) {
      return in.readNBytes(size);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return library.getCompressor(codec);
  }

  @Override
  public void release() {
    library.release();
  }
}
