package org.backporch.language;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.UnwantedTokenException;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Spelling;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;

/** Puts the parser's complaints in plain words. */
public class SyntaxMessages extends SyntaxErrorMessageProvider {
  private static final Map<String, String> TERMINALS =
      Map.of(
          "RULE_STRING",
          "text in double quotes",
          "RULE_ID",
          "a name",
          "RULE_NUMBER",
          "a number",
          "'}'",
          "a statement or '}'",
          "EOF",
          "a definition");

  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
    RecognitionException failure = context.getRecognitionException();
    if (failure == null || failure.token == null) {
      return new SyntaxErrorMessage("malformed number, text or comment", Code.SYNTAX.toString());
    }
    String found =
        failure.token.getType() == Token.EOF
            ? "the end of the file"
            : quoted(failure.token.getText());
    String message = "did not expect " + found + " here";
    if (failure instanceof MismatchedTokenException mismatch
        && !(failure instanceof UnwantedTokenException)
        && mismatch.expecting >= 0) {
      String expected = context.getTokenNames()[mismatch.expecting];
      List<String> keywords =
          Arrays.stream(context.getTokenNames())
              .filter(name -> name.matches("'\\w{3,}'"))
              .map(name -> name.replace("'", ""))
              .toList();
      message =
          "expected "
              + TERMINALS.getOrDefault(expected, expected)
              + " but found "
              + found
              + Spelling.hint(
                  failure.token.getText() == null ? "" : failure.token.getText(), keywords);
    }
    // The parser marks the last token that it accepted, so the offender's own place goes along.
    String[] place =
        failure.token.getType() == Token.EOF
            ? new String[0]
            : IntStream.of(
                    failure.token.getLine(),
                    failure.token.getCharPositionInLine() + 1,
                    failure.token.getText().length())
                .mapToObj(String::valueOf)
                .toArray(String[]::new);
    return new SyntaxErrorMessage(message, Code.SYNTAX.toString(), place);
  }

  private static String quoted(String token) {
    return Character.isISOControl(token.charAt(0))
        ? "the control character %d".formatted((int) token.charAt(0))
        : "'" + token + "'";
  }
}
