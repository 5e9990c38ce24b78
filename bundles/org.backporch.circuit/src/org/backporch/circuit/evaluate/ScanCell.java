package org.backporch.circuit.evaluate;

import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;

/** The reference behaviour of a beam that sweeps a still scene. */
final class ScanCell implements Cell {
  private final Inputs in;
  private final Element.Scan scan;
  private final String port;
  private final Surroundings surroundings;
  private final double length;
  private double started = Double.NEGATIVE_INFINITY;
  private double row;

  ScanCell(
      Inputs in, Element.Scan scan, String port, Surroundings surroundings, Quantity sampleRate) {
    this.in = in;
    this.scan = scan;
    this.port = port;
    this.surroundings = surroundings;
    length = scan.sweep().duration().times(sampleRate).toDouble();
  }

  @Override
  public double output(long sample) {
    if (in.fires(1)) {
      started = in.now(1);
      row = in.now(2);
    }
    boolean lit = sample < Cell.seenAt(started + length) && row >= 0 && row < scan.sweep().rows();
    return lit
        ? surroundings.scene(port, scan.colour(), (int) row, (sample - started) / length)
        : 0;
  }
}
