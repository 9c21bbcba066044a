package dev.precut.solver.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;

/**
 * Reads text as editors and spreadsheets save it.
 *
 * <p>The first four bytes tell UTF-16 and UTF-32, with or without a byte-order mark. All else is
 * UTF-8, in which a byte that is not valid is read as Windows-1252, so that nothing has to be read
 * twice. The byte-order mark is dropped, and every line ends in {@code \n}. A read returns what has
 * arrived, and so never holds back a line that came through a pipe.
 */
public final class DecodingReader extends Reader {
  /** The warning for a text in which a byte was taken for Windows-1252. */
  public static final String GUESS =
      "this is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.";

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char FIRST_COMBINING_MARK = '\u0300';
  private static final int BUFFER = 1 << 16;

  private final InputStream source;
  private final Runnable onGuess;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private char previous = '\n';

  /** Reads the first bytes of the source, to tell its encoding. */
  public DecodingReader(InputStream source) throws IOException {
    this(source, () -> {});
  }

  /** Also tells of each byte that is taken for Windows-1252, since that is a guess. */
  public DecodingReader(InputStream source, Runnable onGuess) throws IOException {
    this.onGuess = onGuess;
    this.source = source;
    while (bytes.remaining() < 4 && !ended) {
      fetch();
    }
    Charset charset = encoding(bytes);
    decoder =
        charset
            .newDecoder()
            .onMalformedInput(
                charset.equals(UTF_8) ? CodingErrorAction.REPORT : CodingErrorAction.REPLACE);
  }

  /** Returns the encoding that a text's first bytes show: UTF-8 for any of one-byte units. */
  public static Charset encoding(ByteBuffer start) {
    int unit = start.remaining() < 2 ? -1 : start.getShort(0) & 0xFFFF;
    int next = start.remaining() < 4 ? -1 : start.getShort(2) & 0xFFFF;
    if (unit == 0 && next > 0) {
      return Charset.forName("UTF-32BE");
    }
    if (unit == 0xFFFE || (unit & 0xFF) == 0) {
      return next == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return unit == 0xFEFF || unit >> 8 == 0 ? UTF_16BE : UTF_8;
  }

  /** Returns text with its accents composed: macOS writes a letter and its accent separately. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      decode();
      if (!chars.hasRemaining()) {
        if (ended) {
          return -1;
        }
        fetch();
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void fetch() throws IOException {
    bytes.compact();
    int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
  }

  /** No byte gives more than one character, so all that has been fetched fits. */
  private void decode() {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError()) {
      byte[] invalid = new byte[result.length()];
      bytes.get(invalid);
      onGuess.run();
      chars.put(new String(invalid, WINDOWS_1252));
      result = decoder.decode(bytes, chars, ended);
    }
    char[] text = chars.array();
    int kept = 0;
    for (int i = 0; i < chars.position(); i++) {
      char c = text[i];
      // Files that were joined end to end have a byte-order mark at the start of later lines too.
      boolean dropped =
          c == '\n'
              ? previous == '\r'
              : c == BYTE_ORDER_MARK && (previous == '\n' || previous == '\r');
      if (!dropped) {
        text[kept++] = c == '\r' ? '\n' : c;
      }
      previous = c;
    }
    chars.position(kept).flip();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
