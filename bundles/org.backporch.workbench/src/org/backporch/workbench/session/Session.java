package org.backporch.workbench.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.backporch.circuit.Circuit;
import org.backporch.ide.LibraryFiles;
import org.backporch.report.Capture;
import org.backporch.report.Probes;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IPartListener;
import org.eclipse.ui.IWorkbenchPart;

/**
 * What the views follow: the model last edited, its settings, and its latest design and run. It
 * lives on the UI thread.
 */
public final class Session implements IPartListener {
  public static final Session CURRENT = new Session();

  private static final int SETTLING_MS = 500;

  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Runnable onCheck = () -> Ui.later(this::rebuild);
  private final Map<String, String> settings = new LinkedHashMap<>();
  private Optional<OpenModel> model = Optional.empty();
  private Optional<Design> design = Optional.empty();
  private Optional<Capture> capture = Optional.empty();
  private Optional<String> channel = Optional.empty();
  private Optional<Job> running = Optional.empty();
  private String notice = "Open a model to see it here.";

  private Session() {}

  public List<Runnable> listeners() {
    return listeners;
  }

  /** The last one that could be built, so that half-typed text blanks nothing. */
  public Optional<Design> design() {
    return design;
  }

  public Optional<Capture> capture() {
    return capture;
  }

  public Optional<OpenModel> model() {
    return model;
  }

  /** Why the views do not show the present text, or empty if they do. */
  public String notice() {
    return notice;
  }

  public Map<String, String> settings() {
    return Map.copyOf(settings);
  }

  /** A blank value gives the parameter its own value back. */
  public void set(String parameter, String value) {
    if (value.isBlank()) {
      settings.remove(parameter);
    } else {
      settings.put(parameter, value);
    }
    rebuild();
  }

  public void watch(String name) {
    channel = Optional.of(name);
    simulate(0);
  }

  private void rebuild() {
    model.ifPresent(
        asked -> {
          Map<String, String> given = settings();
          Engine.ask(asked.file(), (document, all) -> Design.of(asked.file(), document, given))
              .whenComplete(
                  (built, failure) ->
                      Ui.later(
                          () -> {
                            if (model.equals(Optional.of(asked))) {
                              adopt(
                                  failure == null ? built : Optional.empty(),
                                  failure == null
                                      ? asked.file().getFileName()
                                          + " has no system that can be built"
                                      : Ui.reason(failure));
                            }
                          }));
        });
  }

  private void adopt(Optional<Design> built, String otherwise) {
    if (built.isEmpty()) {
      tell(
          otherwise
              + design
                  .map(last -> "; this is " + last.schematic().name() + " as it last stood")
                  .orElse(""));
      return;
    }
    if (!built.map(Design::file).equals(design.map(Design::file))) {
      capture = Optional.empty();
    }
    design = built;
    tell("");
    simulate(SETTLING_MS);
  }

  /** Runs the design in a job, in place of any run that is under way. */
  public void simulate(int delayMs) {
    running.ifPresent(Job::cancel);
    running = design.map(this::jobFor);
    running.ifPresent(job -> job.schedule(delayMs));
  }

  private Job jobFor(Design subject) {
    Circuit circuit = Capture.subjectOf(subject.verdict());
    Optional<String> watched = channel.filter(Probes.signals(circuit)::contains);
    Optional<String> asked = channel;
    return new OperationJob(
            "Running " + circuit.name(),
            operations -> {
              Capture made = operations.capture(subject.verdict(), watched);
              Ui.later(
                  () -> {
                    if (design.orElseThrow() == subject && channel.equals(asked)) {
                      capture = Optional.of(made);
                      tell(notice);
                    }
                  });
            })
        .onFailure(failure -> Ui.later(() -> tell(Ui.reason(failure))));
  }

  private void tell(String text) {
    notice = text;
    listeners.forEach(Runnable::run);
  }

  @Override
  public void partActivated(IWorkbenchPart part) {
    // A library file has no system, and the views stay with the model that uses it.
    Optional<OpenModel> activated =
        OpenModel.of(part).filter(open -> !LibraryFiles.isCopy(open.file()));
    if (activated.isPresent() && !activated.equals(model)) {
      model.ifPresent(left -> left.listeners().remove(onCheck));
      model = activated;
      model.get().listeners().add(onCheck);
      settings.clear();
      channel = Optional.empty();
      rebuild();
    }
  }

  @Override
  public void partBroughtToTop(IWorkbenchPart part) {
    partActivated(part);
  }

  @Override
  public void partOpened(IWorkbenchPart part) {
    OpenModel.of(part);
  }

  @Override
  public void partClosed(IWorkbenchPart part) {
    model = model.filter(open -> open.editor() != part);
    OpenModel.closed(part);
  }

  @Override
  public void partDeactivated(IWorkbenchPart part) {
    // The views keep the model until another is chosen.
  }
}
