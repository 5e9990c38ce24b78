package org.backporch.language.finding;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** "; did you mean 'x'?", or nothing where no candidate is close. */
  public static String hint(String typed, Collection<String> candidates) {
    int tolerated = Math.max(1, typed.length() / 3);
    return candidates.stream()
        .filter(candidate -> !candidate.equals(typed) && distance(typed, candidate) <= tolerated)
        .min(
            Comparator.comparing((String candidate) -> distance(typed, candidate))
                .thenComparing(Comparator.naturalOrder()))
        .map(candidate -> "; did you mean '" + candidate + "'?")
        .orElse("");
  }

  /** As {@link #hint}, but lists the candidates where none is close. */
  public static String hintOrList(String typed, Collection<String> candidates) {
    String hint = hint(typed, candidates);
    if (!hint.isEmpty()) {
      return hint;
    }
    return candidates.isEmpty() ? "; it has none" : "; it has " + String.join(", ", candidates);
  }

  private static int distance(String typed, String candidate) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = candidate.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
