package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.Deflater;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * The largest record that can be sent to a topic. A larger one would stop the app for good.
 *
 * @param requestBytes the producer's limit, which counts a record before compression
 * @param topicBytes the topic's, which counts it after
 * @param gzip whether the record is stored with gzip
 */
public record SizeLimit(int requestBytes, int topicBytes, boolean gzip) {
  private static final int BATCH_FRAME_BYTES = 256;
  private static final int HEADER_FRAME_BYTES = 10;

  /** Returns no less than what a record takes before compression. */
  static long bytes(byte @Nullable [] key, byte @Nullable [] value, Iterable<Header> headers) {
    long bytes = length(key) + length(value);
    for (Header header : headers) {
      bytes += HEADER_FRAME_BYTES + length(header.key().getBytes(UTF_8)) + length(header.value());
    }
    return bytes;
  }

  boolean admits(byte @Nullable [] key, byte @Nullable [] value, Iterable<Header> headers) {
    long bytes = BATCH_FRAME_BYTES + bytes(key, value, headers);
    // What does not compress grows a little.
    long stored = bytes + bytes / 100;
    if (gzip && value != null && bytes <= requestBytes && stored > topicBytes) {
      stored += compressed(value) - value.length;
    }
    return bytes <= requestBytes && stored <= topicBytes;
  }

  /** The fastest level packs least, so this holds for the producer's too. */
  private static long compressed(byte[] value) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(value);
      deflater.finish();
      for (byte[] discarded = new byte[8192]; !deflater.finished(); ) {
        deflater.deflate(discarded);
      }
      return deflater.getBytesWritten();
    } finally {
      deflater.end();
    }
  }

  private static long length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
