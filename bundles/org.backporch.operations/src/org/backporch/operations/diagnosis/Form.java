package org.backporch.operations.diagnosis;

import java.util.Optional;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** How a departure is put into words, and the dimension that it must have. */
enum Form {
  MOMENT(Dimension.TIME, "late", "early"),
  LENGTH(Dimension.TIME, "too long", "too short"),
  LEVEL(Dimension.VOLTAGE, "too high", "too low"),
  SIZE(Dimension.VOLTAGE, "too large", "too small"),
  FREQUENCY(Dimension.FREQUENCY, "too high", "too low"),
  ANGLE(Dimension.ANGLE, "too far", "too little"),
  HUE(Dimension.ANGLE, "anticlockwise", "clockwise"),
  GAIN(Dimension.NUMBER, "too strong", "too weak"),
  COUNT(Dimension.NUMBER, "too many", "too few"),
  /** The subject says it all. */
  FACT(Dimension.NUMBER, "", "");

  private final Dimension dimension;
  private final String more;
  private final String less;

  Form(Dimension dimension, String more, String less) {
    this.dimension = dimension;
    this.more = more;
    this.less = less;
  }

  boolean suits(Optional<Quantity> limit) {
    return this == FACT
        || limit.filter(value -> value.isZero() || value.dimension().equals(dimension)).isPresent();
  }

  Dimension dimension() {
    return dimension;
  }

  String direction(double deviation) {
    return deviation > 0 ? more : less;
  }
}
