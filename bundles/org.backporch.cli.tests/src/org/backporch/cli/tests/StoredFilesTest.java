package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that were written for the last release, or by it, still mean the same. */
class StoredFilesTest {
  private static final Path STORED = Models.ROOT.resolve("releng/baseline/stored");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera.porch",
        "four-tap.porch",
        "mixer.porch",
        "pal-encoder.porch",
        "secam-receiver.porch",
        "secam-receiver.xmi"
      })
  void aModelHasNoErrors(String model) {
    Invocation.of("check", STORED.resolve(model)).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"four-tap.porch", "four-tap.xmi"})
  void aModelGivesTheStoredVectors(String model) throws IOException {
    writeVectors(model);
    for (String file : List.of("video.hex", "luma.hex", "vectors.csv")) {
      assertEquals(
          Files.readString(STORED.resolve("vectors").resolve(file)),
          Files.readString(folder.resolve(file)),
          file);
    }
  }

  /** The hash is of the generated Java, which a release may change. */
  @Test
  void theManifestKeepsItsValues() throws IOException {
    writeVectors("four-tap.porch");
    JsonObject stored = manifestIn(STORED.resolve("vectors"));
    stored.remove("modelHash");
    assertKept(stored, manifestIn(folder));
  }

  private static void assertKept(JsonObject stored, JsonObject written) {
    for (String key : stored.keySet()) {
      if (stored.get(key).isJsonArray()) {
        for (int i = 0; i < stored.getAsJsonArray(key).size(); i++) {
          assertKept(
              stored.getAsJsonArray(key).get(i).getAsJsonObject(),
              written.getAsJsonArray(key).get(i).getAsJsonObject());
        }
      } else {
        assertEquals(stored.get(key), written.get(key), key);
      }
    }
  }

  private void writeVectors(String model) {
    Invocation.of(
            "vectors",
            STORED.resolve(model),
            "--dir=" + folder,
            "--samples=32",
            "--in=video=@noise",
            "--seed=7",
            "--fixed=Q2.10")
        .expect(0);
  }

  private static JsonObject manifestIn(Path vectors) throws IOException {
    return JsonParser.parseString(Files.readString(vectors.resolve("manifest.json")))
        .getAsJsonObject();
  }
}
