package org.backporch.cli;

import java.nio.file.Path;
import java.util.List;
import org.backporch.language.finding.Finding;

/** The forms in which findings are written. */
enum FindingsFormat {
  TEXT,
  JSON,
  SARIF,
  JUNIT;

  /** The files are those that were checked; none where only the findings themselves are wanted. */
  String render(List<Finding> findings, List<Path> files) {
    return switch (this) {
      case TEXT -> TextFindings.render(findings, files.size());
      case JSON -> JsonFindings.plain(findings);
      case SARIF -> JsonFindings.sarif(findings);
      case JUNIT -> JunitFindings.render(findings, files);
    };
  }
}
