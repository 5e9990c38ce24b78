package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The names of the three files that make up a time-base-corrected capture. */
record TbcFiles(Path video, Path chroma, Path metadata, boolean namedByChroma) {
  private static final String CHROMA = "_chroma";

  static TbcFiles of(Binding binding) throws IOException {
    if (binding.isPipe()) {
      throw new IOException("a .tbc file needs its JSON beside it, which a pipe cannot carry");
    }
    String name = binding.path().toString();
    int dot =
        name.toLowerCase(Locale.ROOT).endsWith(".tbc") ? name.lastIndexOf('.') : name.length();
    boolean byChroma = name.substring(0, dot).endsWith(CHROMA);
    String stem = name.substring(0, byChroma ? dot - CHROMA.length() : dot);
    String extension = name.substring(dot);
    return new TbcFiles(
        Path.of(stem + extension),
        Path.of(stem + CHROMA + extension),
        Path.of(stem + extension + ".json"),
        byChroma);
  }
}
