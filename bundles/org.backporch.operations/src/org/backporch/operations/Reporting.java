package org.backporch.operations;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.report.Capture;
import org.backporch.report.HtmlReport;
import org.backporch.report.Probes;
import org.backporch.report.Schematic;
import org.backporch.runtime.kernel.VectorSupport;

/** Carries out {@link Operations#report}. */
final class Reporting {
  private Reporting() {}

  static ReportResult run(ReportRequest request, Context context) {
    Chosen chosen = Chosen.of(request.system().forced(), context);
    Verdict verdict = chosen.verdict();
    Circuit circuit = Capture.subjectOf(verdict);
    Map<String, String> signals =
        Probes.signals(circuit).stream().collect(Collectors.toMap(name -> name, name -> name));
    Optional<String> channel = request.channel().map(name -> chosen.named(signals, name, "signal"));
    VectorSupport.expect(0);
    Capture capture = capture(circuit, channel, context);
    return new ReportResult(
        HtmlReport.of(Schematic.of(verdict.system()), verdict, capture, request.line()),
        verdict.findings(),
        context.guard());
  }

  static Capture capture(Circuit circuit, Optional<String> channel, Context context) {
    return new Capture(
        circuit, channel, context::compile, share -> context.worked("running", share));
  }
}
