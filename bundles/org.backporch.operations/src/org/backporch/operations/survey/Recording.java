package org.backporch.operations.survey;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.TakenSignal;
import org.backporch.runtime.io.Unsettled;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Host;
import org.backporch.runtime.job.SignalFile;

/**
 * The start of a signal's file, in memory.
 *
 * @param binding with any coding that had to be guessed
 * @param samples in the file's own codes, or else in volts
 * @param rate in hertz, where the file or the user states it
 * @param cut whether the file goes on
 * @param account what was taken from a file that could be read in several ways
 */
public record Recording(
    Binding binding,
    float[] samples,
    OptionalDouble rate,
    boolean inCodes,
    boolean cut,
    Optional<String> account) {
  /** Enough to find the lines in, at any usual rate. */
  private static final int FIRST_LOOK = 1 << 21;

  private static final int MOST = 1 << 25;
  private static final int MOST_LINES_IN_FIELD = 313;

  /** With this scale, a sample is the file's own number. */
  private static final String AS_WRITTEN = "1V";

  /** About so many fields of it. Where the file does not say how it is coded, that is guessed. */
  public static Recording read(Binding binding, List<Binding> all, Host host, long fields) {
    return read(
        binding,
        all,
        host,
        start ->
            LineSearch.in(start)
                .map(
                    found ->
                        (int)
                            Math.min(
                                MOST,
                                found.start()
                                    + found.period()
                                        * MOST_LINES_IN_FIELD
                                        * Math.min(fields, MOST)))
                .orElse(MOST));
  }

  /** As many samples as another has. */
  public static Recording beside(Recording other, Binding binding, List<Binding> all, Host host) {
    return read(binding, all, host, start -> other.samples.length);
  }

  private static Recording read(
      Binding given, List<Binding> all, Host host, ToIntFunction<float[]> length) {
    boolean unscaled = !given.settings().has(FileOption.SCALE);
    boolean codes =
        unscaled && (SignalFile.holdsCodes(given) || given.settings().has(FileOption.CODES));
    try {
      return attempt(given, codes, all, host, length);
    } catch (Unsettled open) {
      boolean guessable = unscaled && !codes && SignalFile.canReread(given);
      try {
        if (guessable && open.option() == FileOption.CODES) {
          String wide = SignalFile.isVcd(given) ? "unsigned" : "s32";
          return Coding.guessed(
              attempt(given.with(FileOption.CODES, wide), true, all, host, length), given);
        } else if (guessable && open.option() == FileOption.SCALE) {
          return attempt(given, true, all, host, length);
        }
      } catch (IOException failure) {
        throw SignalFile.refusal(given, failure);
      }
      throw SignalFile.refusal(given, open);
    } catch (IOException failure) {
      throw SignalFile.refusal(given, failure);
    }
  }

  private static Recording attempt(
      Binding binding, boolean codes, List<Binding> all, Host host, ToIntFunction<float[]> length)
      throws IOException {
    try (SignalFile file = new SignalFile(host)) {
      TakenSignal taken =
          file.open(codes ? binding.with(FileOption.SCALE, AS_WRITTEN) : binding, all);
      SignalReader reader = taken.signal().reader();
      float[] samples = extended(new float[0], reader, FIRST_LOOK);
      if (samples.length == 0) {
        throw new IOException("it holds no samples");
      }
      boolean cut = false;
      if (samples.length == FIRST_LOOK) {
        int wanted = Math.max(FIRST_LOOK, length.applyAsInt(samples));
        samples = extended(samples, reader, wanted);
        cut = samples.length == wanted && reader.read(new float[1], 1) > 0;
      }
      boolean whole =
          codes || !binding.settings().has(FileOption.SCALE) && Coding.areWhole(samples);
      return new Recording(
          binding,
          samples,
          taken.signal().rate(),
          whole,
          cut,
          taken.account().filter(any -> !whole && taken.signal().rate().isPresent()));
    }
  }

  private static float[] extended(float[] start, SignalReader reader, int most) throws IOException {
    float[] block = new float[Simulator.BLOCK];
    float[] samples = start;
    int length = start.length;
    for (int read = block.length; read == block.length && length < most; length += read) {
      read = reader.read(block, Math.min(block.length, most - length));
      if (length + read > samples.length) {
        samples = Arrays.copyOf(samples, Math.min(most, 2 * length + block.length));
      }
      for (int i = 0; i < read; i++) {
        if (!Float.isFinite(block[i])) {
          throw new IOException("sample " + (length + i) + " is not a number");
        }
        samples[length + i] = block[i];
      }
    }
    return length == samples.length ? samples : Arrays.copyOf(samples, length);
  }

  /** With this rate, unless it has one. */
  public Recording atRate(double assumed) {
    return new Recording(
        binding, samples, OptionalDouble.of(rate.orElse(assumed)), inCodes, cut, account);
  }

  /** Gives the samples in volts. */
  public SignalReader reader(Scale scale) {
    return new SignalReader() {
      private int position;

      @Override
      public int read(float[] buffer, int count) {
        int given = Math.min(count, samples.length - position);
        for (int i = 0; i < given; i++) {
          buffer[i] = (float) ((samples[position + i] - scale.zero()) * scale.volts());
        }
        position += given;
        return given;
      }
    };
  }
}
