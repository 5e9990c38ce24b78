package org.backporch.workbench.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.texteditor.ITextEditor;

/** A model in an editor: it passes each change to the engine, and marks the findings. */
public final class OpenModel implements IDocumentListener {
  private static final int TYPING_PAUSE_MS = 40;
  private static final Map<ITextEditor, OpenModel> ALL = new ConcurrentHashMap<>();
  private static final List<String> ANNOTATION_TYPES =
      Stream.of("info", "warning", "error")
          .map(severity -> "org.eclipse.ui.workbench.texteditor." + severity)
          .toList();

  private final ITextEditor editor;
  private final Path file;
  private final IDocument text;
  private final Optional<IFile> resource;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Job check = Job.createSystem("Checking", (ICoreRunnable) monitor -> mark());
  private Annotation[] annotations = {};

  private OpenModel(ITextEditor editor, Path file) {
    this.editor = editor;
    this.file = file;
    text = editor.getDocumentProvider().getDocument(editor.getEditorInput());
    resource = Optional.ofNullable(editor.getEditorInput().getAdapter(IFile.class));
    text.addDocumentListener(this);
    editor.getSite().getService(IContextService.class).activateContext(Ui.ID + ".editing");
    documentChanged(null);
  }

  /** Empty for any other part. For the UI thread. */
  public static Optional<OpenModel> of(IWorkbenchPart part) {
    if (!(part instanceof ITextEditor editor
        && editor.getEditorInput() instanceof IURIEditorInput input
        && input.getName().endsWith(".porch")
        && input.getURI() != null
        && "file".equals(input.getURI().getScheme()))) {
      return Optional.empty();
    }
    Path file = Path.of(input.getURI());
    if (ALL.containsKey(editor) && !ALL.get(editor).file.equals(file)) {
      closed(editor);
    }
    return Optional.of(ALL.computeIfAbsent(editor, any -> new OpenModel(editor, file)));
  }

  public static Optional<OpenModel> showing(IDocument document) {
    return ALL.values().stream().filter(model -> model.text == document).findFirst();
  }

  static void closed(IWorkbenchPart part) {
    Optional.ofNullable(ALL.remove(part))
        .ifPresent(
            model -> {
              model.text.removeDocumentListener(model);
              model.listeners.clear();
              if (showing(model.text).isEmpty()) {
                Engine.close(model.file);
                // The markers may be those of text that was not saved.
                model.check.schedule();
              }
            });
  }

  public ITextEditor editor() {
    return editor;
  }

  public Path file() {
    return file;
  }

  public IDocument text() {
    return text;
  }

  public int caret() {
    return ((ITextSelection) editor.getSelectionProvider().getSelection()).getOffset();
  }

  /** They are told, in a job, after each check. */
  public List<Runnable> listeners() {
    return listeners;
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    // Only the outcome matters.
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    Engine.edit(file, text.get());
    check.schedule(TYPING_PAUSE_MS);
  }

  private void mark() throws CoreException {
    if (resource.isPresent()) {
      Markers.update(resource.get());
    } else if (ALL.get(editor) == this) {
      Ui.then(Engine.ask(file, (document, all) -> Markers.of(document)), this::annotate);
    }
    listeners.forEach(Runnable::run);
  }

  /** A file outside every project can have no markers. */
  private void annotate(List<Map<String, Object>> findings) {
    if (ALL.get(editor) == this
        && editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput())
            instanceof IAnnotationModelExtension model) {
      Map<Annotation, Position> added = new HashMap<>();
      for (Map<String, Object> finding : findings) {
        int start = (Integer) finding.get(IMarker.CHAR_START);
        added.put(
            new Annotation(
                ANNOTATION_TYPES.get((Integer) finding.get(IMarker.SEVERITY)),
                false,
                (String) finding.get(IMarker.MESSAGE)),
            new Position(start, (Integer) finding.get(IMarker.CHAR_END) - start));
      }
      model.replaceAnnotations(annotations, added);
      annotations = added.keySet().toArray(Annotation[]::new);
    }
  }
}
