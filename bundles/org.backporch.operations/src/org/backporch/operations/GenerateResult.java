package org.backporch.operations;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backporch.language.finding.Finding;

/**
 * What a generator made.
 *
 * @param files text by path below the folder, with {@code /} between the parts
 * @param subject what they are, to follow "Wrote"
 * @param findings the generator's own. The files are written even if one is an error
 */
public record GenerateResult(Map<String, String> files, String subject, List<Finding> findings) {
  public GenerateResult {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
    findings = List.copyOf(findings);
  }

  public boolean passed() {
    return findings.stream().noneMatch(Finding::isError);
  }
}
