package org.backporch.generator.emit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.generator.plan.Dataflow;
import org.backporch.generator.plan.Step;

/** Writes each fused step twice, as a vector loop and as a plain one, in a class for each form. */
final class FusedLoops {
  private final Dataflow flow;
  private final Names names;
  private final JavaText vectorMethods = new JavaText(1);
  private final JavaText scalarMethods = new JavaText(1);

  FusedLoops(Dataflow flow, Names names) {
    this.flow = flow;
    this.names = names;
  }

  JavaText vectorMethods() {
    return vectorMethods;
  }

  JavaText scalarMethods() {
    return scalarMethods;
  }

  /** Returns the call, without the class. */
  String write(Step.Fused step, String method) {
    List<Integer> units = step.units();
    List<Integer> held = flow.heldSourcesOf(units);
    List<Integer> loaded =
        flow.sourcesOf(units).stream().filter(source -> !held.contains(source)).toList();
    List<Integer> stored = flow.resultsOf(units);
    List<String> buffers = Stream.concat(loaded.stream(), stored.stream()).map(names::of).toList();
    String header =
        "static void "
            + method
            + "("
            + buffers.stream().map(name -> "float[] " + name + ", ").collect(Collectors.joining())
            + held.stream()
                .map(unit -> "float " + names.of(unit) + ", ")
                .collect(Collectors.joining())
            + "int from, int to)";
    vectorMethods.line("").open(header).open("for (int i = from; i < to; i += SPECIES.length())");
    scalarMethods.line("").open(header).open("for (int i = from; i < to; i++)");
    held.forEach(
        unit ->
            load(unit, "FloatVector.broadcast(SPECIES, " + names.of(unit) + ")", names.of(unit)));
    loaded.forEach(
        unit ->
            load(
                unit,
                "FloatVector.fromArray(SPECIES, " + names.of(unit) + ", i)",
                names.of(unit) + "[i]"));
    units.forEach(this::compute);
    stored.forEach(this::store);
    vectorMethods.close().close();
    scalarMethods.close().close();
    Stream<String> values =
        held.stream().map(unit -> "(float) " + names.of(flow.node(unit).input(0)) + ".at(from)");
    return Stream.concat(buffers.stream(), values)
        .collect(Collectors.joining(", ", method + "(", ", from, to);"));
  }

  private boolean isLogic(int id) {
    return flow.node(id).type().is(ChannelType.Kind.LOGIC);
  }

  private void declare(int unit, String vector, String scalar) {
    vectorMethods.line(
        (isLogic(unit) ? "VectorMask<Float> " : "FloatVector ")
            + names.local(unit)
            + " = "
            + vector
            + ";");
    scalarMethods.line(
        (isLogic(unit) ? "boolean " : "float ") + names.local(unit) + " = " + scalar + ";");
  }

  private void load(int unit, String vector, String scalar) {
    declare(
        unit,
        vector + (isLogic(unit) ? ".compare(VectorOperators.GT, 0f)" : ""),
        scalar + (isLogic(unit) ? " > 0" : ""));
  }

  private void compute(int unit) {
    Node node = flow.node(unit);
    Operation operation = (Operation) node.element();
    List<String> vectors =
        IntStream.range(0, node.inputs().size())
            .mapToObj(
                index -> vectorOperand(node.input(index), index == Formulas.receiver(operation)))
            .toList();
    declare(
        unit,
        Formulas.inVectors(operation, vectors),
        Formulas.inFloats(operation, node.inputs().stream().map(this::operand).toList()));
  }

  private String operand(int id) {
    return flow.node(id)
        .fixedValue()
        .map(
            value ->
                isLogic(id)
                    ? String.valueOf(!value.isZero())
                    : JavaText.floatLiteral(value.toDouble()))
        .orElseGet(() -> names.local(id));
  }

  private String vectorOperand(int id, boolean receiver) {
    if (!flow.isInlined(id)) {
      return operand(id);
    } else if (isLogic(id)) {
      return "SPECIES.maskAll(" + operand(id) + ")";
    }
    return receiver ? "FloatVector.broadcast(SPECIES, " + operand(id) + ")" : operand(id);
  }

  private void store(int unit) {
    String value = names.local(unit);
    vectorMethods.line(
        (isLogic(unit) ? "FloatVector.zero(SPECIES).blend(1f, " + value + ")" : value)
            + ".intoArray("
            + names.of(unit)
            + ", i);");
    scalarMethods.line(names.of(unit) + "[i] = " + value + (isLogic(unit) ? " ? 1 : 0;" : ";"));
  }
}
