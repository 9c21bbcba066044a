package dev.precut.solver.dynamics.expression;

/** An expression cannot be used. The message is the problem; the caller knows where it lies. */
public final class InvalidExpressionException extends IllegalArgumentException {
  private final String fix;

  InvalidExpressionException(String problem, String fix) {
    super(problem);
    this.fix = fix;
  }

  /** Returns a sentence with the likely fix. */
  public String fix() {
    return fix;
  }
}
