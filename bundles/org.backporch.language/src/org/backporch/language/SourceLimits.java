package org.backporch.language;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Model;
import org.backporch.model.Statement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Refuses a model that would exhaust the parser or the linker, before they see it. */
final class SourceLimits {
  private static final int MOST_TOKENS = 200_000;
  private static final int DEEPEST = 256;
  private static final int LONGEST_WORD = 1000;
  private static final int DEEPEST_EXPRESSION = 1000;

  /** The parser's time grows with the square of a chain's length. */
  private static final int LONGEST_CHAIN = 8000;

  private SourceLimits() {}

  static void check(String text) throws IOException {
    int tokens = 0;
    // For each open bracket, the operators in a row within it.
    Deque<Integer> chains = new ArrayDeque<>(List.of(0));
    for (int at = 0, end; at < text.length(); at = end) {
      end = Math.min(text.length(), endOfToken(text, at));
      if (Character.isWhitespace(text.charAt(at))) {
        continue;
      }
      follow(text.substring(at, end), chains);
      if (chains.size() > DEEPEST + 1) {
        throw refusal(text, at, "it nests too deeply; brackets may be " + DEEPEST + " deep");
      } else if (chains.element() > LONGEST_CHAIN) {
        throw refusal(
            text,
            at,
            "an expression has more than " + LONGEST_CHAIN + " operators; split it into channels");
      } else if (++tokens > MOST_TOKENS) {
        throw refusal(
            text,
            at,
            "it passes " + MOST_TOKENS + " words and symbols, the most that a model file may hold");
      } else if (isWordPart(text.charAt(at)) && end - at > LONGEST_WORD) {
        throw refusal(text, at, "a word is longer than " + LONGEST_WORD + " characters");
      }
    }
  }

  private static void follow(String token, Deque<Integer> chains) {
    switch (token) {
      case "(", "[", "{" -> chains.push(0);
      case ")", "]", "}" -> {
        if (chains.size() > 1) {
          chains.pop();
        }
      }
      case "+", "-", "−", "*", "×", "/", "^", "and", "or", "not", "when", "if" ->
          chains.push(chains.pop() + 1);
      case ",",
          ":",
          "channel",
          "output",
          "input",
          "const",
          "param",
          "function",
          "require",
          "expect",
          "carrier",
          "tap",
          "drive",
          "assume",
          "inject",
          "state",
          "ratio" -> {
        chains.pop();
        chains.push(0);
      }
      default -> {
        // Operands do not deepen an expression.
      }
    }
  }

  private static IOException refusal(String text, int at, String why) {
    return new IOException("at line " + text.substring(0, at + 1).lines().count() + " " + why);
  }

  /** A long chain of operators is a deep tree without any bracket. */
  static Optional<Finding> depthOf(Model model) {
    List<EObject> level = List.of(model);
    for (int depth = 0; depth <= DEEPEST_EXPRESSION && !level.isEmpty(); depth++) {
      level = level.stream().flatMap(element -> element.eContents().stream()).toList();
    }
    return level.stream()
        .findFirst()
        .map(
            deepest ->
                Finding.of(
                    Code.LIMIT_EXCEEDED,
                    Place.of(EcoreUtil2.getContainerOfType(deepest, Statement.class)),
                    "this nests more than "
                        + DEEPEST_EXPRESSION
                        + " operations deep; split it into channels"));
  }

  private static int endOfToken(String text, int start) {
    if (text.startsWith("/*", start)) {
      int end = text.indexOf("*/", start + 2);
      return end < 0 ? text.length() : end + 2;
    } else if (text.startsWith("//", start)) {
      return IntStream.range(start, text.length())
          .filter(at -> "\r\n".indexOf(text.charAt(at)) >= 0)
          .findFirst()
          .orElse(text.length());
    }
    char first = text.charAt(start);
    int end = start + 1;
    while (end < text.length()
        && (first == '"'
            ? "\"\r\n".indexOf(text.charAt(end)) < 0
            : isWordPart(first) && isWordPart(text.charAt(end)))) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return first == '"' ? end + 1 : end;
  }

  private static boolean isWordPart(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }
}
