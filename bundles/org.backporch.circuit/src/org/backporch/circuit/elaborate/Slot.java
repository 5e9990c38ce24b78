package org.backporch.circuit.elaborate;

import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.model.Block;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.Parameter;

/** One declaration of one instance, evaluated when first read. A read from within is feedback. */
final class Slot {
  private final Instance owner;
  private final Declaration declaration;
  private Value value;
  private boolean evaluating;
  private boolean failed;
  private Value.Signal forward;

  Slot(Instance owner, Declaration declaration) {
    this.owner = owner;
    this.declaration = declaration;
  }

  Value get() {
    if (failed) {
      throw Fault.alreadyReported();
    }
    if (value != null) {
      return value;
    }
    return evaluating ? feedback() : evaluate();
  }

  private Value evaluate() {
    evaluating = true;
    failed =
        !owner
            .pass()
            .attempt(
                origin(),
                () -> {
                  Value result = new Definitions(owner).valueOf(declaration);
                  if (forward != null) {
                    close(Types.wired(result, origin()));
                  }
                  value = result;
                });
    evaluating = false;
    return get();
  }

  private Value feedback() {
    if (declaration instanceof Constant
        || declaration instanceof Parameter && declaration.eContainer() instanceof Block) {
      throw Fault.of(
          Code.LOOP_WITHOUT_DELAY,
          origin(),
          "'" + declaration.getName() + "' is defined in terms of itself");
    }
    if (forward == null) {
      ChannelType type =
          new Definitions(owner)
              .declaredType(declaration)
              .orElseGet(() -> owner.pass().feedbackTypes().assumed(origin()));
      forward = owner.pass().wiring().forward(type, origin());
    }
    return forward;
  }

  private void close(Value.Typed result) {
    if (forward.is(ChannelType.Kind.UNKNOWN)) {
      owner.pass().feedbackTypes().learn(origin(), result.type());
    }
    owner
        .pass()
        .wiring()
        .bind(
            forward,
            Types.require(
                result,
                forward.type(),
                "'" + declaration.getName() + "', which is fed back,",
                origin()));
  }

  private Origin origin() {
    return owner.origin(declaration);
  }
}
