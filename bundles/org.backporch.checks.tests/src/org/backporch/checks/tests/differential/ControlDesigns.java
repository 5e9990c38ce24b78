package org.backporch.checks.tests.differential;

import org.backporch.checks.tests.differential.Draft.Rewiring;

/** Control periods. {@code h} counts half lines from the start of field blanking. */
final class ControlDesigns {
  private static final String[] TIMINGS = {
    """
    channel half = clock(2 fH)
    state h = halves - 1 { on half: mod(h + 1, halves) }
    channel start = half when h == halves - 1\
    """,
    """
    channel half = clock(2 fH, 1 us)
    state left = 0 { on half: if left == 0 then halves - 1 else left - 1 }
    channel h = halves - 1 - left
    channel start = half when left == 0\
    """,
    """
    channel half = clock(2 fH)
    channel start = clock(1 / (1 field))
    state h = 0 { on start: 0  on half: h + 1 }\
    """,
    """
    channel half = clock(2 fH)
    channel ones = counter(half, 25, start: 24)
    channel upper = counter(half when ones == 24, halves / 25, start: halves / 25 - 1)
    channel h = 25 * upper + ones
    channel start = half when h == halves - 1\
    """,
    """
    carrier master = 2 fH
    channel half = rising(sin(master - 1 deg) > 0)
    channel h = counter(half, halves, start: halves - 1)
    channel start = half when h == halves - 1\
    """,
    """
    channel half = once(0) or delay(half, 0.5 line)
    state h = halves - 1 { on half when h >= halves - 1: 0  on half: h + 1 }
    channel start = half when h == halves - 1\
    """,
    """
    channel timing = SyncGenerator().timing
    channel half = timing.line or timing.midLine
    channel h = mod(timing.halfLine + raster.syncPulses, halves)
    channel start = rising(timing.fieldBlanking) when since(never()) > 1 line\
    """
  };

  /** Each is true from half line {@code a} until {@code b}. */
  private static final String[] GATES = {
    "channel gate = h >= a and h < b",
    "channel gate = mod(h - a, halves) < b - a",
    "channel gate = abs(h - (a + b - 1) / 2) < (b - a) / 2",
    "channel gate = window(start, a / 2 * 1 line, b / 2 * 1 line)",
    "channel gate = window(delay(start, a / 2 * 1 line), 0, (b - a) / 2 * 1 line)",
    "state gate = false { on half when h == a - 1: true  on half when h == b - 1: false }",
    "channel gate = toggle(half when (h == a - 1 or h == b - 1))",
    """
    state run = 0 { on half when h == a - 1: b - a  on half: max(run - 1, 0) }
    channel gate = run > 0\
    """,
    """
    state begun = false { on start: true }
    channel gate = begun and since(start) > a / 2 * 1 line and since(start) < b / 2 * 1 line\
    """,
    "channel gate = lag(indicator(h >= a and h < b), 2 us) > 1 / 2",
    "channel gate = delay(h >= a - 2 and h < b - 2, 1 line)",
    """
    carrier ramp = 1 / (1 field) restart on start
    channel gate = f > 0 and ramp > a / halves * 1 turn and ramp < b / halves * 1 turn\
    """
  };

  private static final String[] SOUND = {
    "channel wanted = gate",
    "channel wanted = gate",
    "channel wanted = gate and counter(start, every) == 0",
    "channel wanted = gate and mod(f, every) != 1",
    "channel wanted = gate and window(half, 3 us, 20 us)",
    "channel wanted = gate and (toggle(start) or h < b - 2)",
    "input enabled : logic\nchannel wanted = gate and enabled",
    "channel wanted = gate and h < b - anyBetween(0, 2)",
    "channel wanted = gate or h == halves + far",
    "channel wanted = gate and noise(1) > 0",
    "channel wanted = window(delay(start, (a + mod(f, 3)) / 2 * 1 line), 0, 1 line)"
  };

  private static final String[] FAULTS = {
    "channel wanted = gate or h >= b and h < blanked + over",
    "channel wanted = gate or h >= synced - over and h < a",
    "channel wanted = gate or h == far and window(half, 10 us, 10 us + glitch)",
    "channel wanted = gate or h == far and since(half) > 7 us and since(half) < 7 us + glitch",
    "channel wanted = gate or mod(f, every) == every - 1 and h > a and h < far",
    "channel wanted = gate or f >= late",
    "channel wanted = gate or h == far and noise(1) > 3",
    "channel wanted = gate or mod(f, every) == 1 and mod(f, every + 1) == 2 and h == far",
    "channel wanted = delay(gate, (blanked - b + over) / 2 * 1 line)",
    "channel wanted = window(delay(start, (a + 2 * mod(f, 20)) / 2 * 1 line), 0, 1 line)",
    "channel wanted = gate or f == late and h == far",
    "channel wanted = gate or toggle(start) and h >= b and h <= blanked",
    "channel wanted = window(clock(1 / (1 field + over / 2 * 1 line)), a / 2 * 1 line, b / 2 * 1"
        + " line)",
    "channel wanted = window(clock(1 / (1 field - over / 2 * 1 line)), a / 2 * 1 line, b / 2 * 1"
        + " line)",
    "channel wanted = h >= a and h < b + f",
    "input test : logic\nchannel wanted = gate or test and h == far",
    "channel wanted = h >= a and h < anyBetween(b, blanked + over)",
    "channel wanted = mod(h, 256) >= a and mod(h, 256) < b",
    "channel wanted = lag(indicator(gate), 10 lines) > 0.01",
    """
    state wanted = false {
      on rising(gate): true
      on falling(gate) when counter(start, every) != every - 1: false
    }\
    """
  };

