package dev.precut.solver.dynamics.transition;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.log.LazyLogger;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32;

/**
 * Keeps a cut library on disk, in a folder named by the plant's transition fingerprint. Each pair
 * is a file of its own, so that an interrupted build loses little: a header with the format's
 * version, the fingerprint and the pair, then the solutions, and a checksum.
 *
 * <p>The files are a cache. Any that does not match in every respect is ignored and written anew.
 */
final class LibraryFolder {
  /** Raise this with any change to the layout or to what the transition solver finds. */
  private static final int VERSION = 6;

  private static final System.Logger LOG = new LazyLogger(LibraryFolder.class);
  private static final int CURVE = -1;
  private static final int SIMPLE = -2;
  private static final List<Arc.Without> KINDS = List.of(Arc.Without.values());

  private final MoveFactory moves;
  private final String fingerprint;
  private final Path folder;
  private final AtomicBoolean warned = new AtomicBoolean();

  LibraryFolder(MoveFactory moves, Path libraries) {
    this.moves = moves;
    fingerprint = moves.plant().transitionFingerprint();
    folder = libraries.resolve(fingerprint);
  }

  private Path path(int from, int to) {
    return folder.resolve(from + "-" + to + ".cuts");
  }

  private byte[] header(int from, int to) {
    return ("precut cuts " + VERSION + " " + fingerprint + " " + from + " " + to + "\n")
        .getBytes(UTF_8);
  }

  boolean has(int from, int to) {
    return Files.exists(path(from, to));
  }

  /** Returns a pair; nothing if its file is missing, damaged or stale. */
  Optional<Arc> read(int from, int to) {
    try {
      byte[] bytes = Files.readAllBytes(path(from, to));
      byte[] header = header(from, to);
      int end = bytes.length - Long.BYTES;
      if (end < header.length
          || !Arrays.equals(bytes, 0, header.length, header, 0, header.length)
          || ByteBuffer.wrap(bytes).getLong(end) != checksum(bytes, end)) {
        return Optional.empty();
      }
      return Optional.of(
          readArc(
              new DataInputStream(new ByteArrayInputStream(bytes, header.length, end)), from, to));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static long checksum(byte[] bytes, int end) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, end);
    return checksum.getValue();
  }

  private Arc readArc(DataInputStream in, int from, int to) throws IOException {
    int kind = in.readInt();
    if (kind >= 0) {
      return KINDS.get(kind);
    }
    Move move = moves.move(moves.point(from), to, Fineness.read(in));
    Trajectory fastest = Trajectory.read(move, in);
    if (kind == SIMPLE) {
      return new Arc.Simple(fastest);
    }
    List<Trajectory> anchors = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      anchors.add(Trajectory.read(move, in));
    }
    return new CostCurve(moves.plant(), fastest, anchors, Fineness.read(in), in.readBoolean());
  }

  /**
   * Writes a pair, so that another process sees either all of its file or none. A failure costs
   * only time.
   */
  void write(int from, int to, Arc arc) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      out.write(header(from, to));
      writeArc(arc, out);
      out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
      Files.createDirectories(folder);
      Path draft = Files.createTempFile(folder, "draft", ".tmp");
      try {
        Files.write(draft, bytes.toByteArray());
        Files.move(
            draft,
            path(from, to),
            StandardCopyOption.ATOMIC_MOVE,
            StandardCopyOption.REPLACE_EXISTING);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      if (!warned.getAndSet(true)) {
        LOG.log(System.Logger.Level.WARNING, "cannot keep the cut library in " + folder + ": " + e);
      }
    }
  }

  private static void writeArc(Arc arc, DataOutputStream out) throws IOException {
    if (arc instanceof Arc.Simple simple) {
      out.writeInt(SIMPLE);
      simple.move().move().fineness().write(out);
      simple.move().write(out);
    } else if (arc instanceof CostCurve curve) {
      out.writeInt(CURVE);
      curve.fastest().move().fineness().write(out);
      curve.fastest().write(out);
      out.writeInt(curve.anchors().size());
      for (Trajectory anchor : curve.anchors()) {
        anchor.write(out);
      }
      curve.brisk().write(out);
      out.writeBoolean(curve.isAccurate());
    } else {
      out.writeInt(KINDS.indexOf((Arc.Without) arc));
    }
  }
}
