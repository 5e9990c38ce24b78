package org.backporch.circuit.elaborate;

import org.backporch.circuit.ChannelType;
import org.backporch.language.quantity.Quantity;

/** The value that a parameter had. */
public record Setting(Quantity value, ChannelType type, boolean percentage) {
  /** As {@code --set} reads it. */
  public String text() {
    if (type.is(ChannelType.Kind.LOGIC)) {
      return String.valueOf(!value.isZero());
    }
    return percentage ? value.times(Quantity.of(100)).toSetting() + "%" : value.toSetting();
  }
}
