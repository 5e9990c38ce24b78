package org.backporch.circuit;

import org.backporch.language.quantity.Quantity;

/** The rates of a raster. */
public record Scanning(Quantity lineRate, Quantity linesPerFrame, Quantity fieldsPerFrame) {

  public Quantity line() {
    return Quantity.ONE.over(lineRate);
  }

  public Quantity frame() {
    return line().times(linesPerFrame);
  }

  public Quantity field() {
    return frame().over(fieldsPerFrame);
  }
}
