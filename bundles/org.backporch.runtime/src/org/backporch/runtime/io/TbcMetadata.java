package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** What {@code NAME.tbc.json} says about the samples beside it. */
public final class TbcMetadata {
  private static final String VIDEO = "/videoParameters/";
  private static final int MOST_PARAMETERS = 1000;
  private static final int WIDEST = 8192;
  private static final int HIGHEST_CODE = 0xFFFF;

  private final Map<String, String> parameters = new HashMap<>();
  private final BitSet firstFields = new BitSet();
  private final TbcSystem system;
  private final int width;
  private final int fields;
  private final double sampleRate;
  private final double codesPerVolt;
  private final double blanking;
  private int listed;

  public TbcMetadata(InputStream json) throws IOException {
    JsonScanner.scan(Texts.reader(json), this::note);
    // Older files say only whether they are PAL.
    String title =
        parameters.getOrDefault(
            "system",
            "true".equals(parameters.get("isSourcePal"))
                ? "PAL"
                : parameters.containsKey("isSourcePal") ? "NTSC" : "");
    system =
        TbcSystem.titled(title)
            .orElseThrow(
                () ->
                    new IOException(
                        "its system is " + Texts.quoted(title) + ", not PAL, NTSC or PAL-M"));
    width = (int) number("fieldWidth", 64, WIDEST);
    number("fieldHeight", system.height(), system.height());
    fields =
        parameters.containsKey("numberOfSequentialFields")
            ? (int) number("numberOfSequentialFields", 0, Integer.MAX_VALUE)
            : listed;
    sampleRate =
        "true".equals(parameters.get("isSubcarrierLocked"))
            ? system.statedRate()
            : width * system.lineRate();
    double black = number("black16bIre", 0, HIGHEST_CODE);
    double white = number("white16bIre", black + 1, 2 * HIGHEST_CODE);
    // Tape decoders may widen the range by one share at each end, and leave the samples as they
    // are.
    if (Math.abs(black / system.blackCode() + white / system.whiteCode() - 2) < 1e-6) {
      black = system.blackCode();
      white = system.whiteCode();
    }
    // Black at the nominal blanking code means a source without set-up.
    double setUp = black == system.blankingCode() ? 0 : system.setUp();
    blanking =
        parameters.containsKey("blanking16bIre")
            ? number("blanking16bIre", 0, white - 1)
            : black - (white - black) * setUp / (1 - setUp);
    codesPerVolt = (white - blanking) / system.whiteVolts();
  }

  private void note(String path, String text) {
    if (path.equals("/fields/[]/isFirstField")) {
      firstFields.set(listed++, text.equals("true"));
    } else if (path.startsWith(VIDEO) && parameters.size() < MOST_PARAMETERS) {
      parameters.put(path.substring(VIDEO.length()), text);
    }
  }

  private double number(String name, double least, double most) throws IOException {
    String text = parameters.get(name);
    if (text == null) {
      throw new IOException("its videoParameters give no " + name);
    }
    double value = CsvRows.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "its %s is %s, but must be from %.0f to %.0f",
              name,
              Texts.quoted(text),
              least,
              most));
    }
    return value;
  }

  public TbcSystem system() {
    return system;
  }

  /** Composite video or luminance. */
  public RatedSignal video(InputStream samples) {
    return signal(samples, blanking);
  }

  /** The companion {@code NAME_chroma.tbc}. */
  public RatedSignal chroma(InputStream samples) {
    return signal(samples, SampleCoding.MIDDLE);
  }

  private RatedSignal signal(InputStream samples, double zero) {
    return new RatedSignal(
        new TbcReader(samples, this, zero, codesPerVolt), OptionalDouble.of(sampleRate));
  }

  int width() {
    return width;
  }

  int fields() {
    return fields;
  }

  /** Fields count from 0. Beyond the list they alternate. */
  boolean isFirstField(int field) {
    if (field < listed) {
      return firstFields.get(field);
    }
    return (listed == 0 || !firstFields.get(listed - 1)) == ((field - listed) % 2 == 0);
  }
}
