package org.backporch.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** Something drawn, in the report and in the workbench alike. */
public interface Figure {
  String title();

  /** The height that suits a width. */
  default int heightAt(int width) {
    return width * 2 / 5;
  }

  void draw(Graphics2D pen, int width, int height);

  /** On white, with {@code density} pixels for each unit of width and height. */
  default BufferedImage image(int width, int height, int density) {
    BufferedImage image =
        new BufferedImage(width * density, height * density, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.scale(density, density);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
    draw(pen, width, height);
    pen.dispose();
    return image;
  }
}
