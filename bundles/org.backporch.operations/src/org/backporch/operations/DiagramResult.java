package org.backporch.operations;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.backporch.operations.text.TextFiles;
import org.backporch.report.Diagram;
import org.backporch.report.Schematic;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.job.OutputGuard;

/**
 * A system's block diagram.
 *
 * @param guard knows the files that were read, which must not be written over
 */
public record DiagramResult(Schematic schematic, OutputGuard guard) {
  private static final int MOST_PIXELS_ON_A_SIDE = 6000;

  /** The diagram of a block within this one, by its dotted name. */
  public DiagramResult inside(String name) {
    Schematic shown = schematic;
    for (String step : name.split("\\.", -1)) {
      Map<String, Schematic> blocks = new TreeMap<>();
      shown.parts().forEach(part -> part.inside().ifPresent(it -> blocks.put(part.name(), it)));
      if (!blocks.containsKey(step)) {
        String choice = blocks.isEmpty() ? "none" : String.join(", ", blocks.keySet());
        throw new JobException(shown.name() + " has no block '" + step + "'; it has " + choice);
      }
      shown = blocks.get(step);
    }
    return new DiagramResult(shown, guard);
  }

  /** The diagram in words: each part, and then each wire. */
  public String description() {
    List<Schematic.Part> parts = schematic.parts();
    return parts.stream()
            .map(part -> part.name() + ": " + part.detail() + "\n")
            .collect(Collectors.joining())
        + schematic.wires().stream()
            .map(wire -> parts.get(wire.from()).name() + " -> " + parts.get(wire.to()).name())
            .collect(Collectors.joining("\n"));
  }

  public BufferedImage image() {
    Diagram diagram = new Diagram(schematic);
    int longest = Math.max(diagram.width(), diagram.heightAt(diagram.width()));
    int width =
        (int) Math.ceil(diagram.width() * Math.min(1, MOST_PIXELS_ON_A_SIDE / (double) longest));
    return diagram.image(
        width, diagram.heightAt(width), 2 * longest <= MOST_PIXELS_ON_A_SIDE ? 2 : 1);
  }

  /** As a PNG, which carries the description as its text. */
  public void writeTo(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new JobException("a diagram is a PNG, so its file must end in .png: " + file);
    }
    guard.requireFree(file);
    BufferedImage image = image();
    ImageWriter png = ImageIO.getImageWritersByFormatName("png").next();
    try (PendingFile pending = new PendingFile(file)) {
      IIOMetadata metadata = png.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      metadata.mergeTree(IIOMetadataFormatImpl.standardMetadataFormatName, textTree());
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(pending.stream())) {
        png.setOutput(out);
        png.write(new IIOImage(image, null, metadata));
      }
      pending.commit();
    } catch (IOException failure) {
      throw TextFiles.refusal(file, failure);
    } finally {
      png.dispose();
    }
  }

  private IIOMetadataNode textTree() {
    IIOMetadataNode entry = new IIOMetadataNode("TextEntry");
    entry.setAttribute("keyword", "Description");
    entry.setAttribute("value", description());
    IIOMetadataNode root = new IIOMetadataNode(IIOMetadataFormatImpl.standardMetadataFormatName);
    root.appendChild(new IIOMetadataNode("Text")).appendChild(entry);
    return root;
  }
}
