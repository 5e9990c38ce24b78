package org.backporch.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.Predictions;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Ui;
import org.backporch.workbench.views.TestsView;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;

/** Runs the model's suite, and lists each result as it comes. */
public final class TestHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    design()
        .ifPresent(
            design ->
                show("tests")
                    .map(TestsView.class::cast)
                    .ifPresent(
                        view -> {
                          List<Suite.Outcome> outcomes = new ArrayList<>();
                          view.list(List.of());
                          Job.create(
                                  "Testing " + design.schematic().name(),
                                  (ICoreRunnable)
                                      monitor -> {
                                        SubMonitor progress = SubMonitor.convert(monitor);
                                        List<Finding> untestable = new ArrayList<>();
                                        Suite suite =
                                            new Suite(
                                                Predictions.plan(design.verdict(), untestable),
                                                List.of());
                                        Stream.concat(
                                                untestable.stream()
                                                    .map(
                                                        finding ->
                                                            new Suite.Outcome(
                                                                "prediction",
                                                                finding.code(),
                                                                Optional.of(finding.message()),
                                                                Optional.of(finding.place()))),
                                                suite.run(CompiledSimulator::of, true))
                                            .forEach(
                                                outcome -> {
                                                  progress.setWorkRemaining(10).split(1);
                                                  outcomes.add(outcome);
                                                  List<Suite.Outcome> known = List.copyOf(outcomes);
                                                  Ui.later(() -> view.list(known));
                                                });
                                      })
                              .schedule();
                        }));
  }
}
