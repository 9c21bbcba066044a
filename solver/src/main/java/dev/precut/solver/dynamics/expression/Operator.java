package dev.precut.solver.dynamics.expression;

/** The arithmetic that expressions and their derivatives are made of. */
enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  POWER("^"),
  EXP("exp"),
  LOG("log"),
  SQRT("sqrt"),
  TANH("tanh"),
  SIN("sin"),
  COS("cos"),
  MAX("max"),
  /** The sign, which the slope of {@link #MAX} needs. */
  SIGN("signum"),
  /**
   * The exponent in a power's derivative: one less, except that zero stays zero. That keeps the
   * derivatives of {@code c^n} finite at c = 0 where the parameter n is 0 or 1.
   */
  LOWER("lower");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** Returns how it is written, which for a function is also its name in {@link Math}. */
  String symbol() {
    return symbol;
  }

  /** A function of one argument ignores {@code b}. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case TANH -> Math.tanh(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case MAX -> Math.max(a, b);
      case SIGN -> Math.signum(a);
      case LOWER -> a == 0 ? 0 : a - 1;
    };
  }
}
