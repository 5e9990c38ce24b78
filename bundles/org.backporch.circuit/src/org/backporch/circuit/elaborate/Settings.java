package org.backporch.circuit.elaborate;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.language.Sources;
import org.backporch.language.finding.Spelling;
import org.backporch.language.finding.Typing;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Units;
import org.backporch.model.Expression;
import org.backporch.model.QuantityLiteral;
import org.eclipse.xtext.EcoreUtil2;

/** Overrides of parameters, by dotted path, each written as in the language. */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of());

  private final Map<String, String> texts;
  private final Map<String, Expression> values = new HashMap<>();

  private final Map<String, Quantity> points = new HashMap<>();

  private Optional<Placement> placement = Optional.empty();

  public Settings(Map<String, String> texts) {
    this.texts = new LinkedHashMap<>(texts);
    texts.forEach((name, text) -> values.put(name, parse(name, text)));
  }

  /** With these parameters set to exact values as well. */
  public Settings with(Map<String, Quantity> exact) {
    Settings more = copy();
    more.points.putAll(exact);
    return more;
  }

  /** With one more override, which replaces any of the same name. */
  public Settings and(String path, String text) {
    Settings more = copy();
    more.texts.put(path, text);
    more.values.put(path, more.parse(path, text));
    more.points.remove(path);
    return more;
  }

  /** With the parts put in these places within their ranges. */
  public Settings placing(Placement places) {
    Settings more = copy();
    more.placement = Optional.of(places);
    return more;
  }

  private Settings copy() {
    Settings copy = new Settings(Map.of());
    copy.texts.putAll(texts);
    copy.values.putAll(values);
    copy.points.putAll(points);
    copy.placement = placement;
    return copy;
  }

  Optional<Placement> placement() {
    return placement;
  }

  Optional<Quantity> pointOf(String path) {
    return Optional.ofNullable(points.get(path));
  }

  private Expression parse(String name, String text) {
    Expression value =
        Sources.parseValue(text)
            .orElseThrow(
                () ->
                    refusal(
                        name,
                        "that is not a value; write one such as 9, 140ns, 13.5MHz or true"
                            + Typing.hint(text)));
    for (QuantityLiteral literal :
        EcoreUtil2.getAllContentsOfType(value.eContainer(), QuantityLiteral.class)) {
      Optional.ofNullable(literal.getUnit())
          .flatMap(Units::complaint)
          .ifPresent(
              complaint -> {
                throw refusal(name, complaint);
              });
    }
    return value;
  }

  /** Refuses an override that names none of these parameters. */
  public void requireAmong(Collection<String> parameters, String models) {
    for (String name : texts.keySet()) {
      if (!parameters.contains(name)) {
        List<String> offered =
            parameters.stream()
                .filter(path -> path.contains(".") == name.contains("."))
                .sorted()
                .toList();
        throw refusal(
            name, models + " has no parameter '" + name + "'" + Spelling.hintOrList(name, offered));
      }
    }
  }

  Optional<Expression> valueOf(String path) {
    return Optional.ofNullable(values.get(path));
  }

  SettingException refusal(String name, String why) {
    return new SettingException(name, texts.get(name), why);
  }
}
