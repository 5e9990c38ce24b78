package org.backporch.workbench.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.backporch.report.Diagram;
import org.backporch.report.Schematic;
import org.backporch.workbench.session.Design;
import org.backporch.workbench.session.Places;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;

/** The block diagram. A click shows a part's source, and a double click opens its block. */
public final class DiagramView extends FollowingView {
  private final List<String> path = new ArrayList<>();
  private Link trail;
  private ScrolledComposite scroller;
  private FigureCanvas canvas;
  private Optional<Schematic> wanted = Optional.empty();
  private Optional<Diagram> shown = Optional.empty();

  @Override
  void fill(Composite parent) {
    trail = new Link(parent, SWT.NONE);
    GridDataFactory.fillDefaults().indent(8, 4).applyTo(trail);
    trail.addListener(
        SWT.Selection,
        event -> {
          path.subList(Integer.parseInt(event.text), path.size()).clear();
          update(Session.CURRENT);
        });
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    canvas = new FigureCanvas(scroller);
    scroller.setContent(canvas.control());
    canvas
        .control()
        .setToolTipText("Click a part for its source; double-click a block to open it.");
    canvas.control().addListener(SWT.MouseDown, event -> partAt(event).ifPresent(this::reveal));
    canvas
        .control()
        .addListener(
            SWT.MouseDoubleClick,
            event ->
                partAt(event)
                    .filter(part -> part.inside().isPresent())
                    .ifPresent(
                        part -> {
                          path.add(part.name());
                          update(Session.CURRENT);
                        }));
  }

  private Optional<Schematic.Part> partAt(Event event) {
    return shown.flatMap(diagram -> diagram.partAt(event.x, event.y, canvas.control().getSize().x));
  }

  /**
   * After the time of a double click: opening another file's source would change the diagram under
   * the pointer.
   */
  private void reveal(Schematic.Part part) {
    List<String> before = List.copyOf(path);
    trail
        .getDisplay()
        .timerExec(
            trail.getDisplay().getDoubleClickTime(),
            () -> {
              if (path.equals(before)) {
                Places.show(part.place());
              }
            });
  }

  @Override
  void update(Session session) {
    session
        .design()
        .map(Design::schematic)
        .ifPresent(
            system -> {
              Schematic at = system;
              StringBuilder text = new StringBuilder("<a href=\"0\">" + system.name() + "</a>");
              for (int depth = 0; depth < path.size(); depth++) {
                String name = path.get(depth);
                Optional<Schematic> inner =
                    at.parts().stream()
                        .filter(part -> part.name().equals(name))
                        .findFirst()
                        .flatMap(Schematic.Part::inside);
                if (inner.isEmpty()) {
                  path.subList(depth, path.size()).clear();
                } else {
                  at = inner.get();
                  text.append(" › <a href=\"" + (depth + 1) + "\">" + name + "</a>");
                }
              }
              trail.setText(text.toString());
              layOut(at);
            });
  }

  private void layOut(Schematic schematic) {
    wanted = Optional.of(schematic);
    Ui.then(
        CompletableFuture.supplyAsync(() -> new Diagram(schematic)),
        diagram -> {
          if (!scroller.isDisposed() && wanted.orElseThrow() == schematic) {
            shown = Optional.of(diagram);
            // It shrinks a little before it scrolls.
            scroller.setMinSize(
                diagram.width() * 4 / 5,
                diagram.heightAt(Math.max(diagram.width() * 4 / 5, scroller.getSize().x)));
            canvas.show(() -> Optional.of(diagram), "");
          }
        });
  }
}
