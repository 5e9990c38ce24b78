package org.backporch.cli;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds and writes JSON. */
final class Json {
  private Json() {}

  /** Keys and values in turn, kept in order. Null values are left out when written. */
  static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < entries.length; at += 2) {
      object.put((String) entries[at], entries[at + 1]);
    }
    return object;
  }

  static String text(Object value) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value)
        + "\n";
  }
}
