package org.backporch.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.operations.ConformResult;
import org.backporch.operations.InspectResult;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.text.TextFiles;

/**
 * What is said of a signal, for people. The model's lines are left out: the fault is in the signal.
 */
final class SignalText {
  private SignalText() {}

  static String of(InspectResult result) {
    Stream<Stream<String>> parts =
        Stream.of(
            result.description().entrySet().stream()
                .map(line -> String.format("%-11s %s", line.getKey(), line.getValue())),
            causes(result.findings()),
            Stream.of(result.verdict()),
            result.commands().isEmpty()
                ? Stream.empty()
                : Stream.concat(
                    Stream.of("To repeat it:"),
                    result.commands().stream().map(line -> "  " + line)));
    return parts
        .map(SignalText::lines)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  static String of(ConformResult result, boolean margins) {
    List<Measurement> measured =
        result.measurements().stream().filter(each -> each.count() > 0).toList();
    long departures = result.findings().stream().filter(Finding::isError).count();
    long causes = result.causes().stream().filter(SignalFinding::isError).count();
    String summary =
        TextFindings.counted(measured.size(), "expectation")
            + " measured: "
            + TextFindings.counted(departures, "departure")
            + (causes > 0 && causes < departures
                ? ", with " + TextFindings.counted(causes, "cause")
                : "");
    return lines(
        Stream.of(
                measured.stream().filter(any -> margins).map(SignalText::margin),
                causes(result.causes()),
                result.omissions().stream()
                    .map(omitted -> line(omitted.severity(), omitted.message(), omitted.code())),
                Stream.of(summary))
            .flatMap(part -> part));
  }

  private static String margin(Measurement each) {
    return each.subject()
        + each.mean().map(mean -> " averages " + mean + ", and").orElse("")
        + " must be "
        + each.allowed()
        + "; "
        + each.failures()
        + " of "
        + each.count()
        + " fail ["
        + each.expected().code()
        + "]";
  }

  private static Stream<String> causes(List<SignalFinding> findings) {
    return findings.stream()
        .flatMap(
            cause ->
                Stream.concat(
                    Stream.of(line(cause.severity(), cause.message(), cause.code())),
                    cause.consequences().stream()
                        .map(each -> "  - " + each.message() + " [" + each.code() + "]")));
  }

  private static String line(Severity severity, String message, String code) {
    return severity + ": " + message + " [" + code + "]";
  }

  private static String lines(Stream<String> lines) {
    return lines.map(line -> TextFiles.printable(line) + "\n").collect(Collectors.joining());
  }
}
