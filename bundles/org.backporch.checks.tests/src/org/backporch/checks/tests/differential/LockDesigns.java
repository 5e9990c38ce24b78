package org.backporch.checks.tests.differential;

import org.backporch.checks.tests.differential.Draft.Rewiring;

/** Line-locked crystals. Trains start at {@code go}, which comes once in {@code every} lines. */
final class LockDesigns {
  /** A reference that locks to (m + offset) fH. {@code shaped(x)} gives a train its envelope. */
  private record Pattern(int every, String offset, String text) {}

  private static final String EACH_LINE = "channel go = line\n";

  private static final Pattern[] PATTERNS = {
    new Pattern(1, "0", EACH_LINE + "channel reference = shaped(sin(ring))"),
    new Pattern(
        2, "1 / 2", "channel go = line when mod(k, 2) == 0\nchannel reference = shaped(sin(ring))"),
    new Pattern(4, "1 / 4", "channel go = line when k == 0\nchannel reference = shaped(sin(ring))"),
    new Pattern(
        4, "-1 / 4", "channel go = line when k == 2\nchannel reference = shaped(cos(ring))"),
    new Pattern(
        1, "1 / 2", EACH_LINE + "channel reference = shaped(sin(ring)) * (1 - 2 * mod(k, 2))"),
    new Pattern(
        2,
        "-1 / 4",
        """
        channel go = line when mod(k, 2) == 0
        channel reference = if k < 2 then shaped(sin(ring)) else -shaped(sin(ring))\
        """),
    new Pattern(1, "1 / 4", EACH_LINE + "channel reference = shaped(sin(ring + k * 90 deg))"),
    new Pattern(
        1,
        "-1 / 4",
        EACH_LINE
            + """
            channel train = shaped(sin(ring))
            channel behind = delay(train, 5 / 4 / wanted)
            switch reference on k { case 0: train  case 1: behind  case 2: -train  case 3: -behind }\
            """)
  };

  private static final String[] ENVELOPES = {
    "function shaped(x) = if window(go, 0, 2.5 us) then 1 V * x else 0",
    "function shaped(x) = 1 V * x * indicator(window(go, 0, 10 / wanted))",
    "function shaped(x) = if since(go) < 3 us then 0.8 V * x else 0",
    "function shaped(x) = 1 V * exp(-since(go) / (2 us)) * x"
  };

  private static final String[] COUNTERS = {
    "state k = 0 { on line: mod(k + 1, 4) }",
    "state k = 3 { on line: if k == 3 then 0 else k + 1 }",
    "channel k = mod(counter(line, 16), 4)",
    """
    channel fast = toggle(line)
    channel k = indicator(fast) + 2 * indicator(toggle(line when fast))\
    """
  };

  /** Each slips by one line now and then, which spoils every pattern but the first. */
  private static final String[] WRONG_COUNTERS = {
    "channel k = mod(counter(line, raster.lines), 4)",
    "channel k = mod(counter(line, 4 * late * 78 + 1), 4)",
    "state k = 0 { on line when not window(clock(1 / (late * 1 field), 3 fields + 9 us), 0, 1"
        + " line): mod(k + 1, 4) }"
  };

  private static final String PRODUCT =
      "channel product = lowpass(reference * cos(crystal), 550 kHz, 0.9 us, 70 dB)\n";

  private static final String[] COMPARATORS = {
    PRODUCT + "state error = 0 { on compared: product / (pi * 1 V) }",
    PRODUCT + "state error = 0 { on compared: -product / (pi * 1 V) }",
    """
    channel product = lag(lag(reference * sin(crystal), 0.3 us), 0.3 us)
    state error = 0 { on compared: product / (pi * 1 V) }\
    """
  };

  private static final String[] WRONG_COMPARATORS = {
    PRODUCT + "state error = 0 { on compared: 0 * product / (1 V) }",
    PRODUCT + "state error = 0 { on delay(go, 55 us): product / (pi * 1 V) }",
    PRODUCT + "state error = 0 { on compared when false: product / (pi * 1 V) }",
    """
    channel product = lowpass(reference * cos(ring), 550 kHz, 0.9 us, 70 dB)
    state error = 0 { on compared: 0.01 * product / (pi * 1 V) }\
    """,
    """
    channel product = lowpass(1 V * sin(crystal) * cos(crystal), 550 kHz, 0.9 us, 70 dB)
    state error = 0 { on compared: product / (pi * 1 V) }\
    """
  };

