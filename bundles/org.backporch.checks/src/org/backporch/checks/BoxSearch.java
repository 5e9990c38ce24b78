package org.backporch.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.elaborate.Part;
import org.backporch.language.quantity.Doubt;

/**
 * Settles one goal over the parts' ranges. It tries the whole box first. Where that is not proved,
 * it looks for a counterexample, and halves the range that matters most. Passing at points alone
 * proves nothing.
 */
final class BoxSearch {
  /** What a search may spend. A plain run of a small circuit costs 1. */
  private static final int BUDGET = 800;

  private static final int MOST_DOUBTS_TRIED = 3;
  private static final int MOST_PARTS_AT_ALL_CORNERS = 3;
  private static final int MOST_PARTS_TRIED_ALONE = 16;
  private static final double NARROWEST = 1e-12;

  /** What is to hold everywhere. */
  interface Goal {
    Attempt over(Box box);

    Probe at(Box.Point point);
  }

  /**
   * One run over a box.
   *
   * @param obstacle why it is no proof; empty if it is one
   * @param parts the ids of those that may matter
   * @param blind whether the doubts leave some of the obstacle unexplained
   */
  record Attempt(
      Optional<String> obstacle, List<Doubt> doubts, Set<String> parts, boolean blind, int cost) {}

  /** One run at a point, with how much room each margin had. */
  record Probe(boolean broken, List<Double> spares) {}

  private final Goal goal;
  private final List<Part> nominalParts;
  private final Map<Box.Point, Probe> probes = new HashMap<>();
  private int spent;
  private int costOfRun;
  private int boxes;
  private String obstacle = "";

  BoxSearch(Goal goal, List<Part> nominalParts) {
    this.goal = goal;
    this.nominalParts = nominalParts;
  }

  Standing.Range run() {
    Deque<Box> open = new ArrayDeque<>(List.of(Box.WHOLE));
    boolean stuck = false;
    while (!open.isEmpty() && spent < BUDGET) {
      Box box = open.remove();
      Attempt attempt = goal.over(box);
      boxes++;
      costOfRun = attempt.cost;
      spent += attempt.cost;
      if (attempt.obstacle.isPresent()) {
        obstacle = attempt.obstacle.get();
        if (breaksIn(box, attempt)) {
          return Standing.Range.REFUTED;
        }
        Optional<String> part = partToHalve(box, attempt);
        part.map(box::halves).ifPresent(open::addAll);
        stuck |= part.isEmpty();
      }
    }
    return open.isEmpty() && !stuck ? Standing.Range.PROVED : Standing.Range.UNDECIDED;
  }

  int boxes() {
    return boxes;
  }

  /** Why the last box that was not proved was not. */
  String obstacle() {
    return obstacle;
  }

  private boolean breaksIn(Box box, Attempt attempt) {
    boolean first = boxes == 1;
    if (!first && attempt.blind && breaksAt(box.centre())) {
      return true;
    }
    List<Box.Point> points = new ArrayList<>();
    attempt.doubts.stream()
        .filter(doubt -> first || doubt.likely())
        .limit(MOST_DOUBTS_TRIED)
        .forEach(
            doubt -> {
              points.add(box.worstFor(doubt, 1));
              box.zeroOf(doubt).ifPresent(points::add);
              if (first) {
                points.add(box.worstFor(doubt, -1));
              }
            });
    if (!attempt.blind) {
      points.add(
          box.roundest(
              nominalParts.stream().filter(part -> attempt.parts.contains(part.id())).toList()));
    }
    boolean unguided = attempt.blind || attempt.doubts.stream().allMatch(doubt -> !doubt.likely());
    return points.stream().anyMatch(this::breaksAt)
        || first && unguided && breaksAtCorners(List.copyOf(attempt.parts));
  }

  /** Of the whole box, for a goal that gives no hint of where to look. */
  boolean breaksAtCorners(List<String> parts) {
    if (breaksAt(Box.WHOLE.corner(parts, part -> 1))
        || breaksAt(Box.WHOLE.corner(parts, part -> -1))) {
      return true;
    } else if (parts.size() > MOST_PARTS_AT_ALL_CORNERS) {
      return breaksAtWorstCorners(parts.stream().limit(MOST_PARTS_TRIED_ALONE).toList());
    }
    for (int corner = 0; corner < 1 << parts.size(); corner++) {
      int bits = corner;
      if (breaksAt(Box.WHOLE.corner(parts, part -> 2 * (bits >> parts.indexOf(part) & 1) - 1))) {
        return true;
      }
    }
    return false;
  }

  /** Moves each part alone, to learn which way it pulls each margin, and then all together. */
  private boolean breaksAtWorstCorners(List<String> parts) {
    List<Double> usual = probe(Box.WHOLE.centre()).spares;
    Map<String, List<Double>> moved = new HashMap<>();
    for (String part : parts) {
      Probe alone = probe(Box.WHOLE.corner(List.of(part), any -> 1));
      if (alone.broken) {
        return true;
      }
      moved.put(part, alone.spares.size() == usual.size() ? alone.spares : usual);
    }
    for (int index = 0; index < Math.min(usual.size(), MOST_DOUBTS_TRIED); index++) {
      int margin = index;
      for (int sense : new int[] {1, -1}) {
        if (breaksAt(
            Box.WHOLE.corner(
                parts,
                part ->
                    sense * (int) Math.signum(usual.get(margin) - moved.get(part).get(margin))))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean breaksAt(Box.Point point) {
    return !point.positions().isEmpty() && probe(point).broken;
  }

  private Probe probe(Box.Point point) {
    if (!probes.containsKey(point)) {
      spent += costOfRun;
      probes.put(point, goal.at(point));
    }
    return probes.get(point);
  }

  /** What slopes do not explain is put down to the parts that have been halved least. */
  private static Optional<String> partToHalve(Box box, Attempt attempt) {
    Map<String, Double> blame = new LinkedHashMap<>();
    if (attempt.blind || attempt.doubts.isEmpty()) {
      shareByWidth(box, attempt.parts, 1, blame);
    }
    for (Doubt doubt : attempt.doubts) {
      double pulled = doubt.pulls().values().stream().mapToDouble(Math::abs).sum();
      double explained = pulled == 0 ? 0 : pulled / (pulled + doubt.rest());
      if (pulled > 0) {
        doubt
            .pulls()
            .forEach(
                (part, pull) ->
                    blame.merge(part, explained * Math.abs(pull) / pulled, Double::sum));
      }
      shareByWidth(box, doubt.pulls().keySet(), 1 - explained, blame);
    }
    blame.keySet().removeIf(part -> box.width(part) < NARROWEST);
    return blame.isEmpty()
        ? Optional.empty()
        : Optional.of(Collections.max(blame.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  private static void shareByWidth(
      Box box, Collection<String> parts, double amount, Map<String, Double> blame) {
    double total = parts.stream().mapToDouble(box::width).sum();
    parts.forEach(part -> blame.merge(part, amount * box.width(part) / total, Double::sum));
  }
}
