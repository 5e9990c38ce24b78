package org.backporch.workbench.views;

import java.util.Arrays;
import java.util.Optional;
import org.backporch.report.Capture;
import org.backporch.report.Probes;
import org.backporch.report.WaveformPlot;
import org.backporch.workbench.session.Session;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;

/** A waveform monitor, with a choice of channel and line. The spectrum follows its channel. */
public final class WaveformView extends FollowingView {
  private Combo channel;
  private Spinner line;
  private FigureCanvas canvas;

  @Override
  void fill(Composite parent) {
    Composite controls = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(controls);
    GridLayoutFactory.swtDefaults().numColumns(4).applyTo(controls);
    new Label(controls, SWT.NONE).setText("Channel");
    channel = new Combo(controls, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(channel);
    channel.addListener(SWT.Selection, event -> Session.CURRENT.watch(channel.getText()));
    new Label(controls, SWT.NONE).setText("Line");
    line = new Spinner(controls, SWT.BORDER);
    line.setValues(WaveformPlot.USUAL_LINE, 1, 625, 0, 1, 10);
    line.addListener(SWT.Selection, event -> update(Session.CURRENT));
    canvas = new FigureCanvas(parent);
  }

  @Override
  void update(Session session) {
    Optional<Capture> capture = session.capture();
    capture.ifPresent(
        run -> {
          String[] signals = Probes.signals(run.circuit()).toArray(String[]::new);
          if (!Arrays.equals(signals, channel.getItems())) {
            channel.setItems(signals);
          }
          channel.select(channel.indexOf(run.channel()));
          channel.setToolTipText(run.stimulus());
          line.setEnabled(run.circuit().scanning().isPresent());
          run.circuit()
              .scanning()
              .ifPresent(
                  raster -> line.setMaximum((int) Math.round(raster.linesPerFrame().toDouble())));
        });
    int chosen = line.getSelection();
    canvas.show(
        () -> capture.flatMap(run -> WaveformPlot.of(run, chosen)),
        capture.isEmpty() ? "Not run yet." : "It has no signal.");
  }
}
