package org.backporch.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.picture.Frame;

/** A frame, at the shape of a television screen. */
public record PictureFigure(String title, Frame frame) implements Figure {
  @Override
  public int heightAt(int width) {
    return width * 3 / 4;
  }

  @Override
  public void draw(Graphics2D pen, int width, int height) {
    BufferedImage image = StillFormat.imageOf(frame);
    int shown = Math.min(width, height * 4 / 3);
    pen.drawImage(
        image, (width - shown) / 2, (height - heightAt(shown)) / 2, shown, heightAt(shown), null);
    pen.setColor(Color.GRAY);
    pen.drawRect(
        (width - shown) / 2, (height - heightAt(shown)) / 2, shown - 1, heightAt(shown) - 1);
  }
}
