package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backporch.runtime.job.Console;

/**
 * Runs the usual commands once, so that the launcher can save a snapshot of the classes that they
 * load.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is a folder for its files. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    String signal = folder.resolve("signal.s16").toString();
    String picture = folder.resolve("picture.png").toString();
    Console console = Console.ofProcess();
    Backporch.run(console, "run", "@secam/chain", "--fields", "2", "--out", "picture=" + picture);
    Backporch.run(
        console,
        "run",
        "@pal/encoder",
        "--fields",
        "1",
        "--in",
        "scene=@bars",
        "--out",
        "composite=" + signal);
    Backporch.run(console, "inspect", signal, "--picture", picture, "--format", "json");
  }
}
