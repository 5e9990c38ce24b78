package org.backporch.checks.rules;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.backporch.checks.extension.MeasureProvider;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.RuleProvider;
import org.backporch.checks.extension.Use;
import org.backporch.language.extension.Extensions;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.job.JobException;

/** The rules and measures that this process has, and who provides each. */
public final class Installed {
  private static Installed found;

  private final Map<String, RuleCheck> rules = new HashMap<>();
  private final Map<String, java.util.function.Function<Use, Quantity>> measures = new HashMap<>();
  private final Map<String, Class<?>> providers = new HashMap<>();
  private final Map<String, String> codes = new TreeMap<>();

  private Installed() {
    for (RuleProvider provider : Extensions.of(RuleProvider.class, RuleProvider.POINT)) {
      add(provider.getClass(), Extensions.ask(provider, provider::rules), rules);
      codes.putAll(Extensions.ask(provider, provider::codes));
    }
    for (MeasureProvider provider : Extensions.of(MeasureProvider.class, MeasureProvider.POINT)) {
      add(provider.getClass(), Extensions.ask(provider, provider::measures), measures);
    }
  }

  /** Refuses where two extensions offer one name, since either result could be the wrong one. */
  public static synchronized Installed get() {
    if (found == null) {
      found = new Installed();
    }
    return found;
  }

  private <T> void add(Class<?> provider, Map<String, T> offered, Map<String, T> all) {
    for (String name : offered.keySet()) {
      Class<?> rival = providers.put(name, provider);
      if (rival != null) {
        throw new JobException(
            "both "
                + rival.getName()
                + " and "
                + provider.getName()
                + " provide '"
                + name
                + "'; remove one of these extensions");
      }
    }
    all.putAll(offered);
  }

  Optional<RuleCheck> rule(String name) {
    return Optional.ofNullable(rules.get(name));
  }

  Optional<java.util.function.Function<Use, Quantity>> measure(String name) {
    return Optional.ofNullable(measures.get(name));
  }

  public boolean isBuiltIn(String name) {
    return providers.get(name) == BuiltIn.class;
  }

  public Set<String> ruleNames() {
    return Set.copyOf(rules.keySet());
  }

  public Set<String> measureNames() {
    return Set.copyOf(measures.keySet());
  }

  /** The extensions' own finding codes, with their meanings. */
  public Map<String, String> codes() {
    return Collections.unmodifiableMap(codes);
  }
}
