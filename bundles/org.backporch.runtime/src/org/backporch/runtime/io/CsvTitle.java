package org.backporch.runtime.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's title, taken apart.
 *
 * @param name in lower case, without the unit
 */
record CsvTitle(String text, String name, Optional<Unit> unit) {
  static final CsvTitle NONE = new CsvTitle("", "", Optional.empty());

  private static final Pattern PROBE = Pattern.compile("(?i)([vi])\\((.+)\\)");
  private static final Pattern BRACKETS =
      Pattern.compile("[(\\[{<]\\s*(?:in )?([^()\\[\\]{}<>]{1,24}?)\\s*[)\\]}>]");
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)[x×*]?\\s?[\\d.][\\d.e^+*-]*\\s?(\\p{L}+)");
  private static final Pattern WORD =
      Pattern.compile(
          "(?:milli|micro)-volts?|(?<=[\\p{Ll}\\d])(?:[muμ]V|[MUN][vs])(?!\\p{L})|\\p{L}+?(?=[muμ]V(?!\\p{L})|(?<=\\p{Ll})[MUN][vs](?!\\p{L})|\\P{L}|$)");

  /** These are units even without brackets, where "raw" or "count" may be a name. */
  private static final Pattern PLAINLY_FOREIGN =
      Pattern.compile("[mμun]A|dB\\w*|(?i:lsbs?|counts)");

  /** A figure, unless it only numbers a channel. */
  private static final Pattern FIGURE =
      Pattern.compile("(?i).*(?<![\\p{L}\\d]|ch |channel |input )\\d[\\d.]*\\s?");

  private static final Pattern TIME =
      Pattern.compile(
          "t|time(stamps?|s)?|(elapsed|rel(ative)?|sim) ?time|x axis|zeit|tiempo|temps|tempo");
  private static final Pattern INDEX =
      Pattern.compile(
          "|x|i|n|k|no|nr|num|idx|index|sequence|seq|points?|samples?("
              + " (no|number|index))?|cycle|count|row|unnamed 0");

  static CsvTitle of(String text) {
    Matcher probe = PROBE.matcher(text);
    if (probe.matches() && Unit.named(probe.group(2)).isEmpty()) {
      return new CsvTitle(
          text,
          plain(probe.group(2)),
          Unit.named(probe.group(1).equalsIgnoreCase("v") ? "V" : "A"));
    } else if (Unit.named(text).filter(unit -> !unit.is(Unit.Kind.FOREIGN)).isPresent()) {
      return new CsvTitle(text, plain(text), Unit.named(text));
    }
    for (Matcher brackets = BRACKETS.matcher(text); brackets.find(); ) {
      Optional<Unit> unit = bracketed(brackets.group(1));
      if (unit.isPresent()) {
        return new CsvTitle(
            text,
            plain(text.substring(0, brackets.start()) + " " + text.substring(brackets.end())),
            unit);
      }
    }
    return unitWords(text).stream()
        .reduce((first, last) -> last)
        .map(
            word ->
                new CsvTitle(
                    text,
                    plain(
                        text.substring(0, word.start()).replaceAll(" in $", "")
                            + " "
                            + text.substring(word.end())),
                    Unit.named(word.group())))
        .orElse(new CsvTitle(text, plain(text), Optional.empty()));
  }

  /** A multiple, such as 10 mV, could be the unit or the instrument's range. */
  private static Optional<Unit> bracketed(String text) {
    Matcher multiple = MULTIPLE.matcher(text);
    return multiple.matches()
        ? Unit.named(multiple.group(1)).map(any -> Unit.foreign(text))
        : Unit.named(text).or(() -> Unit.named(text.replace(" ", "")));
  }

  static List<Unit> unitsIn(String text) {
    return unitWords(text).stream().flatMap(word -> Unit.named(word.group()).stream()).toList();
  }

  /** A single letter counts only at the end. */
  private static List<MatchResult> unitWords(String text) {
    return WORD.matcher(text)
        .results()
        .filter(
            word ->
                Unit.named(word.group())
                    .filter(
                        unit ->
                            !unit.is(Unit.Kind.FOREIGN)
                                || PLAINLY_FOREIGN.matcher(word.group()).matches())
                    .isPresent())
        .filter(
            word ->
                word.group().length() > 1 || word.end() == text.length() && !text.endsWith("'s"))
        .filter(
            word ->
                !FIGURE
                    .matcher(text.substring(Math.max(0, word.start() - 40), word.start()))
                    .matches())
        .toList();
  }

  static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", " ").strip();
  }

  /** With the row of units that stands below or above it. */
  CsvTitle joined(CsvTitle units) {
    return new CsvTitle((text + " " + units.text).strip(), name, units.unit.or(() -> unit));
  }

  boolean hasUnit(Unit.Kind kind) {
    return unit.filter(found -> found.is(kind)).isPresent();
  }

  boolean namesTime() {
    return TIME.matcher(name).matches() && !hasUnit(Unit.Kind.VOLTAGE);
  }

  boolean namesIndex() {
    return INDEX.matcher(name).matches() && unit.isEmpty();
  }

  boolean speaksOfTime() {
    return namesTime() || hasUnit(Unit.Kind.TIME);
  }

  boolean speaksOfVolts() {
    return hasUnit(Unit.Kind.VOLTAGE) || name.contains("volt");
  }
}
