package org.backporch.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.backporch.runtime.picture.Frame;

/** A frame, at the shape of a television screen. */
public record PictureFigure(String title, Frame frame) implements Figure {
  @Override
  public int heightAt(int width) {
    return width * 3 / 4;
  }

  @Override
  public void draw(Graphics2D pen, int width, int height) {
    BufferedImage image =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        image.setRGB(
            x,
            y,
            Frame.code(frame.get(0, x, y)) << 16
                | Frame.code(frame.get(1, x, y)) << 8
                | Frame.code(frame.get(2, x, y)));
      }
    }
    int shown = Math.min(width, height * 4 / 3);
    pen.drawImage(
        image, (width - shown) / 2, (height - heightAt(shown)) / 2, shown, heightAt(shown), null);
    pen.setColor(Color.GRAY);
    pen.drawRect(
        (width - shown) / 2, (height - heightAt(shown)) / 2, shown - 1, heightAt(shown) - 1);
  }
}
