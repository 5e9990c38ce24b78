package org.backporch.workbench.views;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.language.quantity.Quantity;
import org.backporch.report.Probes;
import org.backporch.workbench.session.Session;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Tries other values of a system's parameters, without changing its file. */
public final class ParametersView extends FollowingView {
  private ScrolledComposite scroller;
  private Composite form;
  private Optional<Path> file = Optional.empty();
  private Map<String, Text> fields = Map.of();

  @Override
  void fill(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    form = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(form);
    scroller.setContent(form);
  }

  @Override
  void update(Session session) {
    session
        .design()
        .ifPresent(
            design -> {
              Map<String, Quantity> values = design.verdict().constants();
              List<String> names =
                  design.verdict().parameters().stream()
                      .filter(values::containsKey)
                      .sorted(Comparator.comparing(Probes::depth).thenComparing(name -> name))
                      .toList();
              if (!file.equals(Optional.of(design.file()))
                  || !fields.keySet().equals(Set.copyOf(names))) {
                file = Optional.of(design.file());
                Arrays.stream(form.getChildren()).forEach(Control::dispose);
                fields = new HashMap<>();
                names.forEach(name -> fields.put(name, fieldFor(name, session)));
                form.layout();
                scroller.setMinHeight(form.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
              }
              fields.forEach((name, field) -> field.setMessage(values.get(name).toString()));
            });
  }

  private Text fieldFor(String name, Session session) {
    new Label(form, SWT.NONE).setText(name);
    Text field = new Text(form, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
    field.setText(session.settings().getOrDefault(name, ""));
    field.setToolTipText("A value with its unit. Leave it empty for the model's own.");
    field.addListener(SWT.Modify, event -> session.set(name, field.getText()));
    return field;
  }
}
