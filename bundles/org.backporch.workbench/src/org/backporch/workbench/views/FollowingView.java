package org.backporch.workbench.views;

import org.backporch.workbench.session.Session;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;

/** A view that follows the session. */
abstract class FollowingView extends ViewPart {
  private final Runnable listener =
      () -> {
        setContentDescription(Session.CURRENT.notice());
        update(Session.CURRENT);
      };
  private Composite body;

  abstract void fill(Composite parent);

  abstract void update(Session session);

  @Override
  public final void createPartControl(Composite parent) {
    body = parent;
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    fill(parent);
    Control[] parts = parent.getChildren();
    GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(parts[parts.length - 1]);
    Session.CURRENT.listeners().add(listener);
    listener.run();
  }

  @Override
  public final void setFocus() {
    body.setFocus();
  }

  @Override
  public final void dispose() {
    Session.CURRENT.listeners().remove(listener);
    super.dispose();
  }
}
