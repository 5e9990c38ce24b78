package org.backporch.language.finding;

import java.util.Locale;

/** How much a finding matters. Only errors fail a check. */
public enum Severity {
  ERROR,
  WARNING,
  INFO;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
