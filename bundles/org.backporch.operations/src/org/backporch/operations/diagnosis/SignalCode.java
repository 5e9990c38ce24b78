package org.backporch.operations.diagnosis;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.backporch.language.quantity.Dimension;

/**
 * Everything that can be said of a signal. Limits are in volts, seconds, hertz, turns or shares.
 */
public enum SignalCode {
  NO_SYNC(Effect.LOCK, Form.FACT, Limits.ALWAYS, Limits.OURS),
  FIELD_SYNC_MISSING(Effect.LOCK, Form.FACT, Limits.ALWAYS, Limits.OURS),
  INVERTED(Effect.LOCK, Form.FACT, Limits.ALWAYS, Limits.OURS),
  WRONG_RATE(Effect.COLOUR, Form.FACT, 150e-6, Limits.OURS),
  SHORT_RECORD(Effect.PICTURE, Form.FACT, Limits.NEVER, Limits.OURS),
  UNDERSAMPLED(Effect.COLOUR, Form.FACT, Limits.NEVER, Limits.OURS),
  SIGNAL_LEVEL(Effect.PICTURE, Form.FACT, Limits.NEVER, Limits.OURS),
  LINE_RATE(Effect.LOCK, Form.FREQUENCY, 300, 3.2),
  TIME_BASE(Effect.HUE, Form.FACT, 7e-4, Limits.OURS),
  SYNC_TIMING(Effect.PICTURE, Form.FACT, 1e-6, Limits.OURS),
  DROPOUTS(Effect.PICTURE, Form.FACT, Limits.NEVER, Limits.OURS),
  COPY_PROTECTION(Effect.PICTURE, Form.FACT, Limits.NEVER, Limits.OURS),
  FIELD_LENGTH(Effect.LOCK, Form.COUNT, 12, 0.1),
  FIELD_SYNC_SHAPE(Effect.NONE, Form.FACT, Limits.NEVER, Limits.OURS),
  SYNC_LEVEL(Effect.LOCK, Form.SIZE, 0.14, Limits.OURS),
  BLANKING_LEVEL(Effect.NONE, Form.LEVEL, Limits.NEVER, Limits.OURS),
  ABOVE_WHITE(Effect.PICTURE, Form.LEVEL, 0.15, Limits.OURS),
  BELOW_BLACK(Effect.PICTURE, Form.LEVEL, 0.09, Limits.OURS),
  LINE_SYNC_WIDTH(Effect.LOCK, Form.LENGTH, 1.5e-6, 0.2e-6),
  SYNC_RISE(Effect.NONE, Form.LENGTH, Limits.NEVER, 0.1e-6),
  BACK_PORCH(Effect.PICTURE, Form.MOMENT, 1.5e-6, Limits.OURS),
  FRONT_PORCH(Effect.PICTURE, Form.LENGTH, 1e-6, Limits.OURS),
  EQUALISING_WIDTH(Effect.NONE, Form.LENGTH, Limits.NEVER, Limits.OURS),
  BROAD_WIDTH(Effect.NONE, Form.LENGTH, Limits.NEVER, Limits.OURS),
  EQUALISING_COUNT(Effect.NONE, Form.COUNT, Limits.NEVER, 2),
  BROAD_COUNT(Effect.NONE, Form.COUNT, Limits.NEVER, 2),
  BURST_MISSING(Effect.COLOUR, Form.FACT, Limits.ALWAYS, Limits.OURS),
  BURST_AMPLITUDE(Effect.HUE, Form.SIZE, 0.07, Limits.OURS),
  BURST_START(Effect.COLOUR, Form.MOMENT, 1.2e-6, 0.1e-6),
  BURST_LENGTH(Effect.COLOUR, Form.COUNT, 4.5, 1),
  BURST_ALTERNATION(Effect.COLOUR, Form.ANGLE, 20.0 / 360, Limits.OURS),
  SUBCARRIER_FREQUENCY(Effect.COLOUR, Form.FREQUENCY, 300, 10),
  SUBCARRIER_RATIO(Effect.NONE, Form.COUNT, Limits.NEVER, Limits.OURS),
  SUBCARRIER_CONTINUITY(Effect.HUE, Form.FACT, Limits.NEVER, Limits.OURS),
  SUBCARRIER_PHASE(Effect.NONE, Form.FACT, Limits.NEVER, 20.0 / 360),
  COLOUR_LEVEL(Effect.PICTURE, Form.FACT, 0.7, Limits.OURS),
  CLIPPING(Effect.HUE, Form.FACT, 0.05, Limits.OURS),
  OVERFLOW(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  SUBCARRIER_MISSING(Effect.COLOUR, Form.FACT, Limits.ALWAYS, Limits.OURS),
  SUBCARRIER_START(Effect.COLOUR, Form.MOMENT, 1.5e-6, 0.2e-6),
  SUBCARRIER_IN_BLANKING(Effect.NONE, Form.FACT, Limits.NEVER, Limits.OURS),
  SUBCARRIER_AMPLITUDE(Effect.COLOUR, Form.SIZE, 0.12, 0.018),
  DR_REST_FREQUENCY(Effect.HUE, Form.FREQUENCY, 14e3, 2e3),
  DB_REST_FREQUENCY(Effect.HUE, Form.FREQUENCY, 14e3, 2e3),
  SECAM_CARRIERS(Effect.HUE, Form.FACT, 14e3, Limits.OURS),
  BELL(Effect.PICTURE, Form.FACT, Limits.NEVER, 0.15),
  LINE_ORDER(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  IDENTIFICATION_MISSING(Effect.COLOUR, Form.FACT, Limits.NEVER, Limits.OURS),
  IDENTIFICATION_SWAPPED(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  IDENTIFICATION_FREQUENCY(Effect.NONE, Form.FREQUENCY, Limits.NEVER, Limits.OURS),
  IDENTIFICATION_AMPLITUDE(Effect.NONE, Form.SIZE, Limits.NEVER, Limits.OURS),
  IDENTIFICATION_RAMP(Effect.NONE, Form.LENGTH, Limits.NEVER, 6e-6),
  PICTURE_LEVEL(Effect.PICTURE, Form.FACT, 0.25, Limits.OURS),
  WHITE_LEVEL(Effect.PICTURE, Form.LEVEL, 0.15, Limits.OURS),
  BLACK_LEVEL(Effect.PICTURE, Form.LEVEL, 0.1, Limits.OURS),
  BAR_LUMINANCE(Effect.PICTURE, Form.LEVEL, 0.07, Limits.OURS),
  RED_DIFFERENCE_SIGN(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  BLUE_DIFFERENCE_SIGN(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  HUE_MIRRORED(Effect.HUE, Form.FACT, Limits.ALWAYS, Limits.OURS),
  HUE_ERROR(Effect.HUE, Form.FACT, 10.0 / 360, Limits.OURS),
  CHROMA_AMPLITUDE(Effect.HUE, Form.GAIN, 0.25, Limits.OURS),
  BAR_HUE(Effect.HUE, Form.HUE, 12.0 / 360, Limits.OURS),
  BAR_SATURATION(Effect.HUE, Form.GAIN, 0.3, Limits.OURS);

  /** Stand-ins for a figure. */
  private static final class Limits {
    /** Any departure upsets a set. */
    static final double ALWAYS = 0;

    static final double NEVER = Double.POSITIVE_INFINITY;

    /** We follow no standard's tolerance. */
    static final double OURS = -1;
  }

  private static final Properties TEXTS = texts();

  private final Effect effect;
  private final Form form;
  private final double setTakes;
  private final double standardAllows;

  SignalCode(Effect effect, Form form, double setTakes, double standardAllows) {
    this.effect = effect;
    this.form = form;
    this.setTakes = setTakes;
    this.standardAllows = standardAllows;
  }

  private static Properties texts() {
    try (InputStream in = SignalCode.class.getResourceAsStream("codes.properties")) {
      Properties texts = new Properties();
      texts.load(new InputStreamReader(in, StandardCharsets.UTF_8));
      return texts;
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  public static Optional<SignalCode> named(String code) {
    return Stream.of(values()).filter(each -> each.toString().equals(code)).findFirst();
  }

  public String meaning() {
    return TEXTS.getProperty(this + ".meaning");
  }

  public String likelyCauses() {
    return TEXTS.getProperty(this + ".causes");
  }

  /** What the television profile makes of it. */
  public String onASet() {
    if (setTakes == Limits.NEVER) {
      return effect == Effect.NONE ? "a note" : "a warning";
    }
    return setTakes == Limits.ALWAYS ? "an error" : "an error beyond " + setLimit();
  }

  String setLimit() {
    return switch (this) {
      case WRONG_RATE, TIME_BASE, COLOUR_LEVEL, PICTURE_LEVEL, CHROMA_AMPLITUDE, BAR_SATURATION ->
          Digits.share(setTakes);
      case HUE_ERROR ->
          Digits.rough(setTakes, Dimension.ANGLE)
              + ", or three times that where PAL's delay line cancels it";
      case CLIPPING -> Digits.rough(setTakes, Dimension.VOLTAGE);
      case SYNC_TIMING -> Digits.rough(setTakes, Dimension.TIME);
      case SECAM_CARRIERS -> Digits.rough(setTakes, Dimension.FREQUENCY);
      case FIELD_LENGTH -> Digits.rough(setTakes, Dimension.NUMBER) + " lines";
      case BURST_LENGTH -> Digits.rough(setTakes, Dimension.NUMBER) + " cycles too few";
      default -> Digits.rough(setTakes, form.dimension());
    };
  }

  /** The words that its message starts with. */
  String subject() {
    return TEXTS.getProperty(this + ".subject");
  }

  Effect effect() {
    return effect;
  }

  Form form() {
    return form;
  }

  /** How far off it may be before a set is upset. */
  double setTakes() {
    return setTakes;
  }

  /** A wider tolerance than the standard's has been chosen by us, or by the user. */
  boolean isStandards(double tolerance) {
    return tolerance <= 1.001 * standardAllows;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
