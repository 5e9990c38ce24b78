package org.backporch.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.backporch.generator.Suite;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.operations.ConformRequest;
import org.backporch.operations.Operations;
import org.backporch.operations.SystemChoice;
import org.backporch.operations.TestRequest;
import org.backporch.runtime.job.Binding;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.OperationJob;
import org.backporch.workbench.session.Ui;
import org.backporch.workbench.views.TestsView;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;

/** Test, Prove and Conform. Each lists its results in the Tests view. */
public final class TestHandler extends ModelHandler {
  /** By the last part of the command's id. */
  private enum Command {
    TEST,
    PROVE,
    CONFORM
  }

  @Override
  void act(OpenModel model, String command) {
    Command asked = Command.valueOf(verbOf(command).toUpperCase(Locale.ROOT));
    Optional<SystemChoice> system = system();
    Optional<List<Binding>> signals =
        system.flatMap(any -> asked == Command.CONFORM ? signals(model) : Optional.of(List.of()));
    signals
        .flatMap(any -> show("tests"))
        .map(TestsView.class::cast)
        .ifPresent(view -> start(asked, system.get(), signals.get(), view));
  }

  private static Optional<List<Binding>> signals(OpenModel model) {
    InputDialog dialog =
        new InputDialog(
            model.editor().getSite().getShell(),
            "Backporch",
            "The signal, as CHANNEL=FILE, or nothing for the system's own:",
            "",
            text ->
                text.isBlank() || text.matches("[^=]+=.+")
                    ? null
                    : "Write it as composite=tape.s16");
    if (dialog.open() != Window.OK) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(dialog.getValue().strip())
            .filter(text -> !text.isEmpty())
            .map(Binding::parse)
            .map(
                given ->
                    new Binding(
                        given.channel(), model.file().resolveSibling(given.file()).toString()))
            .toList());
  }

  private static void start(
      Command asked, SystemChoice system, List<Binding> signals, TestsView view) {
    List<Suite.Outcome> outcomes = new ArrayList<>();
    Consumer<Suite.Outcome> list =
        outcome -> {
          outcomes.add(outcome);
          List<Suite.Outcome> known = List.copyOf(outcomes);
          Ui.later(() -> view.list(known));
        };
    view.list(List.of());
    new OperationJob(
            "Testing " + system.name().orElseThrow(),
            operations -> atEnd(operations, asked, system, signals).forEach(list))
        .onTest(list)
        .schedule();
  }

  /** A suite's own tests are told as they end. */
  private static Stream<Suite.Outcome> atEnd(
      Operations operations, Command asked, SystemChoice system, List<Binding> signals) {
    return switch (asked) {
      case TEST ->
          operations.test(TestRequest.of(system)).findings().stream()
              .filter(Finding::isError)
              .map(
                  finding ->
                      outcome("check", finding.code(), finding.place(), Optional.of(finding)));
      case PROVE ->
          operations.prove(system).proofs().stream()
              .map(
                  proof ->
                      outcome(
                          proof.evidence().level().toString(),
                          proof.summary(),
                          proof.place(),
                          proof.finding()));
      case CONFORM ->
          operations
              .conform(ConformRequest.of(system, signals.toArray(Binding[]::new)))
              .measurements()
              .stream()
              .map(TestHandler::outcome);
    };
  }

  private static Suite.Outcome outcome(Measurement measured) {
    return new Suite.Outcome(
        measured.expected().code(),
        measured.subject() + " is " + measured.allowed(),
        measured.finding().filter(Finding::isError).map(Finding::message),
        Optional.of(measured.expected().origin().place()),
        Optional.of("not measured").filter(any -> measured.count() == 0));
  }

  private static Suite.Outcome outcome(
      String group, String name, Place place, Optional<Finding> failure) {
    return new Suite.Outcome(group, name, failure.map(Finding::message), Optional.of(place));
  }
}
