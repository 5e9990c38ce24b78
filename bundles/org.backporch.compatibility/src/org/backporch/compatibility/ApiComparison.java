package org.backporch.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiParameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks japicmp which changes between two listings break callers, compiled or in source. */
final class ApiComparison {
  private ApiComparison() {}

  static List<String> breaks(List<String> released, List<String> present) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    // A supertype that has left another bundle is reported for that bundle.
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options).compare(archive(released), archive(present))) {
      if (!type.isBinaryCompatible() || !type.isSourceCompatible()) {
        breaks.add(type.getFullyQualifiedName() + ": " + String.join("; ", causes(type)));
      }
    }
    return breaks;
  }

  private static JApiCmpArchive archive(List<String> listing) throws IOException {
    return new JApiCmpArchive(ApiListing.jarOf(listing), "0", "listing");
  }

  private static List<String> causes(JApiClass type) {
    return Stream.of(
            causes("the type", type),
            causes("its superclass", type.getSuperclass()),
            type.getInterfaces().stream()
                .flatMap(parent -> causes(parent.getFullyQualifiedName(), parent)),
            type.getFields().stream().flatMap(field -> causes(field.getName(), field)),
            Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                .flatMap(ApiComparison::causes))
        .flatMap(causes -> causes)
        .toList();
  }

  private static Stream<String> causes(JApiBehavior method) {
    String name =
        method.getParameters().stream()
            .map(JApiParameter::getType)
            .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    return Stream.concat(Stream.of(method), method.getParameters().stream())
        .flatMap(part -> causes(name, part));
  }

  private static Stream<String> causes(String name, JApiCompatibility part) {
    return part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .map(change -> name + " " + change.getType());
  }
}
