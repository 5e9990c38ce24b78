package org.backporch.compatibility;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Lists of what a release offers, one fact to a line. A later one may add facts, but not the fact
 * that something released needs a further argument.
 */
final class Promises {
  static final String NEEDS = " needs ";

  private Promises() {}

  static List<String> breaks(Collection<String> released, Collection<String> present) {
    List<String> breaks = new ArrayList<>();
    released.stream()
        .filter(fact -> !fact.contains(NEEDS) && !present.contains(fact))
        .forEach(fact -> breaks.add("gone: " + fact));
    present.stream()
        .filter(fact -> fact.contains(NEEDS) && !released.contains(fact))
        .filter(fact -> released.contains(fact.substring(0, fact.indexOf(NEEDS))))
        .forEach(fact -> breaks.add("new demand: " + fact));
    return breaks;
  }
}
