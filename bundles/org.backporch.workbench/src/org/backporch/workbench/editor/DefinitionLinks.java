package org.backporch.workbench.editor;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.ide.Completion;
import org.backporch.ide.Navigation;
import org.backporch.ide.Words;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Places;
import org.backporch.workbench.session.Ui;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;

/** Makes each word a link to its definition, which is looked up only when it is followed. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
  private record Link(OpenModel model, IRegion getHyperlinkRegion) implements IHyperlink {
    @Override
    public String getTypeLabel() {
      return null;
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }

    @Override
    public void open() {
      follow(model, getHyperlinkRegion.getOffset());
    }
  }

  public static void follow(OpenModel model, int offset) {
    Ui.then(
        Engine.ask(model.file(), (document, all) -> Navigation.definitionAt(document, offset)),
        found -> found.ifPresent(Places::show));
  }

  @Override
  public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
    return OpenModel.showing(viewer.getDocument())
        .flatMap(
            model -> {
              Matcher word = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*").matcher(model.text().get());
              int start = Completion.wordStart(model.text().get(), region.getOffset());
              return word.find(start)
                      && word.start() == start
                      && !Words.RESERVED.contains(word.group())
                  ? Optional.of(
                      new IHyperlink[] {
                        new Link(
                            model, new org.eclipse.jface.text.Region(start, word.end() - start))
                      })
                  : Optional.empty();
            })
        .orElse(null);
  }
}
