package org.backporch.generator.vectors;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.runtime.job.JobException;

/** Two's complement with this many bits before the point, the sign among them, and after it. */
public record FixedPoint(int integerBits, int fractionBits) {
  private static final Pattern FORM = Pattern.compile("[Qq](\\d{1,2})\\.(\\d{1,2})");
  private static final int WIDEST = 32;

  /** From text such as {@code Q2.14}. */
  public static FixedPoint parse(String text) {
    Matcher form = FORM.matcher(text);
    FixedPoint format =
        form.matches()
            ? new FixedPoint(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))
            : new FixedPoint(0, 0);
    if (format.integerBits < 1 || format.width() < 2 || format.width() > WIDEST) {
      throw new JobException(
          "'"
              + text
              + "' is not a format such as Q2.14: a sign and whole bits, then fraction bits, 2 to "
              + WIDEST
              + " in all");
    }
    return format;
  }

  public int width() {
    return integerBits + fractionBits;
  }

  /** The value of a code of 1. */
  public double step() {
    return Math.scalb(1.0, -fractionBits);
  }

  /** Halves round upwards. The code may lie outside the format. */
  long round(double value) {
    return Math.round(Math.scalb(value, fractionBits));
  }

  long saturate(long code) {
    long limit = 1L << width() - 1;
    return Math.max(-limit, Math.min(limit - 1, code));
  }

  long bits(long code) {
    return code & (1L << width()) - 1;
  }

  @Override
  public String toString() {
    return "Q" + integerBits + "." + fractionBits;
  }
}
