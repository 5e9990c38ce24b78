package org.backporch.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Input;
import org.backporch.model.Parameter;
import org.backporch.model.Type;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;

/** Values, callables and types are named apart, so {@code output picture : picture} is legal. */
public enum Namespace {
  VALUES("name"),
  CALLABLES("block or function"),
  TYPES("type");

  private final String noun;

  Namespace(String noun) {
    this.noun = noun;
  }

  String noun() {
    return noun;
  }

  public boolean holds(Declaration declaration) {
    return switch (this) {
      case VALUES -> !(declaration instanceof Callable || declaration instanceof Type);
      case CALLABLES -> declaration instanceof Callable;
      case TYPES -> declaration instanceof Type;
    };
  }

  /**
   * What a file, block, scenario or signature itself declares, in order; the first of a name wins.
   */
  public Map<String, Declaration> declaredIn(EObject container) {
    Map<String, Declaration> byName = new LinkedHashMap<>();
    for (Declaration declaration : declarations(container)) {
      if (holds(declaration) && declaration.getName() != null) {
        byName.putIfAbsent(declaration.getName(), declaration);
      }
    }
    return byName;
  }

  public static List<Declaration> declarations(EObject container) {
    List<Declaration> all = new ArrayList<>();
    if (!(container instanceof DelayLine)) {
      for (EObject child : container.eContents()) {
        if (child instanceof Declaration declaration) {
          all.add(declaration);
        } else if (child instanceof DelayLine line) {
          all.addAll(line.getTaps());
        }
      }
    }
    return all;
  }

  /** What a call may bind, in positional order: a block's inputs come before its parameters. */
  public static List<Variable> ports(Callable callable) {
    return Stream.of(Input.class, Parameter.class)
        .flatMap(kind -> callable.eContents().stream().filter(kind::isInstance))
        .map(Variable.class::cast)
        .toList();
  }
}
