package org.backporch.runtime.picture;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.event.Track;
import org.backporch.runtime.kernel.Kernels;

/** Reads one colour of a scene along the sweeps. The scene is scaled to fill them. */
public final class Scanner extends Beam {
  private final Scene scene;
  private final int colour;
  private final float[] blend = new float[2];
  private final float[][] plane;
  private final Shot[] scaled;
  private final Map<Shot.Part, Scaling> scalings = new EnumMap<>(Shot.Part.class);
  private long frameNumber;
  private float[] out;

  public Scanner(Scene scene, int colour, Sweep sweep, Pulses start, Track rows, Pulses frame) {
    super(sweep, start, rows, frame);
    this.scene = scene;
    this.colour = colour;
    scaled = new Shot[sweep.rows()];
    plane = new float[sweep.rows()][sweep.entries() + Simulator.SLACK];
  }

  public void process(float[] samples, int from, int to) {
    out = samples;
    travel(from, to);
  }

  @Override
  void endFrame() {
    // A run may begin just before the pulse that ends a frame, and that frame has shown nothing.
    frameNumber += firstRow() < 0 ? 0 : 1;
  }

  @Override
  void lit(int row, double began, int from, int to) {
    Shot shot = scene.shot(frameNumber, row - firstRow());
    if (shot != scaled[row]) {
      Scaling scaling = scalings.get(shot.part());
      if (scaling == null || !scaling.fits(shot)) {
        scaling = new Scaling(shot, sweep, firstRow());
        scalings.put(shot.part(), scaling);
      }
      scaling.apply(shot.rows().plane(colour), row, plane[row]);
      scaled[row] = shot;
    }
    // Entries lie one sample apart, so the whole row shares one pair of weights.
    double position = Math.max(0, from - began);
    int entry = (int) position;
    blend[0] = (float) (position - entry);
    blend[1] = 1 - blend[0];
    if (blend[0] == 0) {
      System.arraycopy(plane[row], entry, out, from, to - from);
    } else {
      Kernels.BEST.fir(blend, plane[row], entry + 1 - from, out, from, to);
    }
  }

  @Override
  void dark(int from, int to) {
    Arrays.fill(out, from, to, 0);
  }
}
