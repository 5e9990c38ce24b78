package org.backporch.checks.rules;

import java.util.List;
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
  public List<Problem> check(Subject subject) {
    boolean symmetric =
        Symmetry.isOdd(subject.graph(), subject.node("recorded"), subject.node("played"));
    return subject.carriers().visibleProducts().stream()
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
  }
}
