package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.runtime.io.StillFormat;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backporch generate}: the project builds and runs with a bare JDK. */
class GenerateCommandTest {
  private static final Path CHAIN = Models.file("secam/chain.porch");

  @TempDir private Path folder;

  /** Runs a JDK tool in the folder, with nothing of Backporch on its class path. */
  private void tool(String name, List<String> arguments) throws IOException, InterruptedException {
    Tools.run(
            folder,
            Stream.concat(
                    Stream.of(Path.of(System.getProperty("java.home"), "bin", name)),
                    arguments.stream())
                .toArray())
        .succeeded();
  }

  private void simulate(String name, String options) throws IOException, InterruptedException {
    String line =
        "%s -Xlog:class+load:file=%s.log -cp classes simulators.SecamChainSimulator --in"
            + " scene=@bars --fields 2 --out composite=%2$s.f32 --out picture=%2$s.png";
    tool("java", List.of(line.formatted(options, name).split(" ")));
  }

  @Test
  void projectCompilesAloneAndGivesTheSameBytesWithAndWithoutVectors()
      throws IOException, InterruptedException {
    Invocation.of("generate", CHAIN, "--dir", folder).expect(0);
    try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
      tool(
          "javac",
          Stream.concat(
                  Stream.of("-d", "classes"),
                  files.filter(Files::isRegularFile).map(Path::toString))
              .toList());
    }
    simulate("vector", "--add-modules jdk.incubator.vector");
    simulate("scalar", "-Xmx256m");
    for (String vectorClass : List.of("kernel.VectorKernels", "SecamChainVectorLoops")) {
      assertTrue(Files.readString(folder.resolve("vector.log")).contains(vectorClass), vectorClass);
      assertFalse(
          Files.readString(folder.resolve("scalar.log")).contains(vectorClass), vectorClass);
    }
    Invocation.of(
            "run",
            CHAIN,
            "--in",
            "scene=@bars",
            "--fields",
            2,
            "--out",
            "composite=" + folder.resolve("run.f32"))
        .expect(0);
    assertEquals(-1, Files.mismatch(folder.resolve("vector.f32"), folder.resolve("run.f32")));
    assertEquals(-1, Files.mismatch(folder.resolve("vector.f32"), folder.resolve("scalar.f32")));
    assertEquals(-1, Files.mismatch(folder.resolve("vector.png"), folder.resolve("scalar.png")));
    assertTrue(
        Bars.worstError(
                StillFormat.read(
                    new ByteArrayInputStream(Files.readAllBytes(folder.resolve("vector.png")))))
            <= 8);
  }

  @Test
  void generatingAgainReplacesOnlyItsOwnFiles() throws IOException {
    Invocation.of("generate", Models.file("secam/encoder.porch"), "--dir", folder).expect(0);
    Path mine = Files.writeString(folder.resolve("src/main/java/simulators/Mine.java"), "mine");
    Invocation.of("generate", Models.file("secam/receiver.porch"), "--dir", folder).expect(0);
    assertTrue(
        Files.exists(mine) && Files.exists(mine.resolveSibling("SecamReceiverSimulator.java")));
    assertFalse(Files.exists(mine.resolveSibling("SecamEncoderSimulator.java")));
  }

  @Test
  void anotherProjectIsNotOverwritten() throws IOException {
    Path pom = Files.writeString(folder.resolve("pom.xml"), "mine");
    Invocation.of("generate", Models.file("secam/encoder.porch"), "--dir", folder)
        .expectRefusal("pom.xml");
    assertEquals("mine", Files.readString(pom));
    assertFalse(Files.exists(folder.resolve("src")));
  }
}
