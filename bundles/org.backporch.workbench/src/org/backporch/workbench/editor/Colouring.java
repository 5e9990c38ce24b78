package org.backporch.workbench.editor;

import org.backporch.ide.Words;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.rules.EndOfLineRule;
import org.eclipse.jface.text.rules.IToken;
import org.eclipse.jface.text.rules.IWordDetector;
import org.eclipse.jface.text.rules.MultiLineRule;
import org.eclipse.jface.text.rules.NumberRule;
import org.eclipse.jface.text.rules.RuleBasedScanner;
import org.eclipse.jface.text.rules.SingleLineRule;
import org.eclipse.jface.text.rules.Token;
import org.eclipse.jface.text.rules.WordRule;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;

/** Colours keywords, numbers, strings and comments. */
public final class Colouring extends PresentationReconciler {
  public Colouring() {
    IToken comment = token(0x3f7f5f, SWT.NORMAL);
    WordRule words =
        new WordRule(
            new IWordDetector() {
              @Override
              public boolean isWordStart(char character) {
                return Character.isLetter(character) || character == '_';
              }

              @Override
              public boolean isWordPart(char character) {
                return isWordStart(character) || Character.isDigit(character);
              }
            },
            new Token(null));
    IToken keyword = token(0x9c2a8a, SWT.BOLD);
    Words.RESERVED.forEach(word -> words.addWord(word, keyword));
    RuleBasedScanner scanner = new RuleBasedScanner();
    scanner.setRules(
        new EndOfLineRule("//", comment),
        new MultiLineRule("/*", "*/", comment, (char) 0, true),
        new SingleLineRule("\"", "\"", token(0xb3591f, SWT.NORMAL), '\\'),
        words,
        new NumberRule(token(0x1f66c8, SWT.NORMAL)));
    DefaultDamagerRepairer repairer =
        new DefaultDamagerRepairer(scanner) {
          /** One character can open or close a comment far away. */
          @Override
          public IRegion getDamageRegion(
              ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
            return partition;
          }
        };
    setDamager(repairer, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(repairer, IDocument.DEFAULT_CONTENT_TYPE);
  }

  private static IToken token(int rgb, int style) {
    return new Token(
        new TextAttribute(new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff), null, style));
  }
}
