package org.backporch.ide.reference;

import java.util.Objects;
import java.util.stream.Collectors;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.language.quantity.Units;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CompoundElement;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;

/** The reference page of syntax and units, in Markdown. */
public final class GrammarPage {
  private GrammarPage() {}

  public static String text() {
    Grammar grammar =
        PorchStandaloneSetup.injector().getInstance(IGrammarAccess.class).getGrammar();
    return """
    # Grammar

    This page is the output of `backporch reference grammar`. [The language](language.md) says what it all means.

    `?` marks what is optional, `*` what may repeat, and `+` what must occur and may repeat. An `ID` is a letter or `_`, and then
    also digits; letters may be Latin, Greek or Cyrillic. A `NUMBER` is written as `12`, `1.5` or `2e-3`. A `STRING` is in double
    quotes.

    ```
    %s```

    ## Units

    %s
    """
        .formatted(
            GrammarUtil.allParserRules(grammar).stream()
                .map(rule -> rule.getName() + " = " + spelled(rule.getAlternatives(), false) + "\n")
                .collect(Collectors.joining()),
            Units.symbols().stream()
                .map(unit -> "`" + unit + "`")
                .collect(Collectors.joining(" ")));
  }

  private static String spelled(AbstractElement element, boolean inSequence) {
    String repeat = Objects.requireNonNullElse(element.getCardinality(), "");
    boolean bound = !repeat.isEmpty();
    if (element instanceof Keyword keyword) {
      return "'" + keyword.getValue() + "'" + repeat;
    } else if (element instanceof RuleCall call) {
      return call.getRule().getName() + repeat;
    } else if (element instanceof Assignment assignment) {
      return spelled(assignment.getTerminal(), inSequence || bound) + repeat;
    } else if (element instanceof CrossReference reference) {
      return spelled(reference.getTerminal(), inSequence || bound) + repeat;
    }
    boolean choice = element instanceof Alternatives;
    String parts =
        ((CompoundElement) element)
            .getElements().stream()
                .filter(part -> !(part instanceof Action))
                .map(part -> spelled(part, !choice))
                .collect(Collectors.joining(choice ? " | " : " "));
    return bound || choice && inSequence ? "(" + parts + ")" + repeat : parts;
  }
}
