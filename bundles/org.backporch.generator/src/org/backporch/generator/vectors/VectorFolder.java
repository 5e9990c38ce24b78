package org.backporch.generator.vectors;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backporch.generator.GeneratedFiles;
import org.backporch.generator.WrittenFiles;
import org.backporch.runtime.io.VectorSet;
import org.backporch.runtime.job.OutputGuard;

/** Keeps test vectors from replacing anything in their folder but earlier vectors. */
public final class VectorFolder {
  private static final String LIST = GeneratedFiles.USUAL_LIST + "-vectors.list";
  private static final int LONGEST_TESTBENCH = 1 << 22;
  private static final Pattern MODULE = Pattern.compile("\\\\(\\w+) device ");

  private final WrittenFiles written;
  private final List<String> names;

  public VectorFolder(Path folder, VectorSpec spec) throws IOException {
    written = new WrittenFiles(folder, LIST);
    names =
        Stream.concat(
                Stream.of("vectors.csv", "vectors.vcd", Testbench.NAME, VectorSet.MANIFEST),
                spec.channels().stream().map(channel -> VectorSpec.portOf(channel) + ".hex"))
            .toList();
    Optional<VectorSet> unlisted = VectorSet.in(folder).filter(any -> written.paths().isEmpty());
    if (unlisted.isPresent()) {
      // The first release kept no list, so its manifest must tell.
      unlisted.get().files().forEach(written::adopt);
      written.adopt(VectorSet.MANIFEST);
      if (isTestbenchOf(unlisted.get(), folder.resolve(Testbench.NAME))) {
        written.adopt(Testbench.NAME);
      }
    }
  }

  private static boolean isTestbenchOf(VectorSet set, Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > LONGEST_TESTBENCH) {
      return false;
    }
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\r", "");
    Matcher module = MODULE.matcher(text);
    return module.find()
        && text.equals(
            Testbench.of(
                new VectorSpec(
                    set.stimuli(),
                    set.responses(),
                    FixedPoint.parse(set.format()),
                    (int) set.number("latency"),
                    (int) set.number("tolerance"),
                    module.group(1)),
                (long) set.number("samples")));
  }

  /** Refuses where a file would be lost. */
  public void requireFree(OutputGuard guard) throws IOException {
    written.requireReplaceable(names, guard);
  }

  /** Once the vectors have been written. */
  public void record() throws IOException {
    written.record(names);
  }
}
