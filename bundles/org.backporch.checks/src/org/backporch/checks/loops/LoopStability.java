package org.backporch.checks.loops;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Nothing grows exponentially in a linear loop. An integrator or a steady oscillator may be one.
 */
public final class LoopStability {
  /** The name of this invariant. */
  public static final String NAME = "loop stability";

  private static final String BY_ROOTS = "Nyquist's criterion";
  private static final String BY_CIRCLE = "the circle criterion, for a gain that may move";
  private static final int FIGURES = 3;
  private static final Quantity SHORTEST_LINE = Quantity.near(60e-6, Dimension.TIME);

  private final LinearLoop loop;
  private final MovingGains moving;
  private final Optional<Node> clock;

  private LoopStability(MovingGains moving) {
    this.moving = moving;
    loop = moving.loop();
    clock = Clocking.onlyClock(loop);
  }

  public static Judgement judge(MovingGains moving) {
    LinearLoop loop = moving.loop();
    if (PeakGain.isAtMostOne(loop)) {
      return holds(Evidence.proved("a loop gain of at most 1"));
    }
    LoopStability stability = new LoopStability(moving);
    if (stability.clock.isEmpty() && loop.nodes().anyMatch(LinearLoop::isState)) {
      return SettledLoop.of(loop).flatMap(stability::asSettled).orElseGet(stability::bySimulation);
    } else if (moving.canRest()) {
      return stability.byRoots();
    }
    return stability.isStableThroughout(new Gains(loop, false))
        ? holds(Evidence.proved(BY_CIRCLE))
        : stability.bySimulation();
  }

  /**
   * A range of gains is taken as a disc. That covers one gain that moves within it in any way, but
   * neither two of them nor a delay that moves.
   */
  private boolean isStableThroughout(Gains centre) {
    return moving.count() <= 1
        && !moving.delayMoves()
        && new Roots(centre.characteristic())
            .isStableThroughout(new Gains(loop, true).characteristic());
  }

  /** Pulses are taken to leave the filters their time, unless a clock or a run says otherwise. */
  private Optional<Judgement> asSettled(SettledLoop settled) {
    Optional<Quantity> pace = settled.pace();
    if (!pace.orElse(SHORTEST_LINE).isAtLeast(settled.settling())) {
      return Optional.empty();
    } else if (pace.isEmpty() && !isClockedByInput()) {
      Judgement simulated = bySimulation();
      if (!simulated.problems().isEmpty()) {
        return Optional.of(simulated);
      }
    }
    Judgement judgement = judge(new MovingGains(settled.loop(), moving.inputs()));
    return Optional.of(
        pace.isEmpty() && judgement.evidence().isProof()
            ? holds(
                Evidence.tested(
                    "stable while its pulses are at least "
                        + settled.settling().toString(FIGURES)
                        + " apart"))
            : judgement);
  }

  private Judgement byRoots() {
    List<LinearLoop> corners = Gains.corners(loop);
    boolean decided = true;
    for (LinearLoop corner : corners) {
      Gains gains = new Gains(corner, false);
      Roots roots = new Roots(gains.characteristic());
      Roots.Outcome outcome = roots.search();
      if (outcome == Roots.Outcome.UNSTABLE) {
        return isSteppedForEver() ? growing(roots.growth() / gains.stride()) : bySimulation();
      }
      decided &= outcome == Roots.Outcome.STABLE;
    }
    if (!decided) {
      return bySimulation();
    }
    return holds(
        isStableThroughout(new Gains(corners.get(0), false))
            ? Evidence.proved(moving.count() == 0 ? BY_ROOTS : BY_CIRCLE)
            : Evidence.tested(BY_ROOTS + ", at some steady values of its gains"));
  }

  /** A state may well double its value at each of a few pulses. */
  private boolean isSteppedForEver() {
    return clock.isEmpty()
        || Clocking.plainlyGoesOn(loop.graph(), clock.get())
        || LoopTrial.of(loop).filter(LoopTrial::keptStepping).isPresent();
  }

  private Judgement bySimulation() {
    if (moving.freeInput().isPresent()) {
      return undecided(
          "its gain follows the input '"
              + moving.freeInput().get()
              + "'; say with 'assume' what range that keeps to");
    }
    Optional<LoopTrial> last = Optional.empty();
    for (LinearLoop corner : Gains.corners(loop)) {
      last = LoopTrial.of(corner);
      if (last.filter(LoopTrial::ranAway).isPresent()) {
        if (isClockedByInput()) {
          return undecided(
              "it grows if noise on the inputs times its pulses; say with 'assume' when they come");
        }
        String growth =
            "a step of 1 grows ever faster, to "
                + String.format(Locale.ROOT, "%.1e", last.get().peak())
                + " after "
                + last.get().duration().toString(FIGURES);
        return new Judgement(List.of(unstable(growth)), List.of(), Evidence.refuted("simulation"));
      }
    }
    return holds(
        Evidence.tested(
            last.map(trial -> "a step, simulated for " + trial.duration().toString(FIGURES))
                .orElse("at its nominal values")));
  }

  private boolean isClockedByInput() {
    Graph graph = loop.graph();
    List<Integer> clocks =
        loop.nodes()
            .filter(LinearLoop::isState)
            .flatMap(state -> state.inputsRead(Element.Reading.IMMEDIATE).stream())
            .toList();
    return graph.cone(clocks).stream()
        .anyMatch(id -> graph.node(id).element() instanceof Element.Port);
  }

  /** It is only a note, as the inputs may well keep it safe. */
  private Judgement undecided(String why) {
    Finding note =
        Finding.of(
                Code.NOT_ANALYSABLE,
                loop.origin().place(),
                loop.label() + " may be unstable: " + why)
            .withSeverity(Severity.INFO);
    return Judgement.undecided(List.of(new Problem(note, loop.origin())));
  }

  /** The growth is the logarithm of the factor for each sample, or each pulse. */
  private Judgement growing(double growth) {
    Quantity factor = Quantity.near(Math.exp(growth), Dimension.NUMBER);
    Quantity doubling = Quantity.near(Math.log(2) / growth, Dimension.NUMBER);
    String pace =
        clock.isPresent()
            ? "grow " + factor.toString(2 * FIGURES) + " times at each pulse"
            : "double every " + doubling.over(loop.graph().sampleRate()).toString(FIGURES);
    return new Judgement(
        List.of(unstable("a disturbance can " + pace).withValues(factor, Quantity.ONE)),
        List.of(),
        Evidence.refuted(BY_ROOTS));
  }

  private Problem unstable(String how) {
    return Problem.of(
        Code.UNSTABLE_LOOP,
        loop.origin(),
        loop.label() + " is unstable: " + how + "; check its sign, or lower its gain");
  }

  private static Judgement holds(Evidence evidence) {
    return new Judgement(List.of(), List.of(), evidence);
  }
}
