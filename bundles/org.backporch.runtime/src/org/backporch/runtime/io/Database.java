package org.backporch.runtime.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Reads SQLite files. The runtime has no library for that, so its caller lends one. */
public interface Database {
  /** For a program with nothing but the JDK. */
  Database NONE =
      (file, table, order, rows) -> {
        throw new IOException(
            "a generated simulator cannot read SQLite; convert the capture with 'backporch run'");
      };

  /** Hears one row, by the names of its columns. Those that are null are left out. */
  interface Rows {
    void take(Map<String, String> row) throws IOException;
  }

  /** Gives each row of a table, in the order of one column. It never changes the file. */
  void scan(Path file, String table, String order, Rows rows) throws IOException;
}
