package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of the files that make up a capture from tape or disc.
 *
 * @param metadata the names that it may have, the best first. JSON is written under the last
 * @param paired whether the video is luminance alone, by its name
 */
record CaptureFiles(
    Path video, Optional<Path> chroma, List<Path> metadata, boolean namedByChroma, boolean paired) {
  private static final Pattern TBC_PAIR = Pattern.compile("(?is)(.*)\\.(tbc)([yc])");
  private static final Pattern TBC = Pattern.compile("(?s)(.*?)(_chroma)?((?i:\\.tbc))?");
  private static final Pattern CVBS =
      Pattern.compile("(?is)(.*?)(?:\\.(?:composite|cvbs|([yc])))?");

  static CaptureFiles of(Binding binding, FileFormat format) throws IOException {
    if (binding.isPipe()) {
      throw new IOException(
          "a ."
              + format.extension()
              + " file needs its metadata beside it, which a pipe cannot carry");
    }
    String name = binding.path().toString();
    Matcher pair = TBC_PAIR.matcher(name);
    if (format == FileFormat.CVBS) {
      Matcher parts = matched(CVBS, name);
      List<Path> metadata = List.of(Path.of(parts.group(1) + ".meta"));
      return parts.group(2) == null
          ? new CaptureFiles(binding.path(), Optional.empty(), metadata, false, false)
          : pairOf(parts.group(1) + ".", parts.group(2), metadata);
    } else if (pair.matches()) {
      String stem = pair.group(1) + "." + pair.group(2);
      return pairOf(
          stem,
          pair.group(3),
          Stream.of("y.db", ".db", "y.json", ".json").map(end -> Path.of(stem + end)).toList());
    }
    Matcher parts = matched(TBC, name);
    String extension = Objects.toString(parts.group(3), "");
    String video = parts.group(1) + extension;
    return new CaptureFiles(
        Path.of(video),
        Optional.of(Path.of(parts.group(1) + "_chroma" + extension)),
        List.of(Path.of(video + ".db"), Path.of(video + ".json")),
        parts.group(2) != null,
        false);
  }

  private static Matcher matched(Pattern anyName, String name) {
    Matcher parts = anyName.matcher(name);
    if (!parts.matches()) {
      throw new IllegalStateException(anyName + " should match any name");
    }
    return parts;
  }

  private static CaptureFiles pairOf(String stem, String letter, List<Path> metadata) {
    boolean upper = Character.isUpperCase(letter.charAt(0));
    return new CaptureFiles(
        Path.of(stem + (upper ? "Y" : "y")),
        Optional.of(Path.of(stem + (upper ? "C" : "c"))),
        metadata,
        letter.equalsIgnoreCase("c"),
        true);
  }

  Path json() {
    return metadata.get(metadata.size() - 1);
  }

  /** Files of another capture that would be read with this one's JSON, or in its place. */
  Stream<Path> rivals() {
    String stem = json().toString().replaceFirst("\\.json$", "");
    return Stream.concat(
        metadata.stream().filter(name -> !name.equals(json())),
        Stream.of(Path.of(paired ? stem : stem + "y")));
  }

  /** Every name that belongs to the capture. */
  Stream<Path> all() {
    return Stream.of(Stream.of(video), chroma.stream(), metadata.stream()).flatMap(paths -> paths);
  }
}
