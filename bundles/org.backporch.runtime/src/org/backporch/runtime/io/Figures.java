package org.backporch.runtime.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The named values of a capture's metadata. */
record Figures(Map<String, String> texts, String holder) {
  boolean has(String name) {
    return texts.containsKey(name);
  }

  String text(String name) {
    return texts.getOrDefault(name, "");
  }

  boolean isTrue(String name) {
    return text(name).equals("true") || text(name).equals("1");
  }

  double number(String name, double least, double most) throws IOException {
    if (!has(name)) {
      throw new IOException("its " + holder + " no " + name);
    }
    double value = CsvCells.isNumber(text(name)) ? Double.parseDouble(text(name)) : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "its %s is %s, but must be from %.0f to %.0f",
              name,
              Texts.quoted(text(name)),
              least,
              most));
    }
    return value;
  }

  static TbcSystem systemOf(String title) throws IOException {
    return TbcSystem.titled(title)
        .orElseThrow(
            () ->
                new IOException(
                    "its system is " + Texts.quoted(title) + ", not PAL, NTSC or PAL-M"));
  }

  /** The single row of a table. */
  static Map<String, String> onlyRow(Database database, Path file, String table)
      throws IOException {
    List<Map<String, String>> found = new ArrayList<>();
    database.scan(
        file,
        table,
        table + "_id",
        row -> {
          if (found.add(row) && found.size() > 1) {
            throw new IOException("its table " + table + " has more than one row");
          }
        });
    return found.stream()
        .findFirst()
        .orElseThrow(() -> new IOException("its table " + table + " is empty"));
  }
}
