package org.backporch.checks.rules;

import java.util.List;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.Symmetry;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Of the products that the medium's symmetry allows, none falls where it makes moiré. */
final class MixingRule implements Rule {

  @Override
  public boolean onlyWarns() {
    return true;
  }

  @Override
  public Judgement judge(Subject subject) {
    boolean symmetric =
        Symmetry.isOdd(subject.graph(), subject.node("recorded"), subject.node("played"));
    CarrierPair carriers = subject.carriers();
    List<Problem> problems =
        carriers.visibleProducts().stream()
            .filter(product -> product.disturbs() && !(symmetric && product.needsAsymmetry()))
            .map(
                product ->
                    subject.problem(
                        Code.DISTURBING_PRODUCT,
                        "on this "
                            + (symmetric ? "symmetric" : "asymmetric")
                            + " medium the product "
                            + product
                            + ", and makes moiré"))
            .toList();
    return subject.judgement(
        CarrierWords.evidence(carriers, "each product up to the third order, over the whole swing"),
        problems);
  }
}
