package org.backporch.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** A schematic, laid out from left to right. */
public final class Diagram implements Figure {
  private static final Font NAME = new Font(Font.SANS_SERIF, Font.BOLD, 12);
  private static final Font DETAIL = new Font(Font.SANS_SERIF, Font.PLAIN, 10);
  private static final int BOX_HEIGHT = 38;
  private static final int MOST_LABEL_LINES = 3;
  private static final Color INK = new Color(0x33404d);
  private static final Map<Schematic.Role, Color> FILLS =
      Map.of(
          Schematic.Role.INPUT,
          new Color(0xdff2df),
          Schematic.Role.OUTPUT,
          new Color(0xfde8cf),
          Schematic.Role.BLOCK,
          new Color(0xd8e8fa),
          Schematic.Role.CHANNEL,
          new Color(0xf4f5f7));

  private final Schematic schematic;
  private final ElkNode graph = ElkGraphUtil.createGraph();

  public Diagram(Schematic schematic) {
    this.schematic = schematic;
    graph.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
    graph.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 14.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 7.0);
    for (Schematic.Part part : schematic.parts()) {
      ElkGraphUtil.createNode(graph)
          .setDimensions(
              20 + Math.max(widthOf(part.name(), NAME), widthOf(detailOf(part), DETAIL)),
              BOX_HEIGHT);
    }
    for (Schematic.Wire wire : schematic.wires()) {
      ElkEdge edge =
          ElkGraphUtil.createSimpleEdge(
              graph.getChildren().get(wire.from()), graph.getChildren().get(wire.to()));
      for (String line : labelLines(wire)) {
        ElkGraphUtil.createLabel(line, edge).setDimensions(widthOf(line, DETAIL), DETAIL.getSize());
      }
    }
    Layouter.layOut(graph);
  }

  /** Registers the algorithm once, by hand: outside Eclipse's UI nothing else does. */
  private static final class Layouter {
    static {
      LayoutMetaDataService.getInstance()
          .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    static synchronized void layOut(ElkNode graph) {
      new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
    }
  }

  private static List<String> labelLines(Schematic.Wire wire) {
    List<String> names =
        Arrays.stream(wire.label().split(", ")).filter(name -> !name.isEmpty()).toList();
    return names.size() > MOST_LABEL_LINES ? List.of(names.size() + " outputs") : names;
  }

  private static String detailOf(Schematic.Part part) {
    return part.detail() + (part.inside().isPresent() ? " ›" : "");
  }

  private static double widthOf(String text, Font font) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  @Override
  public String title() {
    return schematic.name();
  }

  /** The width at which the text has its full size. */
  public int width() {
    return Math.max(1, (int) Math.ceil(graph.getWidth()));
  }

  @Override
  public int heightAt(int width) {
    return Math.max(1, (int) Math.ceil(graph.getHeight() * scaleAt(width)));
  }

  private double scaleAt(int width) {
    return Math.min(1, width / (double) width());
  }

  /** The part under a point of the diagram as drawn at a width. */
  public Optional<Schematic.Part> partAt(int x, int y, int width) {
    return IntStream.range(0, schematic.parts().size())
        .filter(index -> boxOf(index).contains(x / scaleAt(width), y / scaleAt(width)))
        .mapToObj(schematic.parts()::get)
        .findFirst();
  }

  private RoundRectangle2D boxOf(int index) {
    ElkNode node = graph.getChildren().get(index);
    return new RoundRectangle2D.Double(
        node.getX(), node.getY(), node.getWidth(), node.getHeight(), 8, 8);
  }

  @Override
  public void draw(Graphics2D pen, int width, int height) {
    pen.scale(scaleAt(width), scaleAt(width));
    pen.setColor(INK);
    pen.setFont(DETAIL);
    for (ElkEdge edge : graph.getContainedEdges()) {
      edge.getSections().forEach(section -> drawWire(pen, section));
      edge.getLabels()
          .forEach(
              label ->
                  pen.drawString(
                      label.getText(),
                      (float) label.getX(),
                      (float) label.getY() + DETAIL.getSize() - 2));
    }
    for (int index = 0; index < schematic.parts().size(); index++) {
      Schematic.Part part = schematic.parts().get(index);
      RoundRectangle2D box = boxOf(index);
      pen.setColor(FILLS.get(part.role()));
      pen.fill(box);
      pen.setColor(INK);
      pen.draw(box);
      drawCentred(pen, part.name(), NAME, box, 16);
      drawCentred(pen, detailOf(part), DETAIL, box, 30);
    }
  }

  private static void drawCentred(
      Graphics2D pen, String text, Font font, RoundRectangle2D box, int baseline) {
    pen.setFont(font);
    pen.drawString(
        text, (float) (box.getCenterX() - widthOf(text, font) / 2), (float) box.getY() + baseline);
  }

  private static void drawWire(Graphics2D pen, ElkEdgeSection section) {
    Path2D path = new Path2D.Double();
    path.moveTo(section.getStartX(), section.getStartY());
    section.getBendPoints().forEach(bend -> path.lineTo(bend.getX(), bend.getY()));
    double tail =
        section.getEndX() - 6 * Math.signum(section.getEndX() - path.getCurrentPoint().getX());
    path.lineTo(section.getEndX(), section.getEndY());
    pen.draw(path);
    Path2D head = new Path2D.Double();
    head.moveTo(section.getEndX(), section.getEndY());
    head.lineTo(tail, section.getEndY() - 3);
    head.lineTo(tail, section.getEndY() + 3);
    pen.fill(head);
  }
}
