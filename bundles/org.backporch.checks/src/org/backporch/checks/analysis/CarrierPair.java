package org.backporch.checks.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/** An FM luminance carrier and a chroma carrier that share a medium. Bands are in hertz. */
public final class CarrierPair {
  /** Higher orders are too weak to see. */
  private static final int HIGHEST_ORDER = 3;

  private final Spectra spectra;
  private final Carrier luma;
  private final Carrier chroma;

  private CarrierPair(Spectra spectra, Node luma, Node chroma) {
    this.spectra = spectra;
    this.luma = spectra.carrier(luma, Strongest.Lead.OVER_EACH);
    this.chroma = spectra.carrier(chroma, Strongest.Lead.OVER_EACH);
  }

  /** The strongest waves on two channels. */
  public static CarrierPair of(Graph graph, Node luma, Node chroma) {
    CarrierPair pair = new CarrierPair(new Spectra(graph), luma, chroma);
    if (!pair.luma.wave().frequency().extent().isClosed()
        || !pair.chroma.wave().frequency().extent().isClosed()) {
      throw new NotAnalysable(
          "nothing limits the swing; say with 'assume' what range the inputs have");
    }
    return pair;
  }

  /** Why these may not be the strongest waves over the whole swing. */
  public Optional<String> doubt() {
    return luma.doubt().or(chroma::doubt);
  }

  /** With its first-order sidebands. An end is absent where no filter sets one. */
  public Bounds lumaBand() {
    return luma.wave().fmBand();
  }

  /** With the sidebands of its amplitude. */
  public Bounds chromaBand() {
    return chroma.wave().band();
  }

  public List<MixingProduct> visibleProducts() {
    return IntStream.rangeClosed(1, HIGHEST_ORDER).mapToObj(this::product).toList();
  }

  /** The product fy - k fc. */
  public MixingProduct product(int order) {
    Level signed =
        luma.wave().frequency().minus(chroma.wave().frequency().times(Quantity.of(order)));
    Level frequency = Intervals.middle(signed.mean().anywhere()) < 0 ? signed.negated() : signed;
    Bounds range = frequency.extent().abs();
    return new MixingProduct(order, spectra.swingOf(frequency), range, landing(order, range));
  }

  private MixingProduct.Landing landing(int order, Bounds range) {
    if (isLockedAt(order + 1) || isLockedAt(order - 1)) {
      return MixingProduct.Landing.ON_THE_CHROMA_CARRIER;
    } else if (isLockedAt(order)) {
      return MixingProduct.Landing.AT_ZERO;
    }
    boolean inChroma = overlap(range, chromaBand());
    if (overlap(range, lumaBand())
        && (!inChroma || !range.isAtMost(new Bounds(chromaBand().high(), Optional.empty())))) {
      return MixingProduct.Landing.IN_THE_LUMINANCE_BAND;
    }
    return inChroma
        ? MixingProduct.Landing.IN_THE_CHROMA_BAND
        : MixingProduct.Landing.OUTSIDE_BOTH_BANDS;
  }

  private boolean isLockedAt(int ratio) {
    return new Tracking(
            luma.wave().frequency(),
            chroma.wave().frequency().times(Quantity.of(ratio)),
            luma.wave().smear() + chroma.wave().smear(),
            spectra.graph())
        .holds();
  }

  private static boolean overlap(Bounds one, Bounds other) {
    return !isBelow(one, other) && !isBelow(other, one);
  }

  private static boolean isBelow(Bounds lower, Bounds upper) {
    return lower.high().flatMap(top -> upper.low().map(top::compareTo)).orElse(0) < 0;
  }
}
