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
      setContentDescription(Suite.Outcome.summary(outcomes));
      rows.show(
          outcomes.stream()
              .map(
                  outcome ->
                      new Rows.Row(
                          List.of(outcome.result(), outcome.group(), outcome.name(), outcome.why()),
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
