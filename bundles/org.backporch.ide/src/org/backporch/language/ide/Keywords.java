package org.backporch.language.ide;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.language.PorchStandaloneSetup;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;

/** What the grammar says about its words. Most of them may also be used as names. */
public final class Keywords {
  private static final String NAME_RULE = "Name";

  private Keywords() {}

  /** Those that cannot be names. */
  public static List<String> reserved() {
    Grammar grammar =
        PorchStandaloneSetup.injector().getInstance(IGrammarAccess.class).getGrammar();
    Set<String> free =
        GrammarUtil.containedKeywords(GrammarUtil.findRuleForName(grammar, NAME_RULE)).stream()
            .map(Keyword::getValue)
            .collect(Collectors.toSet());
    return GrammarUtil.getAllKeywords(grammar).stream()
        .filter(word -> isWord(word) && !free.contains(word))
        .sorted()
        .toList();
  }

  /** Whether it is a word, and stands where the grammar means it as a keyword. */
  static boolean isInForce(Keyword keyword) {
    return isWord(keyword.getValue())
        && !GrammarUtil.isDatatypeRule(GrammarUtil.containingRule(keyword));
  }

  private static boolean isWord(String keyword) {
    return Character.isLetter(keyword.charAt(0));
  }
}
