package org.backporch.workbench.editor;

import java.util.List;
import org.backporch.ide.Outline;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** Gives a model's editor its outline. */
public final class OutlinePages implements IAdapterFactory {
  @Override
  public <T> T getAdapter(Object editor, Class<T> type) {
    return OpenModel.of((ITextEditor) editor).map(Page::new).map(type::cast).orElse(null);
  }

  @Override
  public Class<?>[] getAdapterList() {
    return new Class<?>[] {IContentOutlinePage.class};
  }

  private static final class Page extends ContentOutlinePage implements ITreeContentProvider {
    private final OpenModel model;

    Page(OpenModel model) {
      this.model = model;
    }

    @Override
    public void createControl(Composite parent) {
      super.createControl(parent);
      getTreeViewer().setContentProvider(this);
      getTreeViewer()
          .setLabelProvider(
              LabelProvider.createTextProvider(
                  entry -> ((Outline) entry).name() + " : " + ((Outline) entry).kind()));
      getTreeViewer().setAutoExpandLevel(2);
      getTreeViewer()
          .addPostSelectionChangedListener(
              event -> {
                if (event.getStructuredSelection().getFirstElement() instanceof Outline entry) {
                  model.editor().selectAndReveal(entry.title().offset(), entry.title().length());
                }
              });
      model.listeners().add(this::reload);
      reload();
    }

    private void reload() {
      Engine.ask(model.file(), (document, all) -> Outline.of(document))
          .thenAccept(
              entries ->
                  Ui.later(
                      () -> {
                        if (!getControl().isDisposed()) {
                          getTreeViewer().setInput(entries);
                        }
                      }));
    }

    @Override
    public Object[] getElements(Object entries) {
      return ((List<?>) entries).toArray();
    }

    @Override
    public Object[] getChildren(Object entry) {
      return ((Outline) entry).parts().toArray();
    }

    @Override
    public Object getParent(Object entry) {
      return null;
    }

    @Override
    public boolean hasChildren(Object entry) {
      return !((Outline) entry).parts().isEmpty();
    }
  }
}
