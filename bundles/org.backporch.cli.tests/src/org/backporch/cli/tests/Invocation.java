package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.backporch.cli.Backporch;
import org.backporch.runtime.job.Console;

/** One run of the command line in this process. */
record Invocation(int status, byte[] bytes, String err) {

  static Invocation of(Object... arguments) {
    return fed(new byte[0], arguments);
  }

  static Invocation fed(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false);
    int status =
        Backporch.run(
            console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }

  String out() {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  Invocation expect(int wanted) {
    assertEquals(wanted, status, () -> err + out());
    return this;
  }

  /** Exit status 2, with one line that holds the text. */
  void expectRefusal(String cause) {
    expect(2);
    assertTrue(err.contains(cause) && err.lines().count() == 1, err);
  }
}
