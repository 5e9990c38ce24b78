package org.backporch.operations.diagnosis;

import static org.backporch.operations.diagnosis.SignalCode.BLANKING_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.BURST_START;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_FREQUENCY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.generator.conform.Detail;
import org.backporch.generator.conform.Surroundings;
import org.backporch.generator.conform.Trend;
import org.backporch.language.quantity.Dimension;
import org.backporch.report.Figure;
import org.backporch.report.LimitPlot;

/**
 * Draws a departure: the line on which it is worst, and how it went over time, each with its
 * limits.
 */
public final class Drawings {
  /** The meters run this far behind the signal, in microseconds. */
  private static final double LATENCY = 1;

  private static final double MEGA = 1e6;
  private static final double LINE = 64;
  private static final double BEFORE_SYNC = -3;
  private static final double AFTER_BURST = 13;

  /** The factor turns a simulator's value into the unit. */
  private record Axis(double factor, String unit) {}

  private Drawings() {}

  /** The others of its run place a limit that rests on them, such as the burst's end. */
  public static List<Figure> of(Detail detail, List<Detail> all) {
    Gauged gauged = Gauged.of(detail);
    Departures run = new Departures(all);
    String code = detail.measurement().expected().code();
    String title = code + ": " + Wording.place(detail.measurement().spot().orElseThrow());
    return Stream.concat(
            detail
                .worst()
                .map(
                    lines ->
                        gauged
                            .code()
                            .map(known -> line(title, lines, known, gauged, run))
                            .orElseGet(() -> before(title, lines)))
                .stream(),
            trend(code, gauged).stream())
        .toList();
  }

  public static Figure usualLine(Surroundings lines) {
    return lines.lineStart() == 0
        ? before("The signal", lines)
        : plot("A line of the picture", lines, syncAt(lines), BEFORE_SYNC, LINE, List.of());
  }

  /** The line pulse shows at the first sample after it, which is half a sample late on average. */
  private static double syncAt(Surroundings lines) {
    return lines.lineStart() - 0.5 - LATENCY / MEGA * lines.sampleRate().toDouble();
  }

  private static Figure before(String title, Surroundings lines) {
    return plot(title, lines, lines.moment(), -1.25 * LINE, 0, List.of());
  }

  private static Figure line(
      String title, Surroundings lines, SignalCode code, Gauged gauged, Departures run) {
    double nominal = gauged.nominal();
    double within = gauged.tolerance();
    double syncAt = syncAt(lines);
    double porch = run.measured(BLANKING_LEVEL).mapToDouble(Gauged::mean).findFirst().orElse(0);
    List<LimitPlot.Limit> limits =
        switch (code) {
          case LINE_SYNC_WIDTH, BURST_START, SUBCARRIER_START, BACK_PORCH ->
              List.of(time(nominal, within));
          case SYNC_TIMING -> List.of(time(0, within));
          case FRONT_PORCH -> List.of(time(-nominal, 0));
          case SYNC_RISE -> List.of(time(-nominal / 2, within / 2), time(nominal / 2, within / 2));
          case BURST_LENGTH ->
              run.measured(BURST_START)
                  .flatMap(
                      start ->
                          run.measured(SUBCARRIER_FREQUENCY)
                              .map(
                                  carrier ->
                                      time(
                                          start.mean() + nominal / carrier.nominal(),
                                          within / carrier.nominal())))
                  .toList();
          case SYNC_LEVEL -> List.of(level(porch - nominal, within));
          case BLANKING_LEVEL -> List.of(level(0, within));
          case ABOVE_WHITE, BELOW_BLACK, WHITE_LEVEL, BLACK_LEVEL, BAR_LUMINANCE ->
              List.of(level(porch + nominal, within));
          case BURST_AMPLITUDE, SUBCARRIER_AMPLITUDE, IDENTIFICATION_AMPLITUDE ->
              List.of(
                  level(porch + nominal / 2, within / 2), level(porch - nominal / 2, within / 2));
          default -> List.of();
        };
    return switch (code) {
      case SYNC_RISE -> plot(title, lines, syncAt, -1, 1, limits);
      case LINE_SYNC_WIDTH,
          SYNC_LEVEL,
          SYNC_TIMING,
          BLANKING_LEVEL,
          BACK_PORCH,
          FRONT_PORCH,
          BURST_MISSING,
          BURST_START,
          BURST_LENGTH,
          BURST_AMPLITUDE,
          BURST_ALTERNATION,
          SUBCARRIER_START,
          SUBCARRIER_AMPLITUDE,
          SUBCARRIER_IN_BLANKING,
          SUBCARRIER_MISSING ->
          plot(title, lines, syncAt, BEFORE_SYNC, AFTER_BURST, limits);
      case EQUALISING_COUNT, BROAD_COUNT ->
          plot(title, lines, syncAt, -33 * LINE, -17 * LINE, limits);
      case COPY_PROTECTION -> plot(title, lines, syncAt, -24 * LINE, -4 * LINE, limits);
      case EQUALISING_WIDTH, BROAD_WIDTH, FIELD_LENGTH, FIELD_SYNC_MISSING, NO_SYNC ->
          plot(title, lines, syncAt, -7 * LINE, LINE, limits);
      default -> plot(title, lines, syncAt, BEFORE_SYNC, LINE, limits);
    };
  }

  private static LimitPlot.Limit time(double seconds, double within) {
    return new LimitPlot.Limit(
        LimitPlot.Axis.ACROSS, (seconds - within) * MEGA, (seconds + within) * MEGA);
  }

  private static LimitPlot.Limit level(double value, double within) {
    return new LimitPlot.Limit(LimitPlot.Axis.UP, value - within, value + within);
  }

  /** Times are in microseconds from the sample {@code origin}. */
  private static Figure plot(
      String title,
      Surroundings lines,
      double origin,
      double from,
      double to,
      List<LimitPlot.Limit> limits) {
    double perMicrosecond = lines.sampleRate().toDouble() / MEGA;
    int first =
        (int) Math.max(0, Math.min(lines.signal().length - 1, origin + from * perMicrosecond));
    int end = (int) Math.min(lines.signal().length, origin + to * perMicrosecond + 2);
    return LimitPlot.ofWave(
        title,
        Arrays.copyOfRange(lines.signal(), first, Math.max(end, first + 1)),
        (first - origin) / perMicrosecond,
        perMicrosecond,
        limits);
  }

  private static Optional<Figure> trend(String code, Gauged gauged) {
    Trend trend = gauged.detail().trend();
    boolean varies =
        !gauged.isSteady()
            || gauged
                .code()
                .filter(
                    known ->
                        known.form() == Form.FREQUENCY
                            || known.form() == Form.FACT
                            || known.form().dimension().equals(Dimension.ANGLE)
                            || known.form() == Form.GAIN)
                .isPresent();
    return gauged
        .measurement()
        .mean()
        .filter(any -> varies && trend.length() > 1)
        .map(
            mean -> {
              Dimension dimension = mean.dimension();
              Axis axis =
                  gauged.is(SignalCode.TIME_BASE)
                      ? new Axis(100, "%")
                      : dimension.equals(Dimension.ANGLE)
                          ? new Axis(360, "°")
                          : dimension.equals(Dimension.TIME)
                              ? new Axis(MEGA, "µs")
                              : new Axis(1, dimension.symbol());
              return LimitPlot.ofTrend(
                  code + ": all readings",
                  axis.unit,
                  trend,
                  axis.factor,
                  level(gauged.nominal() * axis.factor, gauged.tolerance() * axis.factor));
            });
  }
}
