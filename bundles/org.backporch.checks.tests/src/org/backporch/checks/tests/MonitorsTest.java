package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.backporch.circuit.Circuit;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.monitor.Watch;
import org.backporch.generator.monitor.Watched;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.monitor.Breach;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each monitor measures, on designs whose figures follow from their text. */
class MonitorsTest {
  static final float[] SILENCE = new float[1];

  private static final String RECOVERED =
      """
      import standard.timing
      system S on Raster625 {
        input composite : voltage
        channel t = SyncSeparator(composite).timing
        control period p = t.lineInField >= 7 and t.lineInField <= %d
          within t.fieldBlanking after t.syncBlock
      }\
      """;

  private static final String SHUTTER =
      """
      import standard.camera
      system S on Raster625 {
        param sampleRate = 12 * 40 fH
        channel field = clock(50 Hz, 20 ms)
        channel wheel = counter(field, 3)
        carrier c = 40 fH
        channel beam = %s
        require shutter(beam, wheel)
      }\
      """;

  private static final String COLOURED =
      """
      import standard.recording
      import standard.timing
      system S on Raster625 {
        param sampleRate = 27 MHz
        input scene : picture
        channel camera = Camera(scene, SyncGenerator().timing)
        channel pitch = 5 MHz + lag(camera.green, 0.2 us) * 1 MHz
        carrier fm = pitch
        carrier c = %s
        channel u = lowpass(camera.blue - camera.green, 0.5 MHz, 1 us)
        channel v = lowpass(camera.red - camera.green, 0.5 MHz, 1 us)
        require integerRatio(sin(fm), u * sin(c) + v * cos(c))
      }\
      """;

  private static final String DIVIDER =
      """
      import standard.recording
      system S on Raster625 {
        param sampleRate = %s MHz
        carrier fm = 5.5 MHz + tone(1 kHz, 1) * 0.5 MHz
        channel k = counter(rising(sin(fm) > 0), %d)
        require integerRatio(sin(fm), indicator(%s))
      }\
      """;

