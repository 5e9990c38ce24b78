package org.backporch.runtime.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time unit and the signals that a value change dump declares. */
final class VcdHeader {
  static final int MOST_SIGNALS = 200_000;

  private static final int DEEPEST = 256;
  private static final int LONGEST_NAME = 256;
  private static final int MOST_WORDS = 16;
  private static final Pattern TIMESCALE = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?)([munpf]?)s");
  private static final Pattern CLOCK = Pattern.compile("(?i).*(clk|clock).*");

  /** A scope's name, which its signals share. */
  private record Scope(Optional<Scope> outer, String name, int depth) {
    @Override
    public String toString() {
      return outer.map(scope -> scope + ".").orElse("") + name;
    }
  }

  /** Signals that are one wire share an id. */
  record Signal(Optional<Scope> scope, String name, String id, int width, boolean real) {
    int depth() {
      return scope.map(Scope::depth).orElse(0);
    }

    boolean answersTo(String wanted) {
      return wanted.endsWith(name) && ("." + this).endsWith("." + wanted);
    }

    @Override
    public String toString() {
      return scope.map(outer -> outer + ".").orElse("") + name;
    }
  }

  private final Words words;
  private final List<Signal> signals = new ArrayList<>();
  private Optional<Scope> scope = Optional.empty();
  private OptionalDouble tick = OptionalDouble.empty();

  VcdHeader(Words words) throws IOException {
    this.words = words;
    for (String keyword = word(); !keyword.equals("$enddefinitions"); keyword = word()) {
      if (!keyword.startsWith("$")) {
        throw words.refusal(
            "has " + Texts.quoted(keyword) + " where a VCD has a word such as $var");
      }
      declare(keyword, rest(words));
    }
    rest(words);
  }

  private String word() throws IOException {
    return words
        .next()
        .orElseThrow(
            () -> new IOException("it ends before $enddefinitions, so it is no whole VCD"));
  }

  /** The first words up to the next {@code $end}. */
  static List<String> rest(Words words) throws IOException {
    List<String> rest = new ArrayList<>();
    while (true) {
      String word = words.next().orElseThrow(() -> words.refusal("is followed by no $end"));
      if (word.equals("$end")) {
        return rest;
      } else if (rest.size() < MOST_WORDS) {
        rest.add(word.substring(0, Math.min(word.length(), LONGEST_NAME)));
      }
    }
  }

  private void declare(String keyword, List<String> parts) throws IOException {
    switch (keyword) {
      case "$timescale" -> tick = OptionalDouble.of(secondsIn(String.join("", parts)));
      case "$scope" -> {
        int depth = scope.map(Scope::depth).orElse(0) + 1;
        if (depth > DEEPEST) {
          throw words.refusal("nests scopes more than " + DEEPEST + " deep");
        }
        scope =
            Optional.of(
                new Scope(scope, parts.isEmpty() ? "" : parts.get(parts.size() - 1), depth));
      }
      case "$upscope" -> scope = scope.flatMap(Scope::outer);
      case "$var" -> add(parts);
      default -> {
        // Dates, versions and comments say nothing of the signals.
      }
    }
  }

  private double secondsIn(String text) throws IOException {
    Matcher form = TIMESCALE.matcher(text);
    if (!form.matches() || Double.parseDouble(form.group(1)) == 0) {
      throw words.refusal(
          "has the timescale " + Texts.quoted(text) + ", where one such as 1ns belongs");
    }
    return Double.parseDouble(
        form.group(1)
            + "e-"
            + 3 * (form.group(2).isEmpty() ? 0 : 1 + "munpf".indexOf(form.group(2))));
  }

  private void add(List<String> parts) throws IOException {
    if (parts.size() < 4 || !parts.get(1).matches("\\d{1,9}")) {
      throw words.refusal("has a $var without a kind, a width, an id and a name");
    } else if (signals.size() == MOST_SIGNALS) {
      throw new IOException("it declares more than " + MOST_SIGNALS + " signals; dump fewer");
    }
    if (!parts.get(0).matches("event|parameter|string")) {
      // A range of bits is no part of the name, but the number of a single bit is.
      String name =
          String.join("", parts.subList(3, parts.size()))
              .replaceAll("^\\\\|\\[-?\\d+:-?\\d+\\]$", "");
      signals.add(
          new Signal(
              scope,
              name,
              parts.get(2),
              Integer.parseInt(parts.get(1)),
              parts.get(0).contains("real")));
    }
  }

  /** In seconds. */
  OptionalDouble tick() {
    return tick;
  }

  /** The one that the user names, or that has the channel's name, or the only bus. */
  Signal signal(SignalRequest request) throws Unsettled {
    Optional<String> named = request.settings().text(FileOption.COLUMN);
    if (named.isPresent()) {
      return named(named.get(), FileOption.COLUMN);
    }
    List<Signal> buses = wires(signal -> signal.width > 1 || signal.real);
    List<Signal> alike =
        outermost(wires(signal -> signal.name.equalsIgnoreCase(request.channel())));
    List<Signal> offered =
        !alike.isEmpty() ? alike : !buses.isEmpty() ? buses : wires(signal -> !isClock(signal));
    return only(offered, "could each be the signal", FileOption.COLUMN);
  }

  /** The one that the user names, or the only one with a clock's name. Empty with a rate alone. */
  Optional<Signal> clock(SignalRequest request) throws Unsettled {
    Optional<String> named = request.settings().text(FileOption.CLOCK);
    if (named.isEmpty() && request.rate().isPresent()) {
      return Optional.empty();
    } else if (named.isEmpty() && wires(VcdHeader::isClock).isEmpty()) {
      throw new Unsettled(
          "none of its signals is named as a clock; choose the clock, or give the rate",
          FileOption.RATE,
          "RATE");
    }
    Signal clock =
        named.isPresent()
            ? named(named.get(), FileOption.CLOCK)
            : only(wires(VcdHeader::isClock), "could each be the clock", FileOption.CLOCK);
    if (clock.width != 1 || clock.real) {
      throw new Unsettled(
          Texts.quoted(clock.toString()) + " is not a single bit; choose another clock",
          FileOption.CLOCK,
          "NAME");
    }
    return Optional.of(clock);
  }

  /** A port and the wire that it drives often share a name. */
  private static List<Signal> outermost(List<Signal> found) {
    int least = found.stream().mapToInt(Signal::depth).min().orElse(0);
    return found.stream().filter(signal -> signal.depth() == least).toList();
  }

  private static boolean isClock(Signal signal) {
    return signal.width == 1 && !signal.real && CLOCK.matcher(signal.name).matches();
  }

  private Signal named(String name, FileOption option) throws Unsettled {
    List<Signal> whole =
        wires(signal -> name.endsWith(signal.name) && signal.toString().equals(name));
    List<Signal> found = whole.isEmpty() ? wires(signal -> signal.answersTo(name)) : whole;
    if (found.isEmpty()) {
      throw new Unsettled(
          "it has no signal " + Texts.quoted(name) + "; choose from " + Texts.listed(signals),
          option,
          "NAME");
    }
    return only(found, "all have that name", option);
  }

  /** Each wire once, under its first name. */
  private List<Signal> wires(Predicate<Signal> wanted) {
    Set<String> seen = new HashSet<>();
    return signals.stream().filter(signal -> wanted.test(signal) && seen.add(signal.id)).toList();
  }

  private static Signal only(List<Signal> found, String trouble, FileOption option)
      throws Unsettled {
    if (found.size() != 1) {
      throw new Unsettled(
          found.isEmpty()
              ? "it has no signal but clocks; name one"
              : Texts.listed(found) + " " + trouble + "; choose one",
          option,
          "NAME");
    }
    return found.get(0);
  }
}
