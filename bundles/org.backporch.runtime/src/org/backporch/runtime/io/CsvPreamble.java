package org.backporch.runtime.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the lines above a table say of its rate and its units. */
final class CsvPreamble {
  private static final String CELL_START = "(?:^|[,;\t|])[\\s\"#%/{]*";
  private static final String WORD_START = "(?<![\\p{L}\\d])";

  /** A unit may follow the key in brackets, or after an underscore. */
  private static final String KEY_END =
      "(?:\\s*[(\\[]|_)?((?<=[(\\[_])[\\p{L}/]{1,12})?[)\\]]?\"?(?=[\\s:=,;|]|$)";

  /** After another word, as in "frame rate", a short key would mean something else. */
  private static final Pattern RATE =
      key("rate", "sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?|clock)|sampled at|srate|fs");

  private static final Pattern INTERVAL =
      key(
          "interval|increment",
          "(?:sampl(?:e|ing)|time)[ _-]?(?:interval|period|step|increment)|[xt]["
              + " _-]?(?:inc(?:r|rement)?|delta)|dt|delta[ _]?[tx]|hresolution");

  /** This unit needs no key. */
  private static final Pattern SAMPLES_A_SECOND =
      Pattern.compile("(?<![\\d.,])(?=\\d[\\d.]* ?[kMG]?(?:Sa?/s|[Ss]ps|SPS))()");

  private static final Pattern VALUE_UNITS = key("(?:vertical |y[ _-]?)?units?", "vertical units?");
  private static final Pattern TIME_UNITS = key("(?:time |x[ _-]?)units?", "horizontal units?");
  private static final Pattern QUANTITY =
      Pattern.compile(
          "([\\s\":=,;|]*)(?:(?i:CH|C)\\d+:)?(\\+?(?:\\d{1,3}(?:["
              + " _']\\d{3})+(?![\\d.,])|\\d+(?:\\.\\d*)?|\\.\\d+))(,\\d+)?([eE][+-]?\\d{1,3})?[ ,;"
              + "\t\"]*([\\p{L}/]*)");

  /** Two figures for the rate that are closer than this differ only by rounding. */
  private static final double AGREEMENT = 0.01;

  private final List<String> lines;

  CsvPreamble(List<String> lines) {
    this.lines = lines;
  }

  private static Pattern key(String firstInCell, String anywhere) {
    return Pattern.compile(
        "(?i)(?:"
            + CELL_START
            + "(?:"
            + firstInCell
            + ")|"
            + WORD_START
            + "(?:"
            + anywhere
            + "))"
            + KEY_END);
  }

  /**
   * Whether the line states something, and so holds no titles. Rigol adds its period to its titles.
   */
  static boolean isSetting(String line) {
    String start = line.replaceFirst("^[\\s\"#%/;]+", "");
    return Stream.of(RATE, INTERVAL)
            .map(key -> key.matcher(start))
            .anyMatch(
                key -> key.lookingAt() && QUANTITY.matcher(start.substring(key.end())).lookingAt())
        || Stream.of(VALUE_UNITS, TIME_UNITS).anyMatch(key -> key.matcher(start).lookingAt());
  }

  /** Its times are whole multiples of a period that was cut short, so its stated rate is better. */
  boolean isFromSigrok() {
    return lines.stream().anyMatch(line -> line.contains("libsigrok"));
  }

  /** In hertz. */
  OptionalDouble rate() throws Unsettled {
    List<Double> rates = new ArrayList<>();
    for (String line : lines) {
      OptionalDouble keyed = figure(line, RATE, Unit.Kind.FREQUENCY);
      (keyed.isPresent() ? keyed : figure(line, SAMPLES_A_SECOND, Unit.Kind.FREQUENCY))
          .ifPresent(rates::add);
    }
    for (int index = 0; index < lines.size(); index++) {
      figure(lines.get(index), INTERVAL, Unit.Kind.TIME).ifPresent(period -> rates.add(1 / period));
      incrementBelow(index).ifPresent(period -> rates.add(1 / period));
    }
    for (double rate : rates) {
      if (!(rate > 0 && Double.isFinite(rate))) {
        throw unsettled("it states a rate or an interval of zero");
      } else if (Math.abs(rate / rates.get(0) - 1) > AGREEMENT) {
        throw unsettled(
            "it states both " + Unit.words(rates.get(0), "Hz") + " and " + Unit.words(rate, "Hz"));
      }
    }
    return rates.stream().mapToDouble(Double::doubleValue).findFirst();
  }

