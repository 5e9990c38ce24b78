package org.backporch.workbench.views;

import java.util.Optional;
import java.util.function.Supplier;
import org.backporch.circuit.Circuit;
import org.backporch.report.Capture;
import org.backporch.report.Figure;
import org.backporch.report.PictureFigure;
import org.backporch.report.ResponsePlot;
import org.backporch.report.SpectrumPlot;
import org.backporch.report.TimingPlot;
import org.backporch.report.Vectorscope;
import org.backporch.runtime.picture.Frame;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.swt.widgets.Composite;

/** The views that are one figure and nothing else. The view's id says which. */
public final class PlotView extends FollowingView {
  private FigureCanvas canvas;

  public boolean showsFigure() {
    return canvas.showsFigure();
  }

  @Override
  void fill(Composite parent) {
    canvas = new FigureCanvas(parent);
  }

  @Override
  void update(Session session) {
    Optional<Capture> capture = session.capture();
    Optional<Circuit> circuit = session.design().flatMap(design -> design.verdict().circuit());
    Optional<Frame> frame = capture.flatMap(run -> run.pictures().values().stream().findFirst());
    switch (getSite().getId().substring(Ui.ID.length() + 1)) {
      case "picture" ->
          show(
              session,
              () -> frame.map(shown -> new PictureFigure("picture", shown)),
              "puts out no picture");
      case "vectorscope" -> show(session, () -> frame.map(Vectorscope::new), "puts out no picture");
      case "timing" ->
          show(
              session,
              () -> capture.flatMap(TimingPlot::of),
              "has no logic that switches by lines or fields");
      case "spectrum" -> show(session, () -> capture.flatMap(SpectrumPlot::of), "has no signal");
      default -> show(session, () -> circuit.flatMap(ResponsePlot::of), "has no linear path");
    }
  }

  private void show(Session session, Supplier<Optional<Figure>> maker, String lack) {
    canvas.show(
        maker,
        session
            .capture()
            .map(run -> run.circuit().name() + " " + lack + ".")
            .orElse("Not run yet."));
  }
}
