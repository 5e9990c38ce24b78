package org.backporch.workbench.views;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Optional;
import java.util.function.Supplier;
import org.backporch.report.Figure;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Shows a figure, which a job makes and draws. The last image stays until the next is ready. */
final class FigureCanvas {
  private static final int LEAST_SIDE = 40;

  private record Request(
      Supplier<Optional<Figure>> maker, String otherwise, Point size, int density) {}

  private final Canvas canvas;
  private final Job drawing = Job.createSystem("Drawing", (ICoreRunnable) monitor -> draw());
  private volatile Request request = new Request(Optional::empty, "", new Point(0, 0), 1);
  private Optional<Image> image = Optional.empty();

  FigureCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Resize, event -> show(request.maker(), request.otherwise()));
    canvas.addDisposeListener(event -> image.ifPresent(Image::dispose));
    canvas.addPaintListener(
        event ->
            image.ifPresentOrElse(
                shown ->
                    event.gc.drawImage(
                        shown,
                        0,
                        0,
                        shown.getBounds().width,
                        shown.getBounds().height,
                        0,
                        0,
                        shown.getBounds().width / request.density(),
                        shown.getBounds().height / request.density()),
                () -> event.gc.drawText(request.otherwise(), 8, 8, true)));
  }

  Canvas control() {
    return canvas;
  }

  boolean showsFigure() {
    return image.isPresent();
  }

  void show(Supplier<Optional<Figure>> maker, String otherwise) {
    request =
        new Request(
            maker, otherwise, canvas.getSize(), canvas.getMonitor().getZoom() > 100 ? 2 : 1);
    drawing.schedule();
  }

  private void draw() {
    Request wanted = request;
    Optional<ImageData> data =
        wanted
            .maker()
            .get()
            .map(
                figure ->
                    pixelsOf(
                        figure.image(
                            Math.max(LEAST_SIDE, wanted.size().x),
                            Math.max(LEAST_SIDE, wanted.size().y),
                            wanted.density())));
    Ui.later(
        () -> {
          if (!canvas.isDisposed()) {
            image.ifPresent(Image::dispose);
            image = data.map(pixels -> new Image(canvas.getDisplay(), pixels));
            canvas.redraw();
          }
        });
  }

  private static ImageData pixelsOf(BufferedImage drawn) {
    int[] pixels = ((DataBufferInt) drawn.getRaster().getDataBuffer()).getData();
    ImageData data =
        new ImageData(
            drawn.getWidth(), drawn.getHeight(), 24, new PaletteData(0xff0000, 0xff00, 0xff));
    data.setPixels(0, 0, pixels.length, pixels, 0);
    return data;
  }
}
