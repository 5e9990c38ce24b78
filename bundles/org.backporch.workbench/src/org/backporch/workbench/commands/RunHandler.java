package org.backporch.workbench.commands;

import org.backporch.report.Probes;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Session;

/** Runs the model now, and shows its picture or else its waveform. */
public final class RunHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    design()
        .ifPresent(
            design -> {
              Session.CURRENT.simulate(0);
              show(
                  Probes.pictures(design.verdict().circuit().orElseThrow()).isEmpty()
                      ? "waveform"
                      : "picture");
            });
  }
}