  private static Unsettled unsettled(String why) {
    return new Unsettled(why + "; give the rate", FileOption.RATE, "RATE");
  }

  private static OptionalDouble figure(String line, Pattern wanted, Unit.Kind kind)
      throws Unsettled {
    Matcher key = wanted.matcher(line);
    if (!key.find()) {
      return OptionalDouble.empty();
    }
    Matcher value = QUANTITY.matcher(line.substring(key.end()));
    if (!value.lookingAt()) {
      if (line.substring(key.end()).matches("\\s*[:=].*\\d.*")) {
        throw unsettled("its line " + Texts.quoted(line) + " cannot be understood");
      }
      return OptionalDouble.empty();
    }
    // After a comma that separates, another one may begin a fraction, a thousand or a cell.
    boolean doubtful =
        value.group(3) != null
            && (value.group(1).contains(",") && !value.group(1).endsWith("\"")
                || value.group(2).contains(".")
                || line.startsWith(",", key.end() + value.end(3)) && value.group(3).length() == 4);
    // A word before an equals sign is the next key.
    boolean unitless =
        value.group(5).isEmpty() || line.substring(key.end() + value.end()).matches("\\s*[=:_].*");
    String symbol = unitless ? Objects.toString(key.group(1), "") : value.group(5);
    Optional<Unit> unit =
        Unit.named(symbol).or(() -> Unit.named(symbol + "Hz")).filter(found -> found.is(kind));
    if (doubtful || unit.isEmpty() && !symbol.isEmpty()) {
      throw unsettled("its line " + Texts.quoted(line) + " cannot be understood");
    }
    String number =
        value.group(2).replaceAll("[ _']", "")
            + Objects.toString(value.group(3), "").replace(',', '.')
            + Objects.toString(value.group(4), "");
    return OptionalDouble.of(Double.parseDouble(number) * unit.map(Unit::factor).orElse(1.0));
  }

  /** Rigol's oscilloscopes give the period under a title. */
  private OptionalDouble incrementBelow(int index) {
    int column = CsvCells.of(lines.get(index)).indexOf("Increment");
    List<String> below = index + 1 < lines.size() ? CsvCells.of(lines.get(index + 1)) : List.of();
    return column > 0 && column < below.size() && CsvCells.isNumber(below.get(column))
        ? OptionalDouble.of(Double.parseDouble(below.get(column)))
        : OptionalDouble.empty();
  }

  Optional<Unit> timeUnit() {
    return Stream.of(TIME_UNITS, VALUE_UNITS)
        .flatMap(key -> unitsAfter(key).stream())
        .filter(unit -> unit.is(Unit.Kind.TIME))
        .findFirst();
  }

  /** Of the column that lies this far from the last. */
  Optional<Unit> valueUnit(int fromLast) {
    List<Unit> units =
        unitsAfter(VALUE_UNITS).stream().filter(unit -> !unit.is(Unit.Kind.TIME)).toList();
    return units.stream().skip(Math.max(0, units.size() - 1 - fromLast)).findFirst();
  }

  private List<Unit> unitsAfter(Pattern key) {
    return lines.stream()
        .flatMap(line -> key.matcher(line).results().map(found -> line.substring(found.start())))
        .limit(1)
        .flatMap(line -> Stream.of(line.split("[\\s\":=,;|()\\[\\]]+")))
        .flatMap(word -> Unit.named(word).stream())
        .toList();
  }

  /** A unit such as mV that these lines name, other than after a figure. */
  static Optional<Unit> mentionedIn(List<String> lines, Unit.Kind kind) {
    return lines.stream()
        .flatMap(line -> CsvTitle.unitsIn(line).stream())
        .filter(unit -> unit.is(kind) && unit.factor() != 1)
        .findFirst();
  }
}
