package org.backporch.ide.reference;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.backporch.language.finding.Code;
import org.backporch.operations.diagnosis.SignalCode;

/** The reference page of finding codes, in Markdown. */
public final class FindingsPage {
  private FindingsPage() {}

  public static String text() {
    return """
    # Findings

    This page is the output of `backporch reference findings`.

    A finding has a stable code, a severity, a place and, where they exist, the computed and the allowed value. A fault inside
    a library block is shown where your model uses the block. Checks run in stages (syntax, names, wiring, invariants), and a
    stage runs only when those before it are clean.

    `waive CODE because "…"` turns a finding from the enclosing block into a note. It has no effect while the wiring is broken.
    A `require` or an `expect` with `as my-code` reports under its own code, as those for [signals](#signals) do.

    | Code | Severity | Meaning |
    |---|---|---|
    """
        + Arrays.stream(Code.values())
            .map(code -> "| `" + code + "` | " + code.severity() + " | " + code.meaning() + " |\n")
            .collect(Collectors.joining())
        + """

        ## Signals

        [`inspect`](inspect.md) and `conform` give these. In the `broadcast` profile a departure is an error. The third column says
        what it is in the `television` profile, whose limits are ours. Short of such a limit, or on under a quarter of the lines,
        it is a warning.

        | Code | Meaning | For a set | Likely causes |
        |---|---|---|---|
        """
        + Arrays.stream(SignalCode.values())
            .map(
                code ->
                    "| `"
                        + code
                        + "` | "
                        + code.meaning()
                        + " | "
                        + code.onASet()
                        + " | "
                        + code.likelyCauses()
                        + " |\n")
            .collect(Collectors.joining());
  }
}
