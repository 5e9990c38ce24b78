package org.backporch.workbench.views;

import java.util.Optional;
import org.backporch.report.InvariantRow;
import org.backporch.workbench.session.Session;
import org.eclipse.swt.widgets.Composite;

/** Each invariant with its value, limit and margin. */
public final class InvariantsView extends FollowingView {
  private Rows rows;

  @Override
  void fill(Composite parent) {
    rows = new Rows(parent, InvariantRow.HEADINGS);
  }

  @Override
  void update(Session session) {
    rows.show(
        session.design().stream()
            .flatMap(design -> design.invariants().stream())
            .map(row -> new Rows.Row(row.cells(), Optional.of(row.place()), row.holds()))
            .toList());
  }
}
