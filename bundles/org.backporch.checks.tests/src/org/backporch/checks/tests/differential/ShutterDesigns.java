package org.backporch.checks.tests.differential;

import org.backporch.checks.tests.differential.Draft.Rewiring;

/** Shutters. {@code position} should be 0, 1 and 2 in turn, and delay the beam by as many steps. */
final class ShutterDesigns {
  private static final String[] FIELDS = {
    "channel field = clock(1 / (1 field), 1 field)",
    """
    channel half = clock(2 fH, 0.5 line)
    channel field = half when counter(half, raster.lines) == raster.lines - 1\
    """,
    "channel field = SyncGenerator().timing.field when since(never()) > 10 lines",
    """
    carrier slow = 1 / (1 field)
    channel field = rising(sin(slow) > 0) when since(never()) > 1 line\
    """
  };

  private static final String[] POSITIONS = {
    "channel position = mod(n, 3)",
    "channel position = counter(field, 3, start: 1)",
    "state position = 0 { on field: if position == 2 then 0 else position + 1 }",
    "state position = 0 { on field when wheel == colours - 1 and colours == 3: 0\n"
        + "  on field: mod(position + 1, 3) }"
  };

  private static final String[] WRONG_POSITIONS = {
    "channel position = mod(mod(n, wraps), 3)",
    "channel position = mod(-n, 3)",
    "channel position = mod(min(n, late), 3)",
    "channel position = mod(n + indicator(n >= late), 3)",
    "channel position = counter(field when toggle(field), 3)",
    "channel position = counter(field or delay(field, 100 lines), 3)",
    "channel position = if window(field, top, top + 12 lines) then 0 else mod(n, 3)",
    "channel position = if since(field) < top then 0 else mod(n, 3)",
    "channel position = min(mod(n, 3), 1)"
  };

  private static final String CARRIER = "carrier c = rate\n";

  /** These follow any step, rate and duty. */
  private static final String[] SMOOTH = {
    CARRIER + "output beam : logic = sin(c - position * step) > level",
    CARRIER + "output beam : logic = not (cos(c - position * step) <= level)",
    CARRIER + "output beam : logic = mod(c + 7 deg - position * step, 1 turn) < duty * 1 turn",
    CARRIER
        + """
        switch shift on position { case 0: 0 deg  case 1: step  case 2: 2 * step }
        output beam : logic = sin(c + 10 deg - shift) > level\
        """,
    CARRIER
        + """
        channel s = sin(c + 10 deg)
        const each = step / (1 turn) / rate
        switch b on position { case 0: s  case 1: delay(s, each)  case 2: delay(s, 2 * each) }
        output beam : logic = b > level\
        """,
    """
    channel line = clock(1 fH)
    output beam : logic = mod(since(line) * rate + 0.02 - position * step / (1 turn), 1) < duty\
    """,
    """
    carrier c = rate restart on clock(1 fH)
    output beam : logic = sin(c + 10 deg - position * step) > level\
    """
  };

  private static final String SIXTHS = "channel k = counter(clock(6 * rate), 6)\n";

  /** These always step by 120°. */
  private static final String[] COUNTED = {
    SIXTHS + "output beam : logic = mod(k - 2 * position, 6) < 6 * duty",
    SIXTHS
        + """
        function phase(by) = mod(k - by, 6) < 6 * duty
        output beam : logic =
          position == 0 and phase(0) or position == 1 and phase(2) or position == 2 and phase(4)\
        """,
    """
    channel begin = delay(clock(rate), (position + 1 / 4) / 3 / rate)
    output beam : logic = window(begin, 0, duty / rate)\
    """,
    """
    state k = 0 { on clock(1 fH): mod(-2 * position, 6)  on clock(6 * rate): mod(k + 1, 6) }
    output beam : logic = k < 6 * duty\
    """
  };

  /** What is wrong with a design. */
  private enum Fault {
    NONE,
    STEP,
    POSITION,
    RATE,
    DUTY
  }

  private ShutterDesigns() {}

  static String of(Draft draft) {
    return draft.oneIn(4) ? camera(draft) : primitives(draft);
  }

  private static String primitives(Draft draft) {
    Fault fault =
        draft.isRight()
            ? Fault.NONE
            : draft.oneOf(
                Fault.STEP, Fault.STEP, Fault.POSITION, Fault.POSITION, Fault.RATE, Fault.DUTY);
    int colours = draft.oneIn(4) ? 2 : 3;
    boolean counted = fault != Fault.STEP && draft.oneIn(3);
    String stepError = fault == Fault.STEP ? draft.signed(5, 60) : draft.signed(0, 0.9);
    return draft
        .imports("camera")
        .imports("timing")
        .let("alpha", draft.oneOf(40, 50, 64, 75, 100))
        .add("param sampleRate = " + draft.oneOf(18, 18, 24, counted ? 30 : 12) + " * alpha * 1 fH")
        .let("rate", "(alpha + " + (fault == Fault.RATE ? draft.real(0.25, 0.75) : 0) + ") * 1 fH")
        .let(
            "step", "120 deg + " + (fault == Fault.STEP || draft.oneIn(3) ? stepError : 0) + " deg")
        .let("colours", colours)
        .let("duty", colours == 3 != (fault == Fault.DUTY) ? "1 / 2" : "2 / 3")
        .let("level", "if duty == 1 / 2 then 0 else -1 / 2")
        .let("wraps", draft.oneOf(4, 8, 16, 32))
        .let("late", draft.whole(3, 30))
        .let("top", draft.whole(40, 250) + " lines")
        .addOneOf(FIELDS)
        .add("state n = 0 { on field: n + 1 }")
        .addOneOf("channel wheel = mod(n, colours)", "channel wheel = counter(field, colours)")
        .addOneOf(fault == Fault.POSITION ? WRONG_POSITIONS : POSITIONS)
        .addOneOf(counted ? COUNTED : SMOOTH)
        .add("require shutter(beam, wheel)")
        .system("Raster625");
  }

  private static String camera(Draft draft) {
    if (draft.oneIn(3)) {
      String error = draft.isRight() ? draft.signed(0, 1) : draft.signed(5, 40);
      return draft.shipped(
          "camera/three-colour.porch",
          new Rewiring("phaseStep = 120 deg", "phaseStep = 120 deg + " + error + " deg"));
    }
    String count = "on chain.field: mod(count + 1, 3)";
    String beam = "into < duty * 1 turn";
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring("case 2: 2 * step", "case 2: -step"),
                new Rewiring(count, "on chain.field: count + 1"),
                new Rewiring(beam, "into >= (1 - duty) * 1 turn"),
                new Rewiring("chain.phase - shift,", "chain.phase - shift + 60 deg,"))
            : draft.oneOf(
                new Rewiring("case 2: 2 * step", "case 2: step"),
                new Rewiring("chain.phase - shift,", "chain.phase + shift,"),
                new Rewiring(count, "on chain.field: mod(count + 1, 2)"),
                new Rewiring(count, "on chain.line: mod(count + 1, 3)"),
                new Rewiring(beam, "into < duty * 0.7 turn"),
                new Rewiring(
                    "fieldWave = 1 / lines of twiceLine", "fieldWave = 1 / lines of lineWave"),
                new Rewiring("shutterWave = 1 / 2 of third", "shutterWave = 0.501 of third"));
    return draft
        .copies("camera", change)
        .shipped(draft.oneOf("camera/three-colour.porch", "camera/gates.porch"));
  }
}
