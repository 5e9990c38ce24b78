package org.backporch.runtime.kernel;

/** An addressed memory. A cell is read before it is written; one out of range reads zero. */
public final class CellStore {
  private final double[] cells;

  public CellStore(int size) {
    cells = new double[size];
  }

  public void process(
      float[] address, float[] value, float[] write, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (float) read(address[i]);
      write(address[i], value[i], write[i] != 0);
    }
  }

  public double read(double address) {
    return holds(address) ? cells[(int) address] : 0;
  }

  public void write(double address, double value, boolean enabled) {
    if (enabled && holds(address)) {
      cells[(int) address] = value;
    }
  }

  private boolean holds(double address) {
    return address >= 0 && address < cells.length;
  }
}
