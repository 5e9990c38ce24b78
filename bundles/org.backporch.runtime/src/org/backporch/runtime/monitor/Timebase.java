package org.backporch.runtime.monitor;

/** The sample rate in hertz, and the raster. Without a raster, its three figures are zero. */
public record Timebase(
    double sampleRate, double lineRate, double linesPerFrame, double fieldsPerFrame) {

  public boolean hasRaster() {
    return lineRate > 0;
  }

  public double samplesPerLine() {
    return sampleRate / lineRate;
  }

  public double samplesPerField() {
    return samplesPerLine() * linesPerFrame / fieldsPerFrame;
  }

  public Moment momentOf(long sample) {
    if (!hasRaster()) {
      return new Moment(sample / sampleRate, 0, 0);
    }
    // Half a sample is added, so that rounding cannot put a line's first sample in the line before.
    return new Moment(
        sample / sampleRate,
        (long) ((sample + 0.5) / samplesPerField()) + 1,
        (long) ((sample + 0.5) / samplesPerLine() % linesPerFrame) + 1);
  }

  /** A length in fields, lines or seconds, whichever suits it. */
  public String lengthOf(double samples) {
    if (!hasRaster() || samples < samplesPerLine()) {
      return Figure.seconds(samples / sampleRate).toString();
    }
    boolean inFields = samples >= samplesPerField();
    String count =
        Figure.number(samples / (inFields ? samplesPerField() : samplesPerLine())).toString();
    return count + (inFields ? " field" : " line") + (count.equals("1") ? "" : "s");
  }
}
