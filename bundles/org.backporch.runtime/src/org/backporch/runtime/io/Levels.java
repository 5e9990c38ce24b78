package org.backporch.runtime.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Turns a file's numbers into volts.
 *
 * @param zero the number that stands for 0 V
 * @param step the volts for each 1
 * @param areCodes whether the numbers have no unit of their own
 */
record Levels(double zero, double step, boolean areCodes) {
  static final Levels VOLTS = new Levels(0, 1, false);

  double volts(double number) {
    return (number - zero) * step;
  }

  /** With the user's scale and offset. */
  Levels adjusted(FileSettings settings) throws Unsettled {
    Optional<Amount> scale = settings.amount(FileOption.SCALE);
    if (areCodes && scale.isPresent() && !scale.get().isVoltage() && !scale.get().isShare()) {
      throw new Unsettled(
          "it holds codes, so a plain scale could be a factor or a voltage; give the worth of one"
              + " code",
          FileOption.SCALE,
          "VOLTAGE");
    }
    double newStep =
        scale.map(given -> given.isVoltage() ? given.value() : step * given.value()).orElse(step);
    // With the worth of a 1, the file's 0 is worth nothing, wherever its codes are usually centred.
    double base = scale.filter(Amount::isVoltage).isPresent() ? 0 : zero;
    double newZero =
        settings
            .amount(FileOption.OFFSET)
            .map(given -> given.isVoltage() ? base + given.value() / newStep : given.value())
            .orElse(base);
    return new Levels(newZero, newStep, areCodes);
  }

  /** Takes a reader that gives volts by these levels, and applies the user's instead. */
  SignalReader adjusting(SignalReader usual, FileSettings settings) throws Unsettled {
    return changing(usual, adjusted(settings));
  }

  SignalReader changing(SignalReader usual, Levels wanted) {
    if (wanted.equals(this)) {
      return usual;
    }
    return (buffer, count) -> {
      int read = usual.read(buffer, count);
      for (int i = 0; i < read; i++) {
        buffer[i] = (float) wanted.volts(buffer[i] / step + zero);
      }
      return read;
    };
  }

  @Override
  public String toString() {
    return equals(VOLTS)
        ? "in V"
        : "in steps of "
            + Unit.words(step, "V")
            + " with 0 V at "
            + new BigDecimal(zero, MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
  }
}
