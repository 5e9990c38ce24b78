package org.backporch.runtime.io;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and durations, as pandas and logic analysers write them in place of times. */
final class Timestamps {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(\\d{4}-\\d\\d-\\d\\d)[T ]|(\\d{1,5}) days?"
              + " )(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d{1,15})?)(?:Z|[+-]\\d\\d:?\\d\\d)?");

  private Timestamps() {}

  /** Any other cell stays as it is. The zone is ignored, since only differences matter. */
  static String inSeconds(String cell) {
    Matcher parts = FORM.matcher(cell);
    if (!parts.matches()) {
      return cell;
    }
    try {
      long days =
          parts.group(1) == null
              ? Long.parseLong(parts.group(2))
              : LocalDate.parse(parts.group(1)).toEpochDay();
      Duration minutes =
          Duration.ofDays(days)
              .plusHours(Long.parseLong(parts.group(3)))
              .plusMinutes(Long.parseLong(parts.group(4)));
      return new BigDecimal(parts.group(5))
          .add(BigDecimal.valueOf(minutes.toSeconds()))
          .toPlainString();
    } catch (DateTimeParseException noSuchDay) {
      return cell;
    }
  }
}
