package org.backporch.generator.vectors;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.VectorSet;
import org.backporch.runtime.job.JobException;

/**
 * Streams a simulator's channels to CSV, VCD and hex files, all holding the same rounded values.
 */
public final class VectorWriter implements Closeable {
  /** How often a channel left the format, where it first did, and its largest magnitude. */
  public record Overflow(long count, long firstSample, double peak) {}

  private final Path folder;
  private final VectorSpec spec;
  private final Simulator simulator;
  private final Map<String, PendingFile> files = new LinkedHashMap<>();
  private final Map<String, Overflow> overflows = new TreeMap<>();
  private final long[] previous;

  public VectorWriter(Path folder, VectorSpec spec, Simulator simulator) {
    this.folder = folder;
    this.spec = spec;
    this.simulator = simulator;
    previous = new long[spec.channels().size()];
  }

  /** Rounds the inputs first, so that the model sees exactly what the device will. */
  public void advance(int count) {
    simulator
        .inputs()
        .forEach(
            (name, buffer) -> {
              for (int i = 0; i < count && spec.stimuli().contains(name); i++) {
                buffer[i] =
                    (float)
                        (code(name, buffer[i], simulator.position() + i) * spec.format().step());
              }
            });
    long first = simulator.position();
    simulator.advance(count);
    try {
      if (first == 0) {
        begin();
      }
      for (int i = 0; i < count; i++) {
        row(first + i, i);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private long code(String channel, double value, long sample) {
    if (Double.isNaN(value)) {
      throw new JobException("'" + channel + "' is not a number at sample " + sample);
    }
    long exact = spec.format().round(value);
    long code = spec.format().saturate(exact);
    if (code != exact) {
      overflows.merge(
          channel,
          new Overflow(1, sample, Math.abs(value)),
          (old, more) ->
              new Overflow(old.count + 1, old.firstSample, Math.max(old.peak, more.peak)));
    }
    return code;
  }

  private void begin() throws IOException {
    write("vectors.csv", "sample," + String.join(",", spec.channels()) + "\n");
    write("vectors.vcd", "$timescale 1 ps $end\n$scope module vectors $end\n");
    for (int index = 0; index < previous.length; index++) {
      write(
          "vectors.vcd",
          "$var wire "
              + spec.format().width()
              + " c"
              + index
              + " "
              + VectorSpec.portOf(spec.channels().get(index))
              + " $end\n");
    }
    write("vectors.vcd", "$upscope $end\n$enddefinitions $end\n");
  }

  private void row(long sample, int i) throws IOException {
    StringBuilder csv = new StringBuilder().append(sample);
    StringBuilder vcd = new StringBuilder(timeOf(sample));
    List<String> channels = spec.channels();
    for (int index = 0; index < channels.size(); index++) {
      String channel = channels.get(index);
      long code = code(channel, simulator.outputs().get(channel)[i], sample);
      long bits = spec.format().bits(code);
      csv.append(',').append(new BigDecimal(code * spec.format().step()).toPlainString());
      write(
          VectorSpec.portOf(channel) + ".hex",
          HexFormat.of().toHexDigits(bits, (spec.format().width() + 3) / 4) + "\n");
      if (sample == 0 || bits != previous[index]) {
        vcd.append('b').append(Long.toBinaryString(bits)).append(" c").append(index).append('\n');
      }
      previous[index] = bits;
    }
    write("vectors.csv", csv + "\n");
    write("vectors.vcd", vcd.toString());
  }

  private String timeOf(long sample) {
    return "#" + Math.round(sample * 1e12 / simulator.timing().sampleRate()) + "\n";
  }

  private void write(String file, String text) throws IOException {
    if (!files.containsKey(file)) {
      files.put(file, new PendingFile(folder.resolve(file)));
    }
    files.get(file).stream().write(text.getBytes(StandardCharsets.UTF_8));
  }

  public Map<String, Overflow> overflows() {
    return Collections.unmodifiableMap(overflows);
  }

  /** Adds the testbench and the manifest, and gives every file its name. */
  public void commit(String manifest) throws IOException {
    write("vectors.vcd", timeOf(simulator.position()));
    write(Testbench.NAME, Testbench.of(spec, simulator.position()));
    write(VectorSet.MANIFEST, manifest);
    for (PendingFile file : files.values()) {
      file.commit();
    }
  }

  @Override
  public void close() throws IOException {
    for (PendingFile file : files.values()) {
      file.close();
    }
  }
}
