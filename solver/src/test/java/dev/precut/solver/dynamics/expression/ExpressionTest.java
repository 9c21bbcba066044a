package dev.precut.solver.dynamics.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static final Map<String, Double> VALUES = Map.of("x", 3.0, "c0", 0.5, "τ", 2.0);

  private static Expression parse(String text) {
    return Expression.parse(text, VALUES.keySet(), Set.of("later"));
  }

  @ParameterizedTest
  @CsvSource({
    "1 + 2*3, 7", "10 - 3 - 2, 5", "12/3/2, 2", "-x^2, -9", "2^3^2, 512", "2**3*2, 16",
    "2^-1, 0.5", "x*-2, -6", "--x, 3", "1e-4*1E+4, 1", ".5 + 5., 5.5", "(1 + x)/τ, 2",
    "x − 1, 2", "exp(log(x)), 3", "sqrt (x^2), 3", "sin(x)^2 + cos(x)^2, 1", "tanh(0), 0"
  })
  void followsTheRulesOfArithmetic(String text, double value) {
    assertThat(parse(text).evaluate(VALUES)).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C0 - x    | unknown name "C0"               | Did you mean "c0"?
          volume    | unknown name "volume"           | Add it to "parameters"
          later     | used before it is defined       | only those above it
          2x        | unexpected "x" at character 2   | write "*" to multiply
          x(1 - x)  | "x" is not a function           | put "*" before the bracket
          ln(x)     | unknown function "ln"           | Write "log"
          EXP(x)    | unknown function "EXP"          | Did you mean "exp"?
          exp x     | unknown name "exp"              | exp(x)
          0,5*x     | unexpected "," at character 2   | decimals with a point
          (x + 1    | "(" at character 1 is never     | Add a ")"
          x + 1)    | unexpected ")" at character 6   | brackets pair up
          x +       | a value is missing at the end   | Complete
          1e999     | is too large                    | exponent
          """)
  void namesTheMistakeAndItsFix(String text, String problem, String fix) {
    InvalidExpressionException error =
        catchThrowableOfType(InvalidExpressionException.class, () -> parse(text));

    assertThat(error).hasMessageContaining(problem);
    assertThat(error.fix()).contains(fix);
  }

  @Test
  void limitsNestingButNotTheNumberOfTerms() {
    assertThat(parse("(".repeat(100) + "x" + ")".repeat(100)).evaluate(VALUES)).isEqualTo(3);
    assertThat(parse("x" + "+x".repeat(9_000)).evaluate(VALUES)).isEqualTo(27_003);
    for (String opener : new String[] {"(", "-", "x^", "sin("}) {
      assertThatThrownBy(() -> parse(opener.repeat(4_000) + "x"))
          .hasMessage("more than 100 levels of nesting");
    }
  }

  @Test
  void pointsAtTheOperationThatHasNoValue() {
    assertThat(parse("1 + 2/(x - 3)").fault(VALUES)).contains("division by zero (\"x - 3\" is 0)");
    assertThat(parse("sqrt(-x)").fault(VALUES))
        .contains("sqrt of a negative number (\"-x\" is -3)");
    assertThat(parse("1/x").fault(VALUES)).isEmpty();
  }

  @Property(seed = "1", tries = 2000)
  void anyTextIsRefusedClearlyOrHasAStandardSpellingThatMeansTheSame(@ForAll("soup") String text) {
    try {
      Expression parsed = parse(text);
      assertThat((Double) parse(parsed.toString()).evaluate(VALUES))
          .isEqualTo((Double) parsed.evaluate(VALUES));
    } catch (InvalidExpressionException e) {
      assertThat(e.getMessage() + e.fix()).doesNotContain("\n", "\0").containsPattern("[.?]$");
    }
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(
            "x", "x", "c0", "2", ".", "e", "1e-3", "+", "-", "-", "*", "**", "/", "^", "(", ")",
            "exp(", " ", "\n", "\0", "\uD83D", "😀", ",")
        .list()
        .ofMaxSize(7)
        .map(parts -> String.join("", parts));
  }
}
