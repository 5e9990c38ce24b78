package org.backporch.checks.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** The ratio of the frequencies of the strongest waves on two channels. */
public final class CarrierRatio {
  private static final int LEAST = 2;

  /**
   * A ratio that holds at every instant.
   *
   * @param skew in seconds, how far one carrier can lag behind the other
   */
  public record Lock(int ratio, double skew) {}

  /** The two frequencies, in hertz, at one held level. */
  public record Sample(Interval luma, Interval chroma) {
    public Quantity ratio() {
      return Exact.rounded(Intervals.middle(luma) / Intervals.middle(chroma));
    }

    public boolean mayBe(int ratio) {
      return Intervals.minus(luma, chroma.times(Interval.of(ratio)))
          .plus(Intervals.within(1e-12 * luma.high()))
          .holds(0);
    }
  }

  private final Graph graph;
  private final Node luma;
  private final Node chroma;
  private final Spectra spectra;

  public CarrierRatio(Graph graph, Node luma, Node chroma) {
    this.graph = graph;
    this.luma = graph.node(luma.id());
    this.chroma = graph.node(chroma.id());
    spectra = new Spectra(graph);
  }

  /** The same with free inputs held at a few levels, for finding a breach. */
  public CarrierRatio withInputsHeld() {
    return new CarrierRatio(HeldFrequencies.withInputsHeld(graph), luma, chroma);
  }

  /** The whole number, 2 or more, that lies nearest. */
  public static int nearest(double ratio) {
    return (int) Math.max(LEAST, Math.min(Integer.MAX_VALUE, Math.round(ratio)));
  }

  /** Throws {@link NotAnalysable}, with the reason, where no whole ratio can be proved. */
  public Lock lock() {
    Tracking tracking = tracking();
    if (!tracking.holds()) {
      throw new NotAnalysable(
          tracking.settles()
              ? "the carriers agree at every held level, but may part for a while after a change"
              : "the two frequencies are not the same function of the same signals");
    }
    return new Lock(ratio(), tracking.skew());
  }

  /** The ratio in the middle of the swing. */
  public int ratio() {
    return nearest(middle(luma) / middle(chroma));
  }

  private double middle(Node channel) {
    return Intervals.middle(sure(channel).frequency().mean().anywhere());
  }

  private Wave sure(Node channel) {
    Carrier carrier = spectra.carrier(channel, Strongest.Lead.OVER_ALL);
    if (!carrier.isSure()) {
      throw new NotAnalysable(carrier.doubt().orElseThrow());
    }
    if (carrier.wave().frequency().range().anywhere().holds(0)) {
      throw new NotAnalysable("the frequency of " + channel.label() + " may pass through zero");
    }
    return carrier.wave();
  }

  private Tracking tracking() {
    Wave fm = sure(luma);
    Wave under = sure(chroma);
    return new Tracking(
        fm.frequency(),
        under.frequency().times(Quantity.of(ratio())),
        fm.smear() + under.smear(),
        graph);
  }

  /**
   * The first is at the lower bounds of the uncertain values, where both have a clear wave there.
   */
  public List<Sample> samples() {
    return HeldFrequencies.of(spectra, List.of(luma, chroma), Strongest.Lead.OVER_ALL).stream()
        .filter(pair -> pair.get(1).low() > 0)
        .map(pair -> new Sample(pair.get(0), pair.get(1)))
        .toList();
  }

  /** Its second frequency is the chroma carrier's times {@link #ratio}. */
  public Optional<Tracking.Breach> breach(Predicate<Node> moves) {
    return tracking()
        .breach(spectra.uncertainIn(List.of(luma, chroma)).stream().filter(moves).toList());
  }
}
