package org.backporch.operations.text;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds and writes JSON. */
public final class Json {
  private Json() {}

  /** Keys and values in turn, kept in order. Null values are left out when written. */
  public static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < entries.length; at += 2) {
      object.put((String) entries[at], entries[at + 1]);
    }
    return object;
  }

  public static String text(Object value) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value)
        + "\n";
  }
}
