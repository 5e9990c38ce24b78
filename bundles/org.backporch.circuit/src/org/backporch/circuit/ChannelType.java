package org.backporch.circuit;

import org.backporch.language.quantity.Dimension;

/** What a channel carries. Only analogue channels have a dimension other than a plain number. */
public record ChannelType(Kind kind, Dimension dimension) {
  /** The kinds of channel. */
  public enum Kind {
    ANALOGUE,
    LOGIC,
    PULSE,
    PICTURE,
    /** A feedback path while its type is being inferred. No finished circuit holds one. */
    UNKNOWN
  }

  public static final ChannelType NUMBER = analogue(Dimension.NUMBER);
  public static final ChannelType TIME = analogue(Dimension.TIME);
  public static final ChannelType FREQUENCY = analogue(Dimension.FREQUENCY);
  public static final ChannelType ANGLE = analogue(Dimension.ANGLE);
  public static final ChannelType LOGIC = new ChannelType(Kind.LOGIC, Dimension.NUMBER);
  public static final ChannelType PULSE = new ChannelType(Kind.PULSE, Dimension.NUMBER);
  public static final ChannelType PICTURE = new ChannelType(Kind.PICTURE, Dimension.NUMBER);
  public static final ChannelType UNKNOWN = new ChannelType(Kind.UNKNOWN, Dimension.NUMBER);

  public static ChannelType analogue(Dimension dimension) {
    return new ChannelType(Kind.ANALOGUE, dimension);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  /** Reads as part of a sentence: "a pulse". */
  @Override
  public String toString() {
    return switch (kind) {
      case ANALOGUE -> dimension.toString();
      case LOGIC -> "a logic level";
      case PULSE -> "a pulse";
      case PICTURE -> "a picture";
      case UNKNOWN -> "a feedback path";
    };
  }
}
