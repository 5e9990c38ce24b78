package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A time-base-corrected capture's parameters and fields, from JSON or from SQLite. */
final class TbcRecords {
  /** Over four days of video. */
  static final int MOST_FIELDS = 20_000_000;

  private static final String VIDEO = "/videoParameters/";
  private static final int MOST_PARAMETERS = 1000;

  /** The JSON's name for each column that matters. */
  private static final Map<String, String> COLUMNS =
      Map.of(
          "system", "system",
          "field_width", "fieldWidth",
          "field_height", "fieldHeight",
          "number_of_sequential_fields", "numberOfSequentialFields",
          "is_subcarrier_locked", "isSubcarrierLocked",
          "black_16b_ire", "black16bIre",
          "white_16b_ire", "white16bIre",
          "blanking_16b_ire", "blanking16bIre");

  private final Map<String, String> parameters = new HashMap<>();
  private final BitSet firstFields = new BitSet();
  private int listed;

  private TbcRecords() {}

  static TbcRecords ofJson(InputStream json) throws IOException {
    TbcRecords records = new TbcRecords();
    JsonScanner.scan(Texts.reader(json), records::note);
    return records;
  }

  static TbcRecords ofDatabase(Database database, Path file) throws IOException {
    TbcRecords records = new TbcRecords();
    Figures.onlyRow(database, file, "capture")
        .forEach(
            (column, text) -> records.parameters.put(COLUMNS.getOrDefault(column, column), text));
    database.scan(
        file,
        "field_record",
        "field_id",
        row -> {
          if (!String.valueOf(records.listed).equals(row.get("field_id"))
              || !row.containsKey("is_first_field")) {
            throw new IOException(
                "its table field_record does not say whether field_id "
                    + records.listed
                    + " is a first field");
          }
          records.addField(!row.get("is_first_field").equals("0"));
        });
    return records;
  }

  private void note(String path, String text) throws IOException {
    if (path.equals("/fields/[]/isFirstField")) {
      addField(text.equals("true"));
    } else if (path.startsWith(VIDEO) && parameters.size() < MOST_PARAMETERS) {
      parameters.put(path.substring(VIDEO.length()), text);
    }
  }

  private void addField(boolean first) throws IOException {
    if (listed == MOST_FIELDS) {
      throw new IOException("it lists more than " + MOST_FIELDS + " fields");
    }
    firstFields.set(listed++, first);
  }

  Figures figures() {
    return new Figures(parameters, "videoParameters give");
  }

  int listed() {
    return listed;
  }

  /** Fields count from 0. Beyond the list they alternate. */
  boolean isFirstField(int field) {
    if (field < listed) {
      return firstFields.get(field);
    }
    return (listed == 0 || !firstFields.get(listed - 1)) == ((field - listed) % 2 == 0);
  }
}
