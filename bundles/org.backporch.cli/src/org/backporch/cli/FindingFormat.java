package org.backporch.cli;

/** The ways in which a command can print its findings. */
enum FindingFormat {
  TEXT,
  JSON,
  SARIF,
  JUNIT
}
