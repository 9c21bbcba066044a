package dev.precut.solver.text.yaml;

/**
 * A line of a file, and what it describes.
 *
 * @param subject such as {@code state "c"}; empty at the top level
 */
public record Place(YamlFile file, int line, String subject) {
  /** Returns an error whose message starts with this place. */
  public RuntimeException error(String message) {
    return file.errors().apply(this + ": " + message);
  }

  @Override
  public String toString() {
    return file.name() + ":" + line + (subject.isEmpty() ? "" : ": " + subject);
  }
}
