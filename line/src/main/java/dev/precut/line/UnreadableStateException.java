package dev.precut.line;

/** Internal. What a line has stored is damaged, or from a newer release. No event is at fault. */
public final class UnreadableStateException extends RuntimeException {
  UnreadableStateException(String message) {
    super(message);
  }
}
