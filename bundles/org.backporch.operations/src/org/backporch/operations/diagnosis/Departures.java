package org.backporch.operations.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.generator.conform.Detail;

/** A signal's measurements, and the failed ones that no cause has explained yet. */
final class Departures {
  private final List<Gauged> all;
  private final List<Gauged> open = new ArrayList<>();
  private final List<Cause> causes = new ArrayList<>();

  Departures(List<Detail> details) {
    all = details.stream().map(Gauged::of).toList();
    all.stream().filter(Gauged::failed).forEach(open::add);
  }

  /** Failed or not. */
  Stream<Gauged> measured(SignalCode code) {
    return all.stream()
        .filter(
            each ->
                each.measurement().count() > 0
                    && each.measurement().expected().code().equals(code.toString()));
  }

  /** Its mean over its nominal value. */
  OptionalDouble gain(SignalCode code) {
    return measured(code)
        .mapToDouble(each -> each.mean() / each.nominal())
        .filter(Double::isFinite)
        .findFirst();
  }

  /**
   * The one that is furthest out, where several have the code. One that is waived explains nothing.
   */
  Optional<Gauged> open(SignalCode code) {
    return open.stream()
        .filter(each -> each.is(code) && !each.isWaived())
        .max(Comparator.comparingDouble(each -> Math.abs(each.deviation()) * each.share()));
  }

  Optional<Gauged> steady(SignalCode code) {
    return open(code).filter(Gauged::isSteady);
  }

  List<SignalCode> unmeasured() {
    return all.stream()
        .filter(each -> !each.measurement().expected().guard().switchedOff())
        .flatMap(each -> SignalCode.named(each.measurement().expected().code()).stream())
        .distinct()
        .filter(code -> measured(code).findAny().isEmpty())
        .toList();
  }

  List<Gauged> stillOpen() {
    return List.copyOf(open);
  }

  /** They count as explained from now on. */
  List<Gauged> take(Predicate<Gauged> wanted) {
    List<Gauged> taken = open.stream().filter(wanted).toList();
    open.removeIf(taken::contains);
    return taken;
  }

  List<Gauged> take(SignalCode... codes) {
    return take(among(codes));
  }

  static Predicate<Gauged> among(SignalCode... codes) {
    return each -> Stream.of(codes).anyMatch(each::is);
  }

  void add(Cause cause) {
    causes.add(cause);
  }

  /** Makes a departure the cause of the others of its code, and of these. */
  void blame(Gauged cause, Predicate<Gauged> explained) {
    blame(cause, cause.deviation(), explained);
  }

  void blame(Gauged cause, double deviation, Predicate<Gauged> explained) {
    open.remove(cause);
    add(
        Cause.of(
            cause,
            deviation,
            take(
                explained.or(
                    other -> cause.code().isPresent() && other.code().equals(cause.code())))));
  }

  List<Cause> causes() {
    return List.copyOf(causes);
  }
}
