package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.picture.Frame;

/** One run of {@code inspect}, with its JSON and its picture. */
record Inspection(int status, JsonObject json, Path picture) {
  static Inspection of(Path folder, Object... arguments) {
    Path picture = folder.resolve("inspected.png");
    Invocation run =
        Invocation.of(
            Stream.of(
                    Stream.of("inspect"),
                    Stream.of(arguments),
                    Stream.of("--format", "json", "--picture", picture))
                .flatMap(part -> part.map(Object::toString))
                .toArray());
    assertTrue(run.status() < 2, run.err());
    return new Inspection(
        run.status(), JsonParser.parseString(run.out()).getAsJsonObject(), picture);
  }

  JsonObject signal() {
    return json.getAsJsonObject("signal");
  }

  /** Empty where it is absent. */
  String text(String field) {
    return signal().has(field) ? signal().get(field).getAsString() : "";
  }

  List<String> codes() {
    return of(json.getAsJsonArray("findings"), "code");
  }

  List<String> codes(String severity) {
    List<String> severities = of(json.getAsJsonArray("findings"), "severity");
    return IntStream.range(0, severities.size())
        .filter(i -> severities.get(i).equals(severity))
        .mapToObj(codes()::get)
        .toList();
  }

  List<String> messages() {
    return of(json.getAsJsonArray("findings"), "message");
  }

  static List<String> of(JsonArray objects, String field) {
    return objects.asList().stream()
        .map(each -> each.getAsJsonObject().get(field).getAsString())
        .toList();
  }

  Frame frame() throws IOException {
    try (java.io.InputStream in = Files.newInputStream(picture)) {
      return StillFormat.read(in);
    }
  }
}
