package org.backporch.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.backporch.language.finding.Place;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Drive;
import org.backporch.model.Expression;
import org.backporch.model.Input;
import org.backporch.model.MemberAccess;
import org.backporch.model.Output;
import org.backporch.model.Parameter;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * The parts of one block and the wires between them. Any thread may read it, apart from the
 * elements of its places.
 */
public record Schematic(String name, List<Part> parts, List<Wire> wires) {
  /** How a part is drawn. */
  public enum Role {
    INPUT,
    OUTPUT,
    BLOCK,
    CHANNEL
  }

  /** A named channel, with the inside of the block that makes it. */
  public record Part(
      String name, String detail, Role role, Place place, Optional<Schematic> inside) {}

  /** Between parts, by index. The label names the outputs that it carries. */
  public record Wire(int from, int to, String label) {}

  /** Needs a model that passed the source checks, which refuse recursion. */
  public static Schematic of(Block block) {
    return of(block, new HashMap<>());
  }

  private static Schematic of(Block block, Map<Block, Schematic> made) {
    if (!made.containsKey(block)) {
      List<Declaration> channels =
          block.getStatements().stream()
              .flatMap(
                  statement ->
                      statement instanceof DelayLine line
                          ? line.getTaps().stream()
                          : Stream.of(statement))
              .filter(Schematic::carriesSignal)
              .map(Declaration.class::cast)
              .toList();
      made.put(
          block,
          new Schematic(
              block.getName(),
              channels.stream().map(channel -> partOf(channel, made)).toList(),
              wiresOf(block, channels)));
    }
    return made.get(block);
  }

  private static boolean carriesSignal(EObject statement) {
    return statement instanceof Declaration
        && !(statement instanceof Parameter
            || statement instanceof Constant
            || statement instanceof Callable);
  }

  private static Part partOf(Declaration channel, Map<Block, Schematic> made) {
    Optional<Declaration> callee =
        channel instanceof Variable variable ? calleeOf(variable.getValue()) : Optional.empty();
    Optional<Schematic> inside =
        callee.filter(Block.class::isInstance).map(block -> of((Block) block, made));
    Role role =
        channel instanceof Input
            ? Role.INPUT
            : channel instanceof Output
                ? Role.OUTPUT
                : inside.isPresent() ? Role.BLOCK : Role.CHANNEL;
    String kind =
        channel.eClass().getName().replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return new Part(
        channel.getName(),
        callee.map(Declaration::getName).orElse(kind),
        role,
        Place.of(channel),
        inside);
  }

  private static Optional<Declaration> calleeOf(Expression value) {
    if (value instanceof MemberAccess access) {
      return calleeOf(access.getOwner());
    }
    return value instanceof Call call ? Optional.of(call.getCallee()) : Optional.empty();
  }

  private static List<Wire> wiresOf(Block block, List<Declaration> channels) {
    List<Wire> wires = new ArrayList<>();
    for (Declaration reader : channels) {
      Map<EObject, Set<String>> read = new LinkedHashMap<>();
      collect(reader, block, read);
      if (reader.eContainer() instanceof DelayLine line) {
        collect(line.getSource(), block, read);
      }
      EcoreUtil2.typeSelect(block.getStatements(), Drive.class).stream()
          .filter(drive -> drive.getChannel() == reader)
          .forEach(drive -> collect(drive.getValue(), block, read));
      read.forEach(
          (source, members) -> {
            if (source != reader && channels.contains(source)) {
              wires.add(
                  new Wire(
                      channels.indexOf(source),
                      channels.indexOf(reader),
                      String.join(", ", members)));
            }
          });
    }
    return wires;
  }

  /** What a piece of text reads, also through the block's own functions and nested blocks. */
  private static void collect(EObject text, Block block, Map<EObject, Set<String>> read) {
    if (text instanceof Reference reference) {
      Set<String> members = read.computeIfAbsent(reference.getTarget(), any -> new TreeSet<>());
      if (reference.eContainer() instanceof MemberAccess access) {
        members.add(access.getMember().getName());
      }
    } else if (text instanceof Call call
        && call.getCallee().eContainer() == block
        && read.putIfAbsent(call.getCallee(), Set.of()) == null) {
      collect(call.getCallee(), block, read);
    }
    text.eContents().forEach(inner -> collect(inner, block, read));
  }
}
