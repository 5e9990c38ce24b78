package org.backporch.report;

import com.google.common.html.HtmlEscapers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;

/** Builds one self-contained page. All text that it is given stays text. */
public final class HtmlPage {
  /** The widths of a figure that has a row to itself, and of one that shares it. */
  public static final int WIDE = 1100;

  public static final int HALF = 480;

  private static final int DENSITY = 2;
  private static final String STYLE =
      """
      body { font: 15px/1.45 sans-serif; color: #222b33; max-width: 1100px; margin: 2em auto; padding: 0 1em }
      h2 { border-bottom: 1px solid #ccd3da; margin-top: 1.6em }
      table { border-collapse: collapse; width: 100%; font-size: 13px }
      th, td { text-align: left; padding: 3px 8px; border-bottom: 1px solid #e4e8ec }
      .broken { background: #fde3e3 }
      img { max-width: 100%; vertical-align: middle; margin: 0.5em 1em 0.5em 0 }
      .scrolls { overflow-x: auto } .scrolls img { max-width: none }
      pre { white-space: pre-wrap; background: #f3f5f7; padding: 0.5em }
      summary { cursor: pointer }
      """;

  private final StringBuilder page = new StringBuilder();

  /** A row of a table. One that is not fine is marked. */
  public record Row(List<String> cells, boolean fine) {}

  public HtmlPage(String title) {
    page.append(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<style>\n"
            + STYLE
            + "</style>\n");
    text("title", title);
    text("h1", title);
  }

  public void heading(String text) {
    text("h2", text);
  }

  public void subheading(String text) {
    text("h3", text);
  }

  public void paragraph(String text) {
    text("p", text);
  }

  public void code(String text) {
    text("pre", text);
  }

  public void list(List<String> items) {
    within("<ul>", "</ul>", () -> items.forEach(item -> text("li", item)));
  }

  /** It may have no headings. */
  public void table(List<String> headings, List<Row> rows) {
    within(
        "<table>",
        "</table>",
        () -> {
          if (!headings.isEmpty()) {
            row("th", new Row(headings, true));
          }
          rows.forEach(row -> row("td", row));
        });
  }

  void folded(String summary, Runnable content) {
    within(
        "<details>",
        "</details>",
        () -> {
          text("summary", summary);
          content.run();
        });
  }

  void scrolling(Runnable content) {
    within("<div class=\"scrolls\">", "</div>", content);
  }

  private void within(String opening, String closing, Runnable content) {
    page.append(opening);
    content.run();
    page.append(closing + "\n");
  }

  public void image(Figure figure, int width) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(figure.image(width, figure.heightAt(width), DENSITY), "png", png);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    page.append(
        "<img alt=\""
            + escaped(figure.title())
            + "\" width=\""
            + width
            + "\" src=\"data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png.toByteArray())
            + "\">\n");
  }

  private void row(String tag, Row row) {
    page.append(row.fine ? "<tr>" : "<tr class=\"broken\">");
    row.cells.forEach(cell -> text(tag, cell));
    page.append("</tr>\n");
  }

  private void text(String tag, String text) {
    page.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
  }

  @Override
  public String toString() {
    return page + "</html>\n";
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