  private static final String[] FILTERS = {
    """
    state memory : frequency = 0 {
      on compared: clamp(memory + error * (gain ^ 2 / 4 * 1 fH / every), -pull, pull)
    }
    channel control = clamp(memory + error * (gain * 1 fH / every), -pull, pull)\
    """,
    "channel control = clamp(error * (0.6 fH / every), -pull, pull)",
    "channel control = max(min(error * (0.5 fH / every), pull), -pull)"
  };

  /** What is wrong with a design. */
  private enum Fault {
    NONE,
    WANTED,
    COUNTER,
    COMPARATOR,
    PULL,
    LINE_RATE
  }

  private LockDesigns() {}

  static String of(Draft draft) {
    return draft.oneIn(3) ? shipped(draft) : primitives(draft);
  }

  private static String primitives(Draft draft) {
    Fault fault = draft.isRight() ? Fault.NONE : Fault.values()[draft.whole(1, 5)];
    Pattern pattern = PATTERNS[draft.whole(fault == Fault.COUNTER ? 1 : 0, PATTERNS.length - 1)];
    String beside = draft.oneOf("1 fH / 8", "25 Hz", "-60 Hz", "1 fH / 3");
    return draft
        .imports("linelock")
        .let(
            "wanted",
            "(%d + %s) * 1 fH + %s"
                .formatted(
                    draft.whole(220, 290), pattern.offset, fault == Fault.WANTED ? beside : "0"))
        .let("every", pattern.every)
        .let("gain", pattern.every == 1 ? draft.real(0.1, 0.3) : draft.real(0.3, 0.4))
        .let("detuning", draft.signed(40, 100) + " Hz")
        .let("pull", fault == Fault.PULL ? "abs(detuning) / 2" : draft.whole(200, 400) + " Hz")
        .let("late", draft.whole(2, 12))
        .add("channel line = clock(" + (fault == Fault.LINE_RATE ? "1.00002" : "1") + " fH)")
        .addOneOf(fault == Fault.COUNTER ? WRONG_COUNTERS : COUNTERS)
        .add("carrier ring = wanted restart on go")
        .addOneOf(ENVELOPES)
        .add(pattern.text)
        .add("channel compared = delay(go, 2.15 us)")
        .addOneOf(fault == Fault.COMPARATOR ? WRONG_COMPARATORS : COMPARATORS)
        .addOneOf(FILTERS)
        .add("carrier crystal = wanted + detuning + control")
        .add("require lineLock(reference, crystal, wanted)")
        .system(draft.oneOf("Raster625", "Raster525"));
  }

  private static String shipped(Draft draft) {
    String model =
        "carrier/"
            + draft.oneOf(
                "quadrature", "four-way", "push-pull-half", "push-pull-quarter", "divider");
    if (draft.oneIn(3)) {
      String detuning = draft.isRight() ? draft.signed(30, 200) : draft.signed(300, 900);
      return draft.shipped(
          model + ".porch", new Rewiring("detuning = 120 Hz", "detuning = " + detuning + " Hz"));
    } else if (!draft.isRight() && draft.oneIn(3)) {
      return miswired(draft);
    }
    String compared = "on compared: product / (pi * 1 V)";
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring("reference * cos(crystal)", "reference * sin(crystal)"),
                new Rewiring(compared, "on compared: -product / (4 V)"),
                new Rewiring("param cycles : number = 10", "param cycles : number = 14"),
                new Rewiring("then 1 V * sin(ring)", "then 0.8 V * cos(ring)"))
            : draft.oneOf(
                new Rewiring("source.pitch + detuning + control", "source.pitch + detuning"),
                new Rewiring(
                    "delay(source.start, 0.95 * source.length)", "delay(source.start, 30 us)"),
                new Rewiring("reference * cos(crystal)", "reference * 0 * cos(crystal)"),
                new Rewiring("+ detuning + control", "+ detuning + control / 4"),
                new Rewiring("+ detuning + control", "+ detuning + abs(control)"));
    return draft.copies("linelock", change).shipped(model + ".porch");
  }

  private static String miswired(Draft draft) {
    if (draft.oneIn(2)) {
      return draft.shipped(
          "carrier/four-way.porch",
          draft.oneOf(
              new Rewiring("case 3: -leading", "case 3: leading"),
              new Rewiring("counter(line, 4, start: 3)", "counter(line, 3)"),
              new Rewiring("wanted, 90 deg)", "wanted, -90 deg)")));
    }
    return draft
        .copies(
            "linelock",
            draft.oneOf(
                new Rewiring("toggle(line when fast,", "toggle(line,"),
                new Rewiring("toggle(line when fast,", "toggle(line when not fast,"),
                new Rewiring("case true: shifted(pushPull, pitch, step)", "case true: pushPull")))
        .shipped("carrier/quadrature.porch");
  }
}
