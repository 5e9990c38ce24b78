package org.backporch.checks.tests.differential;

import org.backporch.checks.tests.differential.Draft.Rewiring;

/** Tapped lines. The signal goes from {@code video} to {@code x}, to {@code sum}, to outer. */
final class TapDesigns {
  private static final String[] AHEAD = {
    "channel x = video",
    "channel x = video",
    "channel x = lowpass(video, 4.2 MHz, 0.5 us)",
    "channel x = lag(video, 30 ns)",
    "channel x = network(video, [1], [1, 1.4, 1], at: 5 MHz)",
    "channel x = delay(video, 1.3 us) * -6 dB",
    "channel x = video - 0.3 V",
    "channel x = video * (if toggle(clock(1 fH)) then 1 else 1 / 2)",
    "channel x = clamp(video, -2 V, 2 V)"
  };

  private static final String[] BEHIND = {
    "channel outer = sum",
    "channel outer = sum",
    "channel outer = -2 * sum",
    "channel outer = lowpass(sum, 5 MHz, 0.4 us)",
    "channel outer = bandpass(sum, 1 MHz, 5 MHz, 1 us)",
    "channel outer = delay(sum, 333 ns)",
    "channel outer = min(sum, 5 V)"
  };

  /** The first and last taps of each are {@code span} apart. */
  private static final String[] LINES = {
    "channel sum = (x + delay(x, span)) / 2",
    "channel sum = weight * delay(x, lead) + (1 - weight) * delay(x, lead + span)",
    "channel sum = x - delay(delay(x, weight * span), (1 - weight) * span)",
    """
    delay line on x { tap a after lead  tap b after span / 2  tap c after span / 2 }
    channel sum = a / 2 - b + c / 2\
    """,
    """
    channel first = (x + delay(x, span / 2)) / 2
    channel sum = (first + delay(first, span / 2)) / 2\
    """,
    """
    const long = true
    switch last on long { case true: delay(x, span)  case false: delay(x, span / 3) }
    channel sum = (x + last) / 2\
    """,
    """
    channel spare = delay(x, span + 200 ns)
    channel sum = x + delay(x, span) + spare - spare\
    """,
    "channel sum = lowpass(x, 5 MHz, 0.4 us) + lowpass(delay(x, span), 5 MHz, 0.4 us)",
    "channel sum = x + clamp(delay(x, span), -3 V, 3 V)"
  };

  /** Each spoils a right span. */
  private static final String[] FAULTS = {
    "channel sum = (x + delay(x, span)) / 2 + weight / 2 * delay(x, span + stray + 1 / (2 * fsc))",
    "channel sum = (delay(x, stray) + delay(x, span)) / 2",
    "channel sum = x + delay(delay(x, span), stray)",
    "channel last = delay(x, span)\nchannel sum = x + delay(x, span - stray) + last - last",
    "channel sum = x + 0 * delay(x, span)",
    "channel sum = x + (if anyBetween(0, 1) > 0.9 then delay(x, span + stray) else delay(x, span))",
    "channel sum = max(x, -3 V) + min(delay(x, span + stray), 3 V)",
    """
    channel last = delay(x, span + stray)
    assume last = delay(x, span)
    channel sum = (x + last) / 2\
    """,
    """
    switch last on counter(clock(1 / (1 field)), 4) == 3 {
      case false: delay(x, span)
      case true: delay(x, span + stray)
    }
    channel sum = (x + last) / 2\
    """,
    "channel sum = x + varyingDelay(x, span + stray, 2 us)",
    "channel sum = x + lowpass(delay(x, span), 5 MHz, stray + 1 / fsc)"
  };

  private TapDesigns() {}

  static String of(Draft draft) {
    return switch (draft.whole(0, 7)) {
      case 0 -> shipped(draft);
      case 1 -> transversal(draft);
      default -> delays(draft);
    };
  }

  private static String delays(Draft draft) {
    int n = draft.whole(2, 5);
    boolean spoilt = !draft.isRight() && draft.oneIn(2);
    String error = draft.isRight() || spoilt ? draft.signed(0, 0.015) : draft.signed(0.055, 0.09);
    // At 18 MHz a small error is less than the monitor resolves, so it could not be the judge.
    String coarsest = draft.isRight() ? "18 MHz" : "27 MHz";
    draft
        .add("param sampleRate = " + draft.oneOf("27 MHz", "50 MHz", "54 MHz", coarsest))
        .let("fsc", draft.oneOf("455/2 fH", "4.43361875 MHz", "3 MHz"))
        .let("n", !draft.isRight() && !spoilt && draft.oneIn(8) ? 1 : n)
        .let("span", "n / (2 * fsc) * (1 + " + error + ")")
        .let("stray", draft.real(0.38, 0.52) + " / (2 * fsc)")
        .let("weight", draft.real(0.3, 0.7))
        .let("lead", draft.real(0, 900) + " ns");
    return around(draft.addOneOf(spoilt ? FAULTS : LINES));
  }

  /** At four samples a cycle, N is half the number of samples. */
  private static String transversal(Draft draft) {
    int samples = 2 * draft.whole(2, 5) - (draft.isRight() ? 0 : 1);
    String chain = "previous(".repeat(samples) + "x" + ")".repeat(samples);
    String weights = "0, ".repeat(draft.whole(0, 3)) + "0.5, " + "0, ".repeat(samples - 1) + "0.5";
    return around(
        draft
            .add("param sampleRate = 910 fH")
            .let("fsc", "455/2 fH")
            .addOneOf(
                "channel sum = transversal(x, [" + weights + "])",
                "channel sum = transversal(x, [" + weights + ", 0, 0])",
                "channel sum = (x + " + chain + ") / 2"));
  }

  private static String around(Draft draft) {
    return draft
        .imports("peaking")
        .add("input video : voltage")
        .add("assume video = anyBetween(0, 0.7 V)")
        .addOneOf(AHEAD)
        .addOneOf(BEHIND)
        .add("require tapSpacing(video, outer, fsc)")
        .system("Raster525");
  }

  /** N is 3 for 419 ns in all, and 4 for 559 ns. */
  private static String shipped(Draft draft) {
    String model = "peaking/four-tap.porch";
    if (draft.oneIn(2)) {
      String tap = draft.oneOf("t1", "t2", "t3");
      int time =
          draft.isRight()
              ? draft.oneOf(139, 279) + draft.whole(-6, 6)
              : draft.oneOf(draft.whole(75, 125), draft.whole(153, 262));
      return draft.shipped(model, new Rewiring(tap + " = 140 ns", tap + " = " + time + " ns"));
    }
    String outer = "firstWeight * a + lastWeight * d";
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring(outer, "lastWeight * (d - a) + a"),
                new Rewiring(outer, "firstWeight * a + lastWeight * delay(c, t3)"),
                new Rewiring("tap a after lead", "tap a after lead + 170 ns"))
            : draft.oneOf(
                new Rewiring(outer, "firstWeight * b + lastWeight * c"),
                new Rewiring(outer, "firstWeight * d + lastWeight * d"),
                new Rewiring(outer, "firstWeight * a + lastWeight * previous(d)"),
                new Rewiring("tap c after t2", "tap c after t2 / 2"));
    return draft.copies("peaking", change).shipped(model);
  }
}
