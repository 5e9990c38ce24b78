package org.backporch.circuit.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.Origin;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Constant;
import org.backporch.model.Model;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** The parts that one pass has met. */
final class Parts {
  private final Optional<Placement> placement;
  private final Map<String, Part> byId = new LinkedHashMap<>();

  /** A value that is handed on unchanged is the same object. */
  private final Map<Quantity, String> idOfValue = new IdentityHashMap<>();

  private final Set<String> namedByParameter = new HashSet<>();

  Parts(Optional<Placement> placement) {
    this.placement = placement;
  }

  /** Notes the part, and gives its value. */
  Quantity place(Origin origin, Tolerance range) {
    String id = idOf(origin);
    Quantity placed = placement.map(given -> given.valueOf(id, range)).orElse(range.nominal());
    Quantity value = placed.as(placed.dimension());
    byId.putIfAbsent(id, new Part(id, "", origin, range, value));
    idOfValue.put(value, id);
    return value;
  }

  /** A file's constant is one part, whoever reads it. */
  private static String idOf(Origin origin) {
    StringBuilder id = new StringBuilder();
    for (EObject element : origin.chain().map(Origin::element).toList()) {
      id.append(element.eResource() == null ? "" : element.eResource().getURI()).append('#');
      for (EObject at = element; at.eContainer() != null; at = at.eContainer()) {
        id.append(at.eContainer().eContents().indexOf(at)).append('/');
      }
      Constant constant = EcoreUtil2.getContainerOfType(element, Constant.class);
      if (constant != null
          && constant.eContainer() instanceof Model
          && element.eResource() != null) {
        break;
      }
    }
    return id.toString();
  }

  /** The first parameter that holds a part names it, or else the first constant or channel. */
  void name(Quantity value, String path, boolean parameter) {
    Part part = byId.get(idOfValue.get(value));
    if (part != null && (parameter ? namedByParameter.add(part.id()) : part.name().isEmpty())) {
      byId.put(part.id(), part.named(path));
    }
  }

  /** Those written in an expression that a setting replaces. */
  void forget(Instance.Bound unused) {
    byId.values()
        .removeIf(
            part ->
                part.origin()
                    .chain()
                    .anyMatch(
                        at ->
                            EcoreUtil.isAncestor(unused.expression(), at.element())
                                && at.caller().equals(unused.scope().call())));
  }

  /** Each has a name of its own. */
  List<Part> all() {
    Map<String, Integer> uses = new HashMap<>();
    return byId.values().stream()
        .map(
            part -> {
              String name = part.name().isEmpty() ? placeOf(part.origin()) : part.name();
              int use = uses.merge(name, 1, Integer::sum);
              return part.named(use == 1 ? name : name + " #" + use);
            })
        .toList();
  }

  private static String placeOf(Origin origin) {
    String place = "the ± at " + origin.place();
    return origin
        .caller()
        .map(Origin::place)
        .filter(use -> !use.equals(origin.place()))
        .map(use -> place + " (used at " + use + ")")
        .orElse(place);
  }
}
