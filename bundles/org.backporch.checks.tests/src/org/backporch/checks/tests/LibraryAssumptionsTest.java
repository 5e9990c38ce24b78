package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.checks.Obligations;
import org.backporch.circuit.Circuit;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the library's assumptions passes its test, and fails it once the wiring is broken. */
class LibraryAssumptionsTest {
  private static final Path LIBRARY =
      Models.ROOT.resolve("bundles/org.backporch.language/library/standard");

  /** A system, the milliseconds that it runs, and the channels that it has assumptions on. */
  private record Bench(String text, double milliseconds, List<String> channels) {
    @Override
    public String toString() {
      return channels.toString();
    }
  }

  private static final String RECEIVER =
      """
      import standard.receiver
      import standard.sequential
      system S on Raster625 {
        %s
        channel norm = broadcastSecam()
        channel front = FrontEnd(composite, norm)
        channel detector = Detector(front, delay(front.subcarrier, 1 us), norm.rest1, norm.swing1)
      }
      """;

  private static final Bench SECAM =
      new Bench(
          RECEIVER.formatted("channel composite = Transmitter(colourBars(), norm).composite"),
          21,
          List.of(
              "sync.line",
              "sync.number",
              "sync.known",
              "subcarrier",
              "fm.deviation",
              "fm.strength"));

  /** The burst is at half its size, so that no gain is right at its nominal value. */
  private static final Bench PEAKING =
      new Bench(
          """
          import standard.peaking
          import standard.quadrature
          system S on Raster525 {
            param sampleRate = 13.5 MHz
            channel source = QuadratureEncoder(colourBars(), ntsc())
            channel video = source.composite / 2
            channel open = PeakingControl(video, source.timing, ntsc(), source.latency)
            channel follower = ChromaFollower(video, source.timing, ntsc())
            channel closed = ColourControl(video, source.timing, ntsc(), source.latency)
          }
          """,
          9,
          List.of("burst.measured", "gain", "gain", "burst.measured", "gain"));

  private static final Bench CAMERA =
      new Bench(
          """
          import standard.camera
          system S on Raster625 {
            param sampleRate = 18 * 4 * 15625 Hz
            channel genlock = Genlock(clock(1 fH, 0.2 line), chain.line, 24 fH)
            channel chain = DividerChain(steering: genlock.steering, alpha: 4)
          }
          """,
          42,
          List.of("steering", "line", "field"));

  private static final Bench MIXER =
      new Bench(
          """
          import standard.medium
          import standard.recording
          system S on Raster625 {
            param sampleRate = 96 MHz
            channel medium = Medium(deck.recorded, 12 MHz)
            channel deck = MixerDeck(colourBars(), FmNorm(7 MHz, 8 MHz, ratio: 2), medium, twoLevel: true)
          }
          """,
          2.5,
          List.of("recorded", "composite", "fm.deviation"));

  private static final Bench PULSES =
      new Bench(
          """
          import standard.pulsewidth
          import standard.recording
          system S on Raster625 {
            param sampleRate = 32 MHz
            channel source = SequentialSource(colourBars())
            channel recorder = PulseRecorder(source.luma, source.chroma, PulseNorm(FmNorm(7 MHz, 8 MHz, ratio: 2)))
          }
          """,
          2,
          List.of("luma", "chroma"));

  private static final String DEVIATION = "deviation : frequency = turned";

  static Stream<Bench> benches() {
    return Stream.of(SECAM, PEAKING, CAMERA, MIXER, PULSES);
  }

  static Stream<Arguments> faults() {
    return Stream.concat(receiverFaults(), Stream.concat(controlFaults(), recorderFaults()));
  }

  private static Stream<Arguments> receiverFaults() {
    return Stream.of(
        Arguments.of(
            "a separator that is early, and a discriminator of half the gain",
            SECAM,
            Map.of("late: confirmed,", "late: confirmed + 0.3 us,", DEVIATION, DEVIATION + " / 2"),
            List.of("sync.line", "fm.deviation")),
        Arguments.of(
            "a separator that miscounts, half the subcarrier, and an inverted discriminator",
            SECAM,
            Map.of(
                "floor(raster.lines / 2)",
                "floor(raster.lines / 2) + 1",
                "else network(band,",
                "else network(band / 2,",
                DEVIATION,
                DEVIATION + " * -1"),
            List.of("sync.number", "subcarrier", "fm.deviation")),
        Arguments.of(
            "a separator that never knows, and a dead discriminator",
            SECAM,
            Map.of(
                "line.punctual == 8", "line.punctual == 9",
                "FmDiscriminator(subcarrier,", "FmDiscriminator(0 * subcarrier,"),
            List.of("sync.known", "fm.deviation", "fm.strength")));
  }

