package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Value change dumps, as HDL simulators and logic analysers write them. */
public final class VcdFormat {
  /** The largest share of a period that is put down to rounding. */
  private static final double ROUNDING = 1e-4;

  private VcdFormat() {}

  /** One signal, at each rising edge of a clock or else at the stated rate. */
  public static TakenSignal read(InputStream in, SignalRequest request) throws IOException {
    Words words = new Words(Texts.reader(in), false);
    VcdHeader header = new VcdHeader(words);
    VcdHeader.Signal signal = header.signal(request);
    Optional<VcdHeader.Signal> clock = header.clock(request);
    Optional<Codes> codes = codesOf(signal, request.settings());
    Levels levels = codes.map(Codes::levels).orElse(Levels.VOLTS).adjusted(request.settings());
    if (header.tick().isEmpty() && (clock.isEmpty() || request.rate().isEmpty())) {
      throw new Unsettled(
          "it has no $timescale; choose the clock, and give the rate",
          FileOption.RATE,
          rateAndClock(request));
    }
    VcdChanges changes =
        new VcdChanges(words, signal, clock, codes, levels, header.tick().orElse(1));
    String what =
        Texts.quoted(signal.toString())
            + ", "
            + codes.map(found -> "as " + found + " ").orElse("")
            + levels
            + ", ";
    if (clock.isEmpty()) {
      double rate = request.rate().orElseThrow();
      Samples held = new Regridding(changes.closedAfter(1 / rate), rate, true);
      return new TakenSignal(
          request.rated(held.inBlocks(), OptionalDouble.empty()),
          what + request.rateWords(OptionalDouble.empty(), ""));
    }
    Timeline edges = new Timeline(changes);
    String name = Texts.quoted(clock.get().toString());
    if (changes.outrunsClock() && !request.settings().has(FileOption.CLOCK)) {
      throw new Unsettled(
          "its signal changes faster than " + name + " rises; choose its clock, or give the rate",
          FileOption.RATE,
          "RATE");
    }
    OptionalDouble own = request.rate().isPresent() ? request.rate() : rateOf(edges, name, request);
    Samples samples =
        request.rate().isPresent()
            ? edges.untimed()
            : edges.evenly(
                own.getAsDouble(),
                edge -> uneven(request, name, " at " + Unit.words(edge.time(), "s")));
    return new TakenSignal(
        request.rated(samples.inBlocks(), own),
        what + "on " + name + " " + request.rateWords(own, "from its edges"));
  }

  private static Optional<Codes> codesOf(VcdHeader.Signal signal, FileSettings settings)
      throws IOException {
    String name = Texts.quoted(signal.toString());
    if (signal.real()) {
      if (settings.has(FileOption.CODES)) {
        throw new IOException(name + " is a real number, so it has no codes");
      }
      return Optional.empty();
    } else if (signal.width() > Codes.WIDEST || signal.width() == 0) {
      throw new IOException(
          name + " has " + signal.width() + " bits, and may have 1 to " + Codes.WIDEST);
    }
    Codes codes =
        settings
            .codes()
            .map(stated -> stated.orWidth(signal.width()))
            .or(() -> Optional.of(Codes.LOGIC).filter(any -> signal.width() == 1))
            .orElseThrow(
                () ->
                    new Unsettled(
                        "it does not say whether " + name + " is signed; state that",
                        FileOption.CODES,
                        "u" + signal.width() + " or s" + signal.width()));
    if (codes.width() > signal.width()) {
      throw new Unsettled(
          name + " has only " + signal.width() + " bits; state that",
          FileOption.CODES,
          (codes.signed() ? "s" : "u") + signal.width());
    }
    return Optional.of(codes);
  }

  private static OptionalDouble rateOf(Timeline edges, String clock, SignalRequest request)
      throws IOException {
    if (!edges.advances()) {
      throw new IOException(clock + " does not rise twice while the signal is known");
    }
    OptionalDouble rate = edges.evenRate(request.modelRate());
    if (rate.isEmpty() && edges.start().size() > 3 && edges.start().get(0).time() == 0) {
      // A clock that starts high has not risen.
      edges.dropFirst();
      rate = edges.evenRate(request.modelRate());
    }
    if (rate.isEmpty()) {
      throw uneven(
          request,
          clock,
          edges.afterGap().map(edge -> " at " + Unit.words(edge.time(), "s")).orElse(""));
    } else if (rate.getAsDouble() * Resampler.MOST < request.modelRate()) {
      throw new Unsettled(
          clock
              + " runs at "
              + Unit.words(rate.getAsDouble(), "Hz")
              + ", as in a testbench with no `timescale; choose the clock, and give its real rate",
          FileOption.RATE,
          rateAndClock(request));
    }
    return OptionalDouble.of(
        meant(rate.getAsDouble(), edges.start().get(0).resolution(), request.modelRate()));
  }

  /** A simulated clock's period is rounded to whole ticks, so 13.5 MHz runs at 13.50001 MHz. */
  private static double meant(double rate, double tick, double modelRate) {
    return DoubleStream.of(modelRate, Timeline.rounded(rate))
        .filter(round -> Math.abs(1 / rate - 1 / round) <= Math.min(tick, ROUNDING / rate))
        .findFirst()
        .orElse(rate);
  }

  private static Unsettled uneven(SignalRequest request, String clock, String moment) {
    return new Unsettled(
        clock
            + " is uneven"
            + moment
            + "; to take a sample at each edge all the same, choose that clock and give the rate",
        FileOption.RATE,
        rateAndClock(request));
  }

  private static String rateAndClock(SignalRequest request) {
    return "RATE and " + FileOption.CLOCK.flag() + " " + request.channel() + "=NAME";
  }
}
