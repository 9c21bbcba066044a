package dev.precut.solver.dynamics.expression;

import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recursive descent over this grammar, so that {@code -x^2} is negative and {@code 2^3^2} is 512.
 *
 * <pre>
 * sum     = product (("+" | "-") product)*
 * product = signed (("*" | "/") signed)*
 * signed  = ("+" | "-") signed | atom (("^" | "**") signed)?
 * atom    = number | name | function "(" sum ("," sum)* ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  static final int MAX_DEPTH = 100;
  static final int MAX_LENGTH = 20_000;

  private static final List<Operator> FUNCTIONS =
      List.of(Operator.EXP, Operator.LOG, Operator.SQRT, Operator.TANH, Operator.SIN, Operator.COS);
  private static final String DELAY = "delay";
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*+");
  private static final String SPLIT = "Move parts of it to \"definitions\".";

  private final String text;
  private final Set<String> names;
  private final Set<String> later;
  private int at;
  private int depth;

  Parser(String text, Set<String> names, Set<String> later) {
    // Formulas that were pasted from a paper bring its signs along.
    this.text =
        text.replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00D7', '*')
            .replace('\u00B7', '*')
            .replace('\u00A0', ' ');
    this.names = names;
    this.later = later;
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  Tree parse() {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidExpressionException("more than " + MAX_LENGTH + " characters", SPLIT);
    }
    Tree tree = sum();
    if (at < text.length()) {
      throw unexpected();
    }
    return tree;
  }

  private Tree sum() {
    Tree first = product();
    List<Tree.Link> links = new ArrayList<>();
    while (true) {
      if (accept("+")) {
        links.add(new Tree.Link(Operator.ADD, product()));
      } else if (accept("-")) {
        links.add(new Tree.Link(Operator.SUBTRACT, product()));
      } else {
        return chain(first, links);
      }
    }
  }

  private Tree product() {
    Tree first = signed();
    List<Tree.Link> links = new ArrayList<>();
    while (true) {
      if (accept("*")) {
        links.add(new Tree.Link(Operator.MULTIPLY, signed()));
      } else if (accept("/")) {
        links.add(new Tree.Link(Operator.DIVIDE, signed()));
      } else {
        return chain(first, links);
      }
    }
  }

  private static Tree chain(Tree first, List<Tree.Link> links) {
    return links.isEmpty() ? first : new Tree.Chain(first, List.copyOf(links));
  }

  private Tree signed() {
    if (depth++ > MAX_DEPTH) {
      throw new InvalidExpressionException("more than " + MAX_DEPTH + " levels of nesting", SPLIT);
    }
    Tree tree;
    if (accept("-")) {
      tree = new Tree.Negation(signed());
    } else if (accept("+")) {
      tree = signed();
    } else {
      tree = atom();
      if (accept("^") || accept("**")) {
        tree = chain(tree, List.of(new Tree.Link(Operator.POWER, signed())));
      }
    }
    depth--;
    return tree;
  }

  private Tree atom() {
    if (accept("(")) {
      return bracketed(false).get(0);
    }
    String number = take(NUMBER);
    if (!number.isEmpty()) {
      double value = Double.parseDouble(number);
      if (Double.isInfinite(value)) {
        throw new InvalidExpressionException(
            "the number " + Words.quote(number) + " is too large", "Check its exponent.");
      }
      return new Tree.Literal(value);
    }
    String name = take(NAME);
    if (name.isEmpty()) {
      throw at == text.length()
          ? new InvalidExpressionException("a value is missing at the end", "Complete the formula.")
          : unexpected();
    }
    return accept("(") ? call(name) : known(name);
  }

  private Tree call(String name) {
    for (Cornered function : Cornered.values()) {
      if (function.symbol().equals(name)) {
        List<Tree> arguments = bracketed(true);
        function.check(arguments);
        return new Tree.Piecewise(function, arguments);
      }
    }
    if (!name.equals(DELAY)) {
      return new Tree.Call(function(name), bracketed(false).get(0));
    }
    List<Tree> arguments = bracketed(true);
    if (arguments.size() == 2 && arguments.get(0) instanceof Tree.Name input) {
      return new Tree.Delay(input.name(), arguments.get(1));
    }
    throw new InvalidExpressionException(
        "delay takes the name of an input and a time",
        "Write it like delay(u, 0.4), and for a formula of inputs delay each of them.");
  }

  private List<Tree> bracketed(boolean several) {
    int opening = at;
    List<Tree> inner = new ArrayList<>();
    do {
      inner.add(sum());
    } while (several && accept(","));
    if (accept(")")) {
      return List.copyOf(inner);
    }
    throw at == text.length()
        ? new InvalidExpressionException(
            "the \"(\" at character " + opening + " is never closed", "Add a \")\".")
        : unexpected();
  }

  private Operator function(String name) {
    for (Operator function : FUNCTIONS) {
      if (function.symbol().equals(name)) {
        return function;
      }
    }
    if (names.contains(name)) {
      throw new InvalidExpressionException(
          Words.quote(name) + " is not a function", "To multiply, put \"*\" before the bracket.");
    }
    String fix =
        switch (name) {
          case "ln" -> "Write \"log\", which is the natural logarithm.";
          case "log10" -> "Write log(x)/log(10).";
          case "pow" -> "Write x^y.";
          case "tan" -> "Write sin(x)/cos(x).";
          default -> Words.suggest(name, functionNames());
        };
    throw new InvalidExpressionException("unknown function " + Words.quote(name), fix);
  }

  private static List<String> functionNames() {
    List<String> names = new ArrayList<>(List.of(DELAY));
    FUNCTIONS.forEach(function -> names.add(function.symbol()));
    Stream.of(Cornered.values()).forEach(function -> names.add(function.symbol()));
    return names;
  }

  private Tree known(String name) {
    if (names.contains(name)) {
      return new Tree.Name(name);
    }
    if (later.contains(name)) {
      throw new InvalidExpressionException(
          Words.quote(name) + " is used before it is defined",
          "A definition may use only those above it.");
    }
    boolean function = functionNames().contains(name);
    String fix =
        function
            ? "Put the function's argument in brackets: " + name + "(x)."
            : Words.nearest(name, names).isPresent()
                ? Words.suggest(name, names)
                : "Add it to \"parameters\", or use one of: " + Words.list(names) + ".";
    throw new InvalidExpressionException("unknown name " + Words.quote(name), fix);
  }

  private InvalidExpressionException unexpected() {
    int found = text.codePointAt(at);
    String fix =
        switch (found) {
          case ')' -> "Check that the brackets pair up, and that no value is missing before it.";
          case '*', '/', '^' -> "A value is missing before it.";
          case ',' ->
              "Write decimals with a point. Only min, max, table and delay take several arguments.";
          case '[', ']', '{', '}' -> "Use round brackets.";
          case '=' -> "Write only the right-hand side.";
          default ->
              Character.isLetterOrDigit(found) || found == '('
                  ? "An operator is missing before it; write \"*\" to multiply."
                  : "Use numbers, names, round brackets and + - * / ^.";
        };
    return new InvalidExpressionException(
        "unexpected " + Words.quote(Character.toString(found)) + " at character " + (at + 1), fix);
  }

  private boolean accept(String token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return "";
    }
    at = matcher.end();
    return matcher.group();
  }
}
