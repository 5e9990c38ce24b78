package org.backporch.language.finding;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.resource.XtextResource;

/** Names the habit of typing that probably lies behind an error. */
public final class Typing {
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<![\\w.,\\[])(\\d{1,9}),(\\d{1,30})(?![\\d,.\\]])");
  private static final Map<Pattern, String> HABITS =
      Map.of(
          Pattern.compile("[“”„«»]"), "; text goes between straight quotes, as in \"this\"",
          Pattern.compile("[–—‐‑]"), "; a dash is not a minus sign, so write -",
          Pattern.compile("\\d[eE]−\\d"), "; write the minus sign of an exponent as -");
  private static final Set<String> EXPLAINED =
      Stream.of(Code.SYNTAX, Code.UNIT_MISMATCH, Code.BAD_ARGUMENT, Code.UNKNOWN_UNIT)
          .map(Code::toString)
          .collect(Collectors.toSet());

  private Typing() {}

  /** To be added to a message about this text; empty where nothing in it stands out. */
  public static String hint(String text) {
    Matcher comma = DECIMAL_COMMA.matcher(text);
    if (comma.find()) {
      return "; if "
          + comma.group()
          + " is one number, write it with a decimal point: "
          + comma.group(1)
          + "."
          + comma.group(2);
    }
    return HABITS.entrySet().stream()
        .filter(habit -> habit.getKey().matcher(text).find())
        .map(Map.Entry::getValue)
        .sorted()
        .collect(Collectors.joining());
  }

  /** With the hint for the line that the finding points at. */
  public static Finding explained(Finding finding, ResourceSet resources) {
    if (!EXPLAINED.contains(finding.code())
        || !(resources.getResource(finding.place().source(), false)
            instanceof XtextResource source)) {
      return finding;
    }
    String line =
        source
            .getParseResult()
            .getRootNode()
            .getText()
            .lines()
            .skip(finding.place().line() - 1)
            .findFirst()
            .orElse("");
    return finding.withMessage(finding.message() + hint(line.split("//|/\\*", -1)[0]));
  }
}
