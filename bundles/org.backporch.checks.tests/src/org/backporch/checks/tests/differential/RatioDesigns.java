package org.backporch.checks.tests.differential;

import org.backporch.checks.tests.differential.Draft.Rewiring;

/** FM recorders. {@code wave} is the chroma carrier, which should be {@code fm} over {@code n}. */
final class RatioDesigns {
  private static final String[] LEVELS = {
    "channel y = video",
    "channel y = video",
    "channel y = lowpass(video, 2 MHz, 1 us)",
    "channel y = clamp(video, 0.1 V, 0.6 V)",
    "channel y = lag(video, 0.2 us)",
    "channel y = 0.7 V - delay(video, 1 line)"
  };

  private static final String SINE = "\nchannel wave = sin(c)";
  private static final String COUNTED = "channel edge = rising(sin(fm) > 0)\n";
  private static final String FILTERED = "\nchannel wave = lowpass(square, 1.3 * top / n, 1 us)";

  private static final String[] DIVIDERS = {
    "ratio c = 1 / n of fm" + SINE,
    "ratio twice = 2 of fm\nratio c = 1 / (2 * n) of twice" + SINE,
    "carrier c = pitch / n" + SINE,
    "carrier c = pitch / n\nchannel wave = sin(c + 70 deg) + 0.1 * sin(2 * c)",
    "carrier c = pitch / (2 * n)\nchannel wave = 2 * sin(c) * cos(c)",
    "carrier c = pitch / (2 * n)\nchannel wave = sin(2 * c)",
    "carrier c = pitch / n\nchannel wave = sin(fm - (n - 1) * c)",
    "carrier c = black / n + y * (slope / n)" + SINE,
    "carrier c = transversal(pitch, [0.25, 0.5, 0.25]) / n" + SINE,
    "carrier c = (black + delay(y, 100 ns) * slope) / n" + SINE,
    "ratio c = 1 / n of fm\nchannel wave = if sin(c) > 0 then 1 else -1",
    COUNTED + "channel square = indicator(counter(edge, n) == 0) - 1 / n" + FILTERED,
    COUNTED
        + "state k = 0 { on edge: if k == 0 then n - 1 else k - 1 }\n"
        + "channel square = indicator(k < n / 2)"
        + FILTERED,
    """
    channel edge = rising(sin(fm) > 0) or falling(sin(fm) > 0)
    channel square = indicator(toggle(edge when counter(edge, n) == 0)) - 1 / 2\
    """
        + FILTERED,
    """
    ratio c = 1 / n of fm
    carrier crystal = 10 MHz
    channel up = bandpass(2 * sin(c) * sin(crystal), 10 MHz, 15 MHz, 1 us, 60 dB)
    channel wave = lowpass(2 * up * sin(crystal), 6 MHz, 0.5 us, 60 dB)\
    """
  };

  private static final String[] FAULTS = {
    "ratio c = 1 / (n + off) of fm" + SINE,
    "carrier c = pitch" + SINE,
    "carrier c = pitch / n\ncarrier own = 1.1 MHz\nchannel wave = 0.15 * sin(c) + sin(own)",
    "carrier c = pitch / n\ncarrier own = 200 kHz\nchannel wave = sin(c + own)",
    "carrier c = pitch / (2 * n + 1)\nchannel wave = sin(2 * c)",
    "carrier c = (black + top) / 2 / n" + SINE,
    "carrier c = pitch / n + off * 400 kHz" + SINE,
    "carrier c = (black + y * slope * (1 - 2 * off)) / n" + SINE,
    "carrier c = (top - y * slope) / n" + SINE,
    "carrier c = transversal(pitch, [0.5, 0.5 + off / 4]) / n" + SINE,
    "carrier c = (black + network(y, [0, 1], [1, 1], at: 50 kHz) * slope) / n" + SINE,
    "carrier c = (black + delay(y, late) * slope) / n" + SINE,
    "carrier c = (black + lag(y, 4 * late) * slope) / n" + SINE,
    "carrier c = (black + min(y, 0.4 V) * slope) / n" + SINE,
    "carrier c = (black + y * y / (0.7 V) * slope) / n" + SINE,
    "carrier c = (black + anyBetween(0, 0.7 V) * slope) / n" + SINE,
    "carrier hum = 5 kHz\ncarrier c = pitch / n + off * 400 kHz * sin(hum)" + SINE,
    "carrier c = pitch / (if y > 0.45 V then n + 1 else n)" + SINE,
    "carrier c = pitch / (n + indicator(counter(clock(50 Hz), 4) == 3))" + SINE,
    COUNTED
        + "channel square = indicator(mod(counter(edge, 8 * n + 1), n) == 1) - 1 / n"
        + FILTERED,
    COUNTED
        + "channel square = indicator(counter(edge, n + 1) == 0 and y > 0.4 V\n"
        + "  or counter(edge, n) == 0 and y <= 0.4 V)"
        + FILTERED
  };

