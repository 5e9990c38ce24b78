package org.backporch.workbench.views;

import java.util.List;
import org.backporch.generator.Suite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The results of the last Test command. A double click goes to the expectation. */
public final class TestsView extends ViewPart {
  private Composite body;
  private Rows rows;

  @Override
  public void createPartControl(Composite parent) {
    body = parent;
    rows = new Rows(parent, List.of("Result", "Scenario", "Expectation", "Why"));
    setContentDescription("Model › Test runs the scenarios.");
  }

  public void list(List<Suite.Outcome> outcomes) {
    if (!body.isDisposed()) {
      long failed = outcomes.stream().filter(outcome -> outcome.failure().isPresent()).count();
      setContentDescription((outcomes.size() - failed) + " passed, " + failed + " failed");
      rows.show(
          outcomes.stream()
              .map(
                  outcome ->
                      new Rows.Row(
                          List.of(
                              outcome.failure().isEmpty() ? "passed" : "failed",
                              outcome.group(),
                              outcome.name(),
                              outcome.failure().orElse("")),
                          outcome.place(),
                          outcome.failure().isEmpty()))
              .toList());
    }
  }

  @Override
  public void setFocus() {
    body.setFocus();
  }
}
