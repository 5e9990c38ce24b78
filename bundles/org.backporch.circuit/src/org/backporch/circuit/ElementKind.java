package org.backporch.circuit;

import java.util.stream.Stream;
import org.backporch.circuit.design.Filter;

/**
 * The kinds of {@link Element}. A pass that must handle them all uses a switch expression over
 * these with no default, so that it stops compiling when one is added.
 */
public enum ElementKind {
  OPERATION(Operation.class),
  FILTER(Filter.class),
  MEASURING(Measuring.class),
  FIXED(Element.Fixed.class),
  PORT(Element.Port.class),
  UNCERTAIN(Element.Uncertain.class),
  MEASURED(Element.Measured.class),
  NOISE(Element.Noise.class),
  CLOCK(Element.Clock.class),
  TIMER(Element.Timer.class),
  GATE(Element.Gate.class),
  MERGE(Element.Merge.class),
  EDGE(Element.Edge.class),
  CROSSING(Element.Crossing.class),
  REGISTER(Element.Register.class),
  SINCE(Element.Since.class),
  STOPWATCH(Element.Stopwatch.class),
  PHASE(Element.Phase.class),
  STORE(Element.Store.class),
  SCAN(Element.Scan.class),
  DISPLAY(Element.Display.class),
  GLIDE(Element.Glide.class),
  PITCH(Element.Pitch.class),
  TEST(Element.Test.class),
  SHIFT(Element.Shift.class),
  FIR(Element.Fir.class),
  BIQUAD(Element.Biquad.class),
  WAVE(Element.Wave.class),
  HOLD(Element.Hold.class),
  /** One that an analysis has made for its own use. */
  OTHER(Element.class);

  private static final ClassValue<ElementKind> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected ElementKind computeValue(Class<?> given) {
          return Stream.of(values())
              .filter(kind -> kind.type.isAssignableFrom(given))
              .findFirst()
              .orElseThrow();
        }
      };

  private final Class<? extends Element> type;

  ElementKind(Class<? extends Element> type) {
    this.type = type;
  }

  public static ElementKind of(Element element) {
    return BY_CLASS.get(element.getClass());
  }

  /** Whether only an analysis can give its value, so that no simulation can. */
  public boolean needsAnalysis() {
    return this == MEASURED || this == PITCH;
  }

  /** For a pass to throw on a kind that cannot reach it. */
  public IllegalArgumentException unexpected(String pass) {
    return new IllegalArgumentException(pass + " cannot take an element of the kind " + this);
  }
}