  private RatioDesigns() {}

  static String of(Draft draft) {
    return draft.oneIn(4) ? recorder(draft) : primitives(draft);
  }

  private static String primitives(Draft draft) {
    return draft
        .imports("recording")
        .add("param sampleRate = " + draft.oneOf("48 MHz", "54 MHz", "64 MHz"))
        .let("n", draft.whole(2, 4))
        .let("black", draft.real(4, 6) + " MHz")
        .let("top", "black + " + draft.real(0.8, 1.5) + " MHz")
        .let("slope", "(top - black) / (0.7 V)")
        .let("off", draft.signed(0.1, 0.45))
        .let("late", draft.whole(30, 130) + " us")
        .add("input video : voltage")
        .add("assume video = anyBetween(0, 0.7 V)")
        .addOneOf(LEVELS)
        .add("channel pitch = black + y * slope")
        .add("carrier fm = pitch")
        .addOneOf(draft.isRight() ? DIVIDERS : FAULTS)
        .addOneOf(
            "output luma = 1 V * sin(fm)",
            "output luma = delay(0.6 V * cos(fm), 0.5 us)",
            "output luma = clamp(3 V * sin(fm), -1 V, 1 V)")
        .addOneOf(
            "output chroma = 0.2 V * wave",
            "output chroma = -0.3 V * delay(wave, 0.3 us)",
            "output chroma = anyBetween(0.1 V, 0.3 V) * wave")
        .add("require integerRatio(luma, chroma)")
        .system("Raster625");
  }

  private static String recorder(Draft draft) {
    String divider = "ratio divided = 1 / norm.ratio of fm";
    String own = "carrier divided = (norm.fmBlack + norm.slope * %s) / norm.ratio";
    if (draft.oneIn(3)) {
      Rewiring change =
          draft.isRight()
              ? new Rewiring("fmBlack = 5 MHz", "fmBlack = " + draft.real(4.8, 5.4) + " MHz")
              : new Rewiring("param ratio = 3", "param ratio = " + draft.real(3.1, 3.9));
      return draft.shipped("recording/mixer.porch", change);
    }
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring(divider, own.formatted("luma")),
                new Rewiring(divider, "ratio divided = 1 / (norm.ratio + 1) of fm"),
                new Rewiring("norm.fmPeak * sin(fm)", "norm.fmPeak * cos(fm)"),
                new Rewiring(
                    "norm.fmBlack + norm.slope * luma", "norm.fmWhite - norm.slope * luma"))
            : draft.oneOf(
                new Rewiring(divider, own.formatted("luma / 2")),
                new Rewiring(divider, own.formatted("delay(luma, 1 line)")),
                new Rewiring(divider, own.formatted("lag(luma, 1 ms)")),
                new Rewiring(divider, "ratio divided = 0.3 of fm"),
                new Rewiring("mixed(raised, crystal, 0,", "mixed(raised, second, 0,"),
                new Rewiring(
                    "then fixed else divided\n",
                    "then fixed else divided + fixed2\n" + "  carrier fixed2 = 150 kHz\n"));
    return draft
        .copies("recording", change)
        .add("param sampleRate = 48 MHz")
        .add("input composite : voltage")
        .add("output recorded = MixerRecorder(composite, FmNorm(5 MHz, 6 MHz)).recorded")
        .system("Raster625");
  }
}
