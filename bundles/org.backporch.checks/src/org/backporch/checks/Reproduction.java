package org.backporch.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Placement;
import org.backporch.circuit.elaborate.Setting;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.quantity.Quantity;

/**
 * Says how to bring a counterexample about: with {@code --set} arguments, which it has tried, and
 * with the value of each part that no setting can move.
 */
final class Reproduction {
  private final Variants variants;
  private final Box.Point point;
  private final Elaboration target;
  private final Predicate<Variants.Variant> fails;

  Reproduction(Variants variants, Box.Point point, Predicate<Variants.Variant> fails) {
    this.variants = variants;
    this.point = point;
    this.fails = fails;
    target = variants.at(point).elaboration();
  }

  String text() {
    List<Part> moved =
        target.parts().stream().filter(part -> point.positions().containsKey(part.id())).toList();
    List<Part> unnamed =
        moved.stream().filter(part -> !target.settable().containsKey(part.name())).toList();
    return withEdits(List.of())
        .or(() -> unnamed.isEmpty() ? Optional.empty() : withEdits(unnamed))
        .orElseGet(() -> words(moved, Map.of()));
  }

  /** Sets each parameter that is still off, until the rest follow. Empty if it then passes. */
  private Optional<String> withEdits(List<Part> edited) {
    Map<String, Quantity> positions = new HashMap<>();
    edited.forEach(part -> positions.put(part.id(), point.positions().get(part.id())));
    Settings settings = variants.settings().placing(Placement.at(positions));
    Map<String, String> arguments = new LinkedHashMap<>();
    while (true) {
      Elaboration now = variants.elaborate(settings);
      Optional<Map.Entry<String, Setting>> off =
          target.settable().entrySet().stream()
              .filter(wanted -> !arguments.containsKey(wanted.getKey()))
              .filter(wanted -> differs(now.settable().get(wanted.getKey()), wanted.getValue()))
              .findFirst();
      if (off.isEmpty()) {
        return Optional.of(words(edited, arguments))
            .filter(words -> !words.isEmpty() && fails.test(variants.of(now)));
      }
      arguments.put(off.get().getKey(), off.get().getValue().text());
      settings = settings.and(off.get().getKey(), off.get().getValue().text());
    }
  }

  private static boolean differs(Setting now, Setting wanted) {
    return now != null && !now.value().equals(wanted.value());
  }

  private static String words(List<Part> edited, Map<String, String> arguments) {
    List<String> words = new ArrayList<>();
    edited.forEach(part -> words.add(part.name() + " is " + part.value().toSetting()));
    if (!arguments.isEmpty()) {
      words.add(
          arguments.entrySet().stream()
              .map(argument -> "--set " + argument.getKey() + "=" + argument.getValue())
              .collect(Collectors.joining(" ")));
    }
    return String.join(", ", words);
  }
}
