package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;

/** Makes signals, and checks them against the shipped conformance sections. */
final class ConformRuns {
  static final String PAL = "QuadratureEncoder(scene, pal(palCycles(625)))";

  private ConformRuns() {}

  static JsonArray conform(String system, Object... more) {
    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of(
                        "conform",
                        Models.file(system + "/encoder.porch"),
                        "--bars",
                        "--format",
                        "json"),
                    Stream.of(more))
                .toArray());
    assertEquals("", run.err());
    JsonArray findings =
        JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("findings");
    run.expect(errors(findings).isEmpty() ? 0 : 1);
    return findings;
  }

  static Set<String> errors(JsonArray findings) {
    return findings.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(finding -> finding.get("severity").getAsString().equals("error"))
        .map(finding -> finding.get("code").getAsString())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static Set<String> codes(String listed) {
    return new TreeSet<>(List.of(listed.split(" ")));
  }

  static Path signal(Path folder, float[] volts) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * volts.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(volts);
    return Files.write(folder.resolve("signal.f32"), bytes.array());
  }

  /** Three fields of bars from an encoder {@code e}, on a raster with some figures changed. */
  static Path made(Path folder, String figures, String encoder, String changes) throws IOException {
    String text =
        "import standard.bench import standard.quadrature import standard.sequential raster R"
            + " extends Raster625 { "
            + figures
            + " } system S on R { input scene : picture  channel e = "
            + encoder
            + " "
            + changes
            + " }";
    return signal(
        folder,
        new Rig(Models.forced(Models.check(text)), "y").onScene(TestCards.bars(), 3).signal("y"));
  }
}
