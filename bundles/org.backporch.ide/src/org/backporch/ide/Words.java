package org.backporch.ide;

import java.util.List;

/** The language's own words, for completion and colouring. */
public final class Words {
  public static final List<String> RESERVED =
      List.of(
          "import", "raster", "on", "if", "then", "else", "when", "and", "or", "not", "true",
          "false");
  static final List<String> DEFINITIONS =
      List.of("import", "system", "block", "function", "const", "raster", "type");
  static final List<String> STATEMENTS =
      List.of(
          "param",
          "const",
          "input",
          "output",
          "channel",
          "drive",
          "state",
          "switch",
          "delay line on",
          "control period",
          "carrier",
          "ratio",
          "block",
          "function",
          "assume",
          "require",
          "waive",
          "scenario",
          "expect",
          "inject");

  private Words() {}
}
