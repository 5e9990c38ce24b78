package org.backporch.ide;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.language.ide.PorchIdeSetup;
import org.eclipse.xtext.ide.editor.syntaxcoloring.ISemanticHighlightingCalculator;
import org.eclipse.xtext.util.CancelIndicator;

/** A stretch of text that has a colour. */
public record Highlight(int offset, int length, Kind kind) {
  /** What the text is. */
  public enum Kind {
    KEYWORD("keyword"),
    COMMENT("comment"),
    STRING("string"),
    NUMBER("number"),
    UNIT("enumMember"),
    FUNCTION("function"),
    TYPE("type"),
    PARAMETER("parameter"),
    MODULE("namespace");

    private final String tokenType;

    Kind(String tokenType) {
      this.tokenType = tokenType;
    }

    /** Its name among the language server protocol's semantic tokens. */
    public String tokenType() {
      return tokenType;
    }

    private static Kind of(String tokenType) {
      return Stream.of(values())
          .filter(kind -> kind.tokenType.equals(tokenType))
          .findFirst()
          .orElseThrow();
    }
  }

  /** In order. It needs no workspace, so it need not wait for a check. */
  public static List<Highlight> in(String text) {
    List<Highlight> all = new ArrayList<>();
    try {
      PorchIdeSetup.services()
          .getInstance(ISemanticHighlightingCalculator.class)
          .provideHighlightingFor(
              PorchIdeSetup.parseAlone(text),
              (offset, length, types) -> all.add(new Highlight(offset, length, Kind.of(types[0]))),
              CancelIndicator.NullImpl);
    } catch (IOException tooDeep) {
      // The check says so, and the text stays plain.
    }
    return all;
  }
}
