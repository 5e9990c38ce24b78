package org.backporch.workbench.editor;

import java.util.List;
import org.backporch.ide.Highlight;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;

/** Colours a model as the parser reads it. The parsing is done in a job, so typing never waits. */
public final class Colouring extends PresentationReconciler
    implements IPresentationDamager, IPresentationRepairer {
  private static final int TYPING_PAUSE_MS = 20;

  private final Job parsing = Job.createSystem("Colouring", (ICoreRunnable) monitor -> parse());
  private ITextViewer viewer;
  private volatile String text = "";
  private List<Highlight> highlights = List.of();

  public Colouring() {
    setDamager(this, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(this, IDocument.DEFAULT_CONTENT_TYPE);
  }

  @Override
  public void install(ITextViewer shown) {
    viewer = shown;
    super.install(shown);
  }

  @Override
  public void setDocument(IDocument document) {
    highlights = List.of();
    changed(document);
  }

  /** Until the parser has caught up, the colours move along with their text. */
  @Override
  public IRegion getDamageRegion(
      ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
    int added = event.getText() == null ? 0 : event.getText().length();
    if (event.getDocument().get().equals(text)) {
      // Eclipse also asks for a repaint in this way.
      return new Region(event.getOffset(), added);
    }
    int end = event.getOffset() + event.getLength();
    highlights =
        highlights.stream()
            .filter(old -> old.offset() >= end || old.offset() + old.length() <= event.getOffset())
            .map(
                old ->
                    old.offset() < end
                        ? old
                        : new Highlight(
                            old.offset() + added - event.getLength(), old.length(), old.kind()))
            .toList();
    changed(event.getDocument());
    return new Region(event.getOffset(), added);
  }

  private void changed(IDocument document) {
    text = document == null ? "" : document.get();
    parsing.schedule(TYPING_PAUSE_MS);
  }

  private void parse() {
    String parsed = text;
    List<Highlight> found = Highlight.in(parsed);
    Ui.later(
        () -> {
          if (parsed.equals(text)
              && viewer.getTextWidget() != null
              && !viewer.getTextWidget().isDisposed()) {
            highlights = found;
            viewer.invalidateTextPresentation();
          }
        });
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    presentation.setDefaultStyleRange(
        new StyleRange(damage.getOffset(), damage.getLength(), null, null));
    for (Highlight each : highlights) {
      int from = Math.max(each.offset(), damage.getOffset());
      int to = Math.min(each.offset() + each.length(), damage.getOffset() + damage.getLength());
      if (from < to) {
        int rgb = colourOf(each.kind());
        Color colour = new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
        presentation.addStyleRange(
            new StyleRange(
                from,
                to - from,
                colour,
                null,
                each.kind() == Highlight.Kind.KEYWORD ? SWT.BOLD : SWT.NORMAL));
      }
    }
  }

  private static int colourOf(Highlight.Kind kind) {
    return switch (kind) {
      case KEYWORD -> 0x9c2a8a;
      case COMMENT -> 0x3f7f5f;
      case STRING, MODULE -> 0xb3591f;
      case NUMBER, UNIT -> 0x1f66c8;
      case FUNCTION -> 0x6b5a12;
      case TYPE -> 0x14787d;
      case PARAMETER -> 0x5a4fa3;
    };
  }
}
