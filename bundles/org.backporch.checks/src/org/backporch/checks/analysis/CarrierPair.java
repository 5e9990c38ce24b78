package org.backporch.checks.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/** An FM luminance carrier and a chroma carrier that share a medium. Bands are in hertz. */
public record CarrierPair(Wave luma, Wave chroma) {

  /** Higher orders are too weak to see. */
  private static final int HIGHEST_ORDER = 3;

  /** The strongest waves on two channels. */
  public static CarrierPair of(Graph graph, Node luma, Node chroma) {
    Spectra spectra = new Spectra(graph);
    return new CarrierPair(spectra.strongest(luma), spectra.strongest(chroma));
  }

  public List<MixingProduct> visibleProducts() {
    return IntStream.rangeClosed(1, HIGHEST_ORDER).mapToObj(this::product).toList();
  }

  public double lumaLow() {
    return luma.frequency().least() - luma.fmWidth();
  }

  public double lumaHigh() {
    return luma.frequency().most() + luma.fmWidth();
  }

  public double chromaLow() {
    return chroma.frequency().least() - chroma.amWidth();
  }

  public double chromaHigh() {
    return chroma.frequency().most() + chroma.amWidth();
  }

  /** The product fy - k fc. */
  public MixingProduct product(int order) {
    Swing frequency = luma.frequency().minus(chroma.frequency().times(Quantity.of(order))).folded();
    return new MixingProduct(order, frequency, landing(frequency));
  }

  private MixingProduct.Landing landing(Swing frequency) {
    if (frequency.equals(chroma.frequency())) {
      return MixingProduct.Landing.ON_THE_CHROMA_CARRIER;
    } else if (frequency.equals(Swing.ZERO)) {
      return MixingProduct.Landing.AT_ZERO;
    } else if (frequency.most() >= lumaLow()
        && frequency.least() <= lumaHigh()
        && frequency.most() > chromaHigh()) {
      return MixingProduct.Landing.IN_THE_LUMINANCE_BAND;
    }
    return frequency.most() >= chromaLow() && frequency.least() <= chromaHigh()
        ? MixingProduct.Landing.IN_THE_CHROMA_BAND
        : MixingProduct.Landing.OUTSIDE_BOTH_BANDS;
  }
}
