package org.backporch.operations.sqlite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.io.Database;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Reads a capture's SQLite file, row by row. */
public final class Sqlite implements Database {
  private static final int LONGEST_KEPT = 256;

  @Override
  public void scan(Path file, String table, String order, Rows rows) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a file");
    }
    SQLiteConfig settings = new SQLiteConfig();
    settings.setReadOnly(true);
    // Unless a decoder is still writing it, it needs no lock, and so no leave to write beside it.
    boolean still =
        Stream.of("-wal", "-journal").noneMatch(end -> Files.exists(Path.of(file + end)));
    try (Connection connection =
            settings.createConnection(
                "jdbc:sqlite:" + file.toUri().toASCIIString() + (still ? "?immutable=1" : ""));
        Statement query = connection.createStatement()) {
      requireTable(connection, table);
      try (ResultSet found = query.executeQuery("SELECT * FROM " + table + " ORDER BY " + order)) {
        while (found.next()) {
          rows.take(rowOf(found));
        }
      }
    } catch (SQLException failure) {
      boolean foreign =
          failure instanceof SQLiteException known
              && known.getResultCode() == SQLiteErrorCode.SQLITE_NOTADB;
      throw new IOException(
          foreign
              ? "it is not an SQLite database"
              : "SQLite cannot read it: "
                  + TextFiles.printable(String.valueOf(failure.getMessage())),
          failure);
    }
  }

  /** A view is a program, which might never end. */
  private static void requireTable(Connection connection, String table)
      throws SQLException, IOException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ?")) {
      query.setString(1, table);
      try (ResultSet found = query.executeQuery()) {
        if (!found.next()) {
          throw new IOException("it has no table " + table);
        }
      }
    }
  }

  private static Map<String, String> rowOf(ResultSet found) throws SQLException {
    Map<String, String> row = new HashMap<>();
    for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
      String text = found.getString(column);
      if (text != null) {
        row.put(
            found.getMetaData().getColumnName(column),
            text.substring(0, Math.min(text.length(), LONGEST_KEPT)));
      }
    }
    return row;
  }
}
