package org.backporch.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sqlite.SQLiteConfig;

/** Makes the SQLite files that stand beside captures. */
public final class Captures {
  private Captures() {}

  /** For NTSC at its nominal levels. Each field is given as 1 if it is a first field. */
  public static Path tbc(Path file, int width, int... fields) throws IOException {
    return database(
        file,
        "CREATE TABLE capture (capture_id INTEGER PRIMARY KEY, system, field_width, field_height,"
            + " number_of_sequential_fields, white_16b_ire, black_16b_ire, blanking_16b_ire)",
        "INSERT INTO capture VALUES (1, 'NTSC', %d, 263, %d, 51200, 18048.0, NULL)"
            .formatted(width, fields.length),
        "CREATE TABLE field_record (capture_id, field_id, is_first_field)",
        IntStream.range(0, fields.length)
            .map(at -> fields.length - 1 - at)
            .mapToObj(id -> "(1, %d, %d)".formatted(id, fields[id]))
            .collect(Collectors.joining(",", "INSERT INTO field_record VALUES ", "")));
  }

  /** Of one frame. */
  public static Path cvbs(Path file, String system, String encoding, String state)
      throws IOException {
    return database(
        file,
        "CREATE TABLE cvbs_file (cvbs_file_id INTEGER PRIMARY KEY, preset, sample_encoding_preset,"
            + " signal_state_preset, number_of_sequential_frames)",
        "INSERT INTO cvbs_file VALUES (1, '%s', '%s', '%s', 1)".formatted(system, encoding, state));
  }

  private static Path database(Path file, String... statements) throws IOException {
    try (Connection connection =
            new SQLiteConfig().createConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA page_size = 512");
      for (String text : statements) {
        statement.execute(text);
      }
      return file;
    } catch (SQLException failure) {
      throw new IOException(failure);
    }
  }
}