  private ControlDesigns() {}

  static String of(Draft draft) {
    return switch (draft.whole(0, 7)) {
      case 0 -> encoder(draft);
      case 1 -> generator(draft);
      default -> primitives(draft);
    };
  }

  private static String primitives(Draft draft) {
    boolean european = !draft.oneIn(3);
    int a = draft.whole(20, 28);
    draft
        .imports("timing")
        .add("param sampleRate = " + draft.oneOf("16 MHz", "13.5 MHz", "4 MHz", "910 fH"))
        .let("halves", "raster.lines")
        .let("blanked", european ? 50 : 40)
        .let("synced", european ? 15 : 18)
        .let("a", a)
        .let("b", draft.whole(a + 4, european ? 49 : 39))
        .let("every", draft.whole(2, 12))
        .let("late", draft.whole(2, 40))
        .let("over", draft.whole(1, 6))
        .let("far", draft.whole(60, 500))
        .let("glitch", draft.real(0.6, 5) + " us")
        .addOneOf(TIMINGS)
        .addOneOf(GATES)
        .add("state f = 0 { on start: f + 1 }")
        .add("channel sync = h < synced");
    if (!draft.isRight() && draft.oneIn(12)) {
      draft
          .add("channel blanking = h < blanked + 20")
          .add("channel wanted = h >= a and h < blanked + over");
    } else {
      draft
          .addOneOf("channel blanking = h < blanked", "channel blanking = not (h > blanked - 1)")
          .addOneOf(draft.isRight() ? SOUND : FAULTS);
    }
    return draft
        .add("control period p = wanted within blanking after sync")
        .system(european ? "Raster625" : "Raster525");
  }

  /** The sync block ends with line 5, and field blanking with line 22. */
  private static String encoder(Draft draft) {
    String model = "secam/encoder.porch";
    if (draft.oneIn(2)) {
      Rewiring lines = new Rewiring("controlLines = 9", "controlLines = " + length(draft));
      Rewiring start = new Rewiring("controlStart = 7", "controlStart = " + start(draft));
      return draft.shipped(model, draft.oneOf(lines, start));
    }
    String period = "due and intoPeriod < norm.controlLines";
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring(period, "not (intoPeriod >= norm.controlLines or not due)"),
                new Rewiring(period, "due and intoPeriod <= norm.controlLines"),
                new Rewiring("mod(timing.lineInField -", "mod(timing.number -"))
            : draft.oneOf(
                new Rewiring(period, "due and intoPeriod < 2 * norm.controlLines"),
                new Rewiring(period, period + " or timing.number == " + draft.whole(30, 300)),
                new Rewiring("lineInField - norm.controlStart", "lineInField + norm.controlStart"),
                new Rewiring("round(raster.lines / raster.fields))", "256)"));
    return draft.copies("sequential", change).shipped(model);
  }

  private static int length(Draft draft) {
    return draft.isRight() ? draft.whole(3, 15) : draft.whole(17, 30);
  }

  private static int start(Draft draft) {
    return draft.isRight()
        ? draft.whole(7, 13)
        : draft.oneOf(draft.whole(1, 5), draft.whole(15, 200));
  }

  private static String generator(Draft draft) {
    String count = "mod(number, raster.lines) + 1 }";
    String blanking = "halfLine < blankedHalves or";
    Rewiring change =
        draft.isRight()
            ? draft.oneOf(
                new Rewiring(count, "if number == raster.lines then 1 else number + 1 }"),
                new Rewiring("state number = raster.lines { on", "state number = 100 { on"),
                new Rewiring(blanking, "halfLine < blankedHalves - 2 or"),
                new Rewiring("clock(1 fH, -lead)", "clock(1 fH, 3 us)"))
            : draft.oneOf(
                new Rewiring(count, "mod(number, raster.lines - " + draft.whole(1, 3) + ") + 1 }"),
                new Rewiring(count, "mod(number, 512) + 1 }"),
                new Rewiring("clock(1 fH, -lead)", "clock(1.002 fH, -lead)"),
                new Rewiring(blanking, "halfLine < blankedHalves / 2 or"),
                new Rewiring(
                    "halfLine < 2 * raster.syncPulses", "halfLine < 4 * raster.syncPulses"),
                new Rewiring("mod(sinceSync, round(halves / 2))", "mod(sinceSync, 300)"));
    return draft
        .copies("timing", change)
        .let("first", draft.whole(7, 9))
        .let("last", draft.whole(14, 20))
        .add("channel t = SyncGenerator().timing")
        .add("control period p = t.lineInField >= first and t.lineInField <= last")
        .add("  within t.fieldBlanking after t.syncBlock")
        .system("Raster625");
  }
}