  /** Runs in blocks of uneven length, on the test card and on a signal that is repeated. */
  static Reading watch(String model, double fields, float[] signal) {
    Circuit circuit = Models.forced(Models.check(model));
    Watched watched = Watched.of(circuit, circuit.claims().get(0));
    Watch watch = watched.watches().get(0);
    Simulator simulator =
        CompiledSimulator.of(SimulatorSource.of(watched.circuit(), watched.probes()).forShortRun())
            .start();
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.card()));
    Monitor monitor = watch.start();
    Random lengths = new Random(1);
    long samples = (long) Math.ceil(fields * Job.samplesIn(1, simulator.timing()));
    while (simulator.position() < samples) {
      int count = 1 + lengths.nextInt(Simulator.BLOCK);
      for (Map.Entry<String, float[]> input : simulator.inputs().entrySet()) {
        for (int i = 0; i < count; i++) {
          input.getValue()[i] = signal[(int) ((simulator.position() + i) % signal.length)];
        }
      }
      simulator.advance(count);
      monitor.observe(simulator, count);
    }
    return watch.read(monitor);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h < 18 | BROKEN | comes before a field sync block",
        "h >= 43 and h < 48 and since(never()) < 2 fields | HELD | but none in the last"
      })
  void controlPeriodThatIsEarlyOrHasStoppedIsTold(String gate, Reading.State state, String words) {
    String model =
        """
        system S on Raster625 {
          channel h = counter(clock(2 fH), 625)
          control period p = %s within h < 50 after h >= 25 and h < 40
        }
        """;
    Reading reading = watch(model.formatted(gate), 12, SILENCE);
    assertEquals(state, reading.state());
    assertTrue(reading.text().contains(words), reading.text());
  }

  static void assertHeld(Reading reading) {
    assertEquals(Reading.State.HELD, reading.state(), reading.text());
  }

  static Breach only(String code, Reading reading) {
    assertEquals(
        List.of(code), reading.breaches().stream().map(Breach::code).toList(), reading.text());
    return reading.breaches().get(0);
  }

  static float[] noise() {
    Random random = new Random(2);
    float[] volts = new float[100_003];
    for (int i = 0; i < volts.length; i++) {
      volts[i] = (float) (0.3 * random.nextGaussian());
    }
    return volts;
  }

  @ParameterizedTest
  @CsvSource({"0, 16", "123456, 16", "200000, 16.004"})
  void recoveredTimingMayLockInAndKeepItsOwnClock(int start, double megahertz) {
    float[] signal = Arrays.copyOf(SharedSignals.read("mono625_16M"), 2_200_000);
    if (megahertz != 16) {
      signal = SharedSignals.resampled(signal, 16, megahertz);
    }
    // Line 22 is the last whole line of field blanking, in either field.
    assertHeld(watch(RECOVERED.formatted(22), 6, Arrays.copyOfRange(signal, start, signal.length)));
  }

  @Test
  void recoveredTimingIsStillJudged() {
    Reading reading = watch(RECOVERED.formatted(25), 6, SharedSignals.read("mono625_16M"));
    assertEquals(23, only("control-period-outside-blanking", reading).moment().line() % 313);
  }

  @Test
  void aPeriodThatNeverComesIsNotMeasured() {
    assertEquals(Reading.State.NOT_MEASURED, watch(RECOVERED.formatted(6), 4, SILENCE).state());
  }

  @Test
  void colourAndItsAbsenceDoNotMoveTheRatio() {
    assertHeld(watch(COLOURED.formatted("pitch / 3"), 1, SILENCE));
  }

  @Test
  void aWrongRatioShowsThroughColour() {
    Breach breach = only("carrier-ratio", watch(COLOURED.formatted("pitch / 3.4"), 1, SILENCE));
    assertEquals(3, breach.allowed().value());
  }

  @Test
  void aCounterWhoseEdgesStickToTheSamplesIsRight() {
    String model =
        """
        import standard.recording
        system S on Raster625 {
          param sampleRate = 64 MHz
          carrier fm = 5.339 MHz
          channel k = toggle(rising(sin(fm) > 0))
          require integerRatio(sin(fm), lowpass(indicator(k), 4 MHz, 1 us))
        }\
        """;
    assertHeld(watch(model, 0.1, SILENCE));
  }

  @Test
  void aCounterThatSlipsIsFound() {
    String model =
        """
        import standard.recording
        system S on Raster625 {
          param sampleRate = 48 MHz
          carrier fm = 5 MHz
          channel k = counter(rising(sin(fm) > 0), 25)
          require integerRatio(sin(fm), lowpass(indicator(mod(k, 3) == 1), 2.4 MHz, 1 us))
        }\
        """;
    assertEquals(25 / 8.0, only("carrier-ratio", watch(model, 0.1, SILENCE)).found().value(), 0.02);
  }

  @ParameterizedTest
  @CsvSource({"3, 100", "3, 256", "3, 1024", "2, 101", "4, 254"})
  void aRareSlipAddsUp(int ratio, int wrapsAt) {
    String model = DIVIDER.formatted(54, wrapsAt, "mod(k, " + ratio + ") == 0");
    only("carrier-ratio", watch(model, 0.25, noise()));
  }

  @ParameterizedTest
  @CsvSource({"13.5", "16", "17.73", "27"})
  void aDividerIsRightAtALowSampleRate(double megahertz) {
    assertHeld(watch(DIVIDER.formatted(megahertz, 4, "k < 2"), 0.25, noise()));
  }

  /** A sample is 30°, so each of these beams is out by a whole sample in some field. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(c - wheel * 119 deg) > 0",
        "mod(c - wheel * 121 deg, 1 turn) < 180 deg",
        "sin(c - wheel * 121 deg) > 0 and since(field) > 20 lines",
        "sin(c - wheel * 119 deg) > 0 and window(clock(1 fH), 10.5 us, 62 us)",
        "sin(c - counter(clock(1 fH) when window(field, 5 lines, 6 lines), 3) * 120 deg) > 0"
      })
  void aCoarseOrBlankedBeamIsNoBreach(String beam) {
    assertHeld(watch(SHUTTER.formatted(beam), 5, SILENCE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "and not window(clock(1 fH), 20 us, 32 us)",
        "and since(clock(1 fH)) < 50 us",
        "and since(clock(1 fH)) > 18 us",
        "or since(clock(1 fH)) > 55 us"
      })
  void aBeamMustRunThroughThePicture(String fault) {
    only(
        "shutter-duty",
        watch(SHUTTER.formatted("sin(c - wheel * 120 deg) > 0 " + fault), 2, SILENCE));
  }

  @Test
  void aRestartedBeamStillNeedsWholeCycles() {
    String beam = "mod(since(clock(1 fH)) * 40.3 fH - wheel / 3, 1) < 0.5";
    Breach breach = only("shutter-line-lock", watch(SHUTTER.formatted(beam), 2, SILENCE));
    assertTrue(breach.text().contains("a line must hold a whole number"), breach.text());
  }

  @Test
  void aSmoothBeamIsTimedBetweenSamples() {
    Reading reading = watch(SHUTTER.formatted("sin(c - wheel * 125 deg) > 0"), 2, SILENCE);
    assertEquals(125, 360 * only("shutter-phase-step", reading).found().value(), 0.5);
  }

  @Test
  void oneWrongLineIsFound() {
    String beam =
        "sin(c - (if window(field, 99 lines, 100 lines) then 0 else wheel) * 120 deg) > 0";
    Breach breach = only("shutter-phase-step", watch(SHUTTER.formatted(beam), 2, SILENCE));
    assertEquals(2, breach.moment().field());
    assertEquals(412, breach.moment().line());
  }

  private static String lock(String line, String settings) {
    return """
    import standard.linelock
    import standard.timing
    system S on Raster625 {
      input composite : voltage
      channel source = StartStop(%s, 282 fH)
      output wave = CrystalLoop(source, %s).wave
    }\
    """
        .formatted(line, settings);
  }

  @Test
  void aSlowLoopIsGivenTime() {
    Reading reading = watch(lock("clock(1 fH)", "gain: 0.013"), 8, SILENCE);
    assertEquals(Reading.State.NOT_MEASURED, reading.state(), reading.text());
    assertHeld(watch(lock("clock(1 fH)", "gain: 0.013"), 48, SILENCE));
  }

  @Test
  void anOpenLoopRunsAtItsDetuning() {
    Breach breach = only("line-lock", watch(lock("clock(1 fH)", "gain: 0"), 8, SILENCE));
    assertEquals(120, breach.found().value() - breach.allowed().value(), 0.1);
  }

  @Test
  void aJoltInEveryFrameIsNotTakenForPullingIn() {
    String line = "delay(clock(1 fH), if toggle(clock(25 Hz)) then 1.05 us else 1 us)";
    only("line-lock", watch(lock(line, "gain: 0.1"), 12, SILENCE));
  }

  @Test
  void trainsMayDifferByTenDegrees() {
    String model =
        """
        import standard.linelock
        system S on Raster625 {
          channel line = clock(1 fH)
          carrier c = 282 fH
          channel shift = if toggle(line) then %d deg else 0 deg
          channel trains = if window(line, 5 us, 7.3 us) then 1 V * sin(c + shift) else 0 V
          require lineLock(trains, c, 282 fH)
        }\
        """;
    assertHeld(watch(model.formatted(9), 2, SILENCE));
    Breach breach = only("line-lock", watch(model.formatted(12), 2, SILENCE));
    assertEquals(12, 360 * breach.found().value(), 0.5);
  }

  /** At four samples a cycle, every other sample of such a train can be near zero. */
  @Test
  void fadingTrainsAtAQuarterOfTheSampleRateKeepTheirPhase() {
    String model =
        """
        import standard.linelock
        system S on Raster525 {
          channel go = clock(1/4 fH)
          carrier c = 1025/4 fH
          carrier ring = 1025/4 fH restart on go
          require lineLock(1 V * exp(-since(go) / (2 us)) * sin(ring), c, 1025/4 fH)
        }\
        """;
    assertHeld(watch(model, 8, SILENCE));
  }

  @Test
  void aLossOfLockIsPlaced() {
    String line = "delay(clock(1 fH), if since(never()) > 4.5 fields then 1.05 us else 1 us)";
    Breach breach = only("line-lock", watch(lock(line, "gain: 0.1"), 6, SILENCE));
    assertEquals(5, breach.moment().field());
    assertTrue(breach.moment().line() > 156 && breach.moment().line() < 170, breach::toString);
  }

  @Test
  void linesFromAnInputBringTheirOwnClock() {
    float[] signal = SharedSignals.read("mono625_16M");
    // Three samples more in eight fields, so that the lock lies about 5 Hz low.
    float[] slow = SharedSignals.resampled(signal, signal.length, signal.length + 3);
    String line = "SyncSeparator(composite).timing.line";
    assertHeld(watch(lock(line, "gain: 0.1"), 8, slow));
    only("line-lock", watch(lock(line, "gain: 0"), 8, signal));
  }
}