  private static Stream<Arguments> controlFaults() {
    return Stream.of(
        Arguments.of(
            "three stuck gains",
            PEAKING,
            Map.of(
                "(burst.peak - level) / 8 }\n  output gain", "0 }\n  output gain",
                "fieldBlanking: rectified }", "fieldBlanking: 0 }",
                "charge * (1 + speed *", "charge * (1 + 0 *"),
            List.of("gain", "gain", "gain")),
        Arguments.of(
            "a burst that is measured on every other line",
            PEAKING,
            Map.of("delay(sampling, 1 us)", "delay(sampling, 1 us) when toggle(timing.line)"),
            List.of("burst.measured", "burst.measured")),
        Arguments.of(
            "a genlock that does not lock, and a field divider that miscounts",
            CAMERA,
            Map.of("const gain = 0.3", "const gain = 0", "1 / lines of", "1 / (lines - 1) of"),
            List.of("steering", "field")),
        Arguments.of(
            "a line pulse that never comes",
            CAMERA,
            Map.of("sampleRate) > 0) when since(never()) > 0.5 line", "sampleRate) > 2)"),
            List.of("steering", "line", "field")));
  }

  private static Stream<Arguments> recorderFaults() {
    return Stream.of(
        Arguments.of(
            "an inverted source, inverted levels, and a discriminator of half the gain",
            MIXER,
            Map.of(
                "source = encoder.",
                "source = -encoder.",
                "then pi * norm.fmPeak",
                "then -pi * norm.fmPeak",
                DEVIATION,
                DEVIATION + " / 2"),
            List.of("recorded", "composite", "fm.deviation")),
        Arguments.of(
            "a source that is too strong",
            PULSES,
            Map.of(
                "delay(y * raster", "delay(1.2 * y * raster",
                "delay(difference, 0.5 us)", "delay(2 * difference, 0.5 us)"),
            List.of("luma", "chroma")));
  }

  @ParameterizedTest
  @MethodSource("benches")
  void holdOnTheLibraryAsItIs(Bench bench) {
    List<AssumptionRuns.Result> results = run(bench, Models.ROOT, bench.text);
    assertEquals(sorted(bench.channels), channels(results, Reading.State.HELD), results::toString);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void failWhereTheWiringIsBroken(
      String fault,
      Bench bench,
      Map<String, String> changes,
      List<String> broken,
      @TempDir Path folder)
      throws IOException {
    copyLibrary(folder, changes);
    List<AssumptionRuns.Result> results = run(bench, folder, importingCopies(bench.text));
    assertEquals(sorted(broken), channels(results, Reading.State.BROKEN), () -> fault + results);
  }

  @Test
  void holdOnAnOutsideSignalThatStartsAnywhere() {
    AssumptionRuns receiver =
        new AssumptionRuns(
            AssumptionRuns.elaborated(
                Models.ROOT, RECEIVER.formatted("input composite : voltage")));
    float[] signal = SharedSignals.read("secam_id_16M");
    // At line 1, among the broad pulses, and late in the first field.
    for (int start : new int[] {0, 1_400, 290_123}) {
      List<AssumptionRuns.Result> results =
          receiver.on(Arrays.copyOfRange(signal, start, start + 400_000), TestCards.bars());
      assertEquals(
          sorted(SECAM.channels), channels(results, Reading.State.HELD), results::toString);
    }
  }

  @Test
  void aDeadDiscriminatorIsFoundWithoutASuite(@TempDir Path folder) throws IOException {
    copyLibrary(folder, Map.of("FmDiscriminator(subcarrier,", "FmDiscriminator(0 * subcarrier,"));
    for (String text : List.of(SECAM.text, RECEIVER.formatted("input composite : voltage"))) {
      String found =
          Obligations.of(AssumptionRuns.elaborated(folder, importingCopies(text)))
              .problems()
              .toString();
      assertTrue(found.contains("nothing can move 'fm.deviation'"), found);
    }
  }

  @Test
  void aReceiverThatGetsNoSignalIsNotTakenAsLocked() {
    Circuit deaf =
        AssumptionRuns.elaborated(
            Models.ROOT,
            RECEIVER.formatted("input aerial : voltage  channel composite = 0 * aerial"));
    String found = Obligations.of(deaf).problems().toString();
    assertTrue(found.contains("'sync.known' is always false"), found);
    assertTrue(found.contains("'sync.line = ideal.line' is false"), found);
  }

  private static List<AssumptionRuns.Result> run(Bench bench, Path folder, String text) {
    Circuit circuit = AssumptionRuns.elaborated(folder, text);
    int samples = (int) (bench.milliseconds / 1000 * circuit.graph().sampleRate().toDouble());
    return new AssumptionRuns(circuit).on(new float[samples], TestCards.bars());
  }

  private static List<String> channels(List<AssumptionRuns.Result> results, Reading.State state) {
    return sorted(
        results.stream()
            .filter(result -> result.reading().state() == state)
            .map(result -> result.name().split(" ")[1])
            .toList());
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }

  private static void copyLibrary(Path folder, Map<String, String> changes) throws IOException {
    StringBuilder whole = new StringBuilder();
    try (Stream<Path> modules = Files.list(LIBRARY)) {
      for (Path module : modules.toList()) {
        String text = Files.readString(module);
        whole.append(text);
        for (Map.Entry<String, String> change : changes.entrySet()) {
          text = text.replace(change.getKey(), change.getValue());
        }
        Files.writeString(folder.resolve(module.getFileName()), importingCopies(text));
      }
    }
    changes.keySet().forEach(old -> assertTrue(whole.indexOf(old) >= 0, "no module says " + old));
  }

  private static String importingCopies(String text) {
    return text.replaceAll("import standard\\.(\\w+)", "import \"$1.porch\"");
  }
}
