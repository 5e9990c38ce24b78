package org.backporch.ide.reference;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.backporch.language.finding.Code;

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
    A `require` or an `expect` with `as my-code` reports under its own code, as those in [Conformance](conformance.md) do.

    | Code | Severity | Meaning |
    |---|---|---|
    """
        + Arrays.stream(Code.values())
            .map(code -> "| `" + code + "` | " + code.severity() + " | " + code.meaning() + " |\n")
            .collect(Collectors.joining());
  }
}
