package org.backporch.runtime.io;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a device's whole numbers are coded.
 *
 * @param width in bits, or 0 where the file is to give it
 * @param fractionBits for fixed point, in which 1.0 is a volt
 */
record Codes(int width, boolean signed, OptionalInt fractionBits) {
  static final int WIDEST = 512;
  static final Codes LOGIC = new Codes(1, false, OptionalInt.of(0));

  private static final Pattern FORM =
      Pattern.compile("(?i)([su])([1-9]\\d{0,2})|q([1-9]\\d{0,2})\\.(\\d{1,3})");

  static Optional<Codes> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.of(new Codes(0, text.equals("signed"), OptionalInt.empty()))
          .filter(any -> text.matches("(un)?signed"));
    }
    Codes codes =
        form.group(1) != null
            ? new Codes(
                Integer.parseInt(form.group(2)),
                form.group(1).equalsIgnoreCase("s"),
                OptionalInt.empty())
            : new Codes(
                Integer.parseInt(form.group(3)) + Integer.parseInt(form.group(4)),
                true,
                OptionalInt.of(Integer.parseInt(form.group(4))));
    return Optional.of(codes).filter(any -> codes.width <= WIDEST);
  }

  /** For a file that does not say how wide its codes are. */
  static Codes stated(FileSettings settings) throws Unsettled {
    return settings
        .codes()
        .filter(codes -> codes.width > 0)
        .orElseThrow(
            () ->
                new Unsettled(
                    "it does not say how wide its codes are, or whether they are signed; state"
                        + " both",
                    FileOption.CODES,
                    "CODING, such as u8 or s10"));
  }

  Codes orWidth(int bits) {
    return width > 0 ? this : new Codes(bits, signed, fractionBits);
  }

  /** Like those of a .s16 or .u16 file, they span -1 V to 1 V unless they are fixed point. */
  Levels levels() {
    return fractionBits.isPresent()
        ? new Levels(0, Math.scalb(1.0, -fractionBits.getAsInt()), true)
        : new Levels(
            signed ? 0 : Math.scalb(1.0, width - 1),
            Math.scalb(1.0, Short.SIZE - width) / Short.MAX_VALUE,
            true);
  }

  /** A signed code may be written as its bits, so 255 is -1 in 8 bits. Empty if it does not fit. */
  OptionalDouble valueOf(BigInteger written) {
    if (written.signum() < 0
        ? !signed || written.bitLength() >= width
        : written.bitLength() > width) {
      return OptionalDouble.empty();
    }
    boolean wraps = signed && written.signum() > 0 && written.bitLength() == width;
    return OptionalDouble.of(
        (wraps ? written.subtract(BigInteger.ONE.shiftLeft(width)) : written).doubleValue());
  }

  @Override
  public String toString() {
    return fractionBits.isPresent() && signed
        ? "Q" + (width - fractionBits.getAsInt()) + "." + fractionBits.getAsInt() + " codes"
        : (signed ? "signed " : "unsigned ") + width + "-bit codes";
  }
}
