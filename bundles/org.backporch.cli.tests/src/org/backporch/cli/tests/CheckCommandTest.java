package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.backporch.language.finding.Code;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** {@code backporch check}: its formats and exit codes. */
class CheckCommandTest {
  private static final Path ENCODER = Models.file("secam/encoder.porch");
  private static final String HOSTILE = "<b>&\\\"x\\\" ]]> é";

  @TempDir private Path folder;

  private Path failing() throws IOException {
    return Files.writeString(
        folder.resolve("a b.porch"),
        "system S {\n  require 1 > 2 as odd because \"" + HOSTILE + "\"\n}");
  }

  @Test
  void cleanModelsExitWithZero() {
    assertEquals(
        0,
        JsonParser.parseString(Invocation.of("check", ENCODER, "--format", "json").expect(0).out())
            .getAsJsonObject()
            .getAsJsonArray("findings")
            .size());
  }

  @Test
  void warningsExitWithZero() {
    assertTrue(
        Invocation.of("check", ENCODER, "--set", "controlStart=6")
            .expect(0)
            .out()
            .contains("control-period-follows-sync"));
  }

  @Test
  void jsonHasTheAgreedFields() {
    String json =
        Invocation.of("check", ENCODER, "--set", "controlLines=19", "--format=json")
            .expect(1)
            .out();
    JsonObject finding =
        JsonParser.parseString(json)
            .getAsJsonObject()
            .getAsJsonArray("findings")
            .get(0)
            .getAsJsonObject();
    assertEquals("control-period-outside-blanking", finding.get("code").getAsString());
    assertEquals("error", finding.get("severity").getAsString());
    assertEquals("192 µs", finding.get("computed").getAsString());
    assertTrue(finding.get("file").getAsString().endsWith("encoder.porch"));
    String line =
        Models.text("secam/encoder.porch").lines().toList().get(finding.get("line").getAsInt() - 1);
    assertTrue(line.startsWith("Transmitter(", finding.get("column").getAsInt() - 1), line);
  }

  @Test
  void textPointsAtTheSource() throws IOException {
    List<String> lines =
        Invocation.of("check", failing().getParent()).expect(1).out().lines().toList();
    assertTrue(lines.get(0).contains("a b.porch:2:3: error:"), lines.get(0));
    assertEquals(lines.get(1).indexOf("require"), lines.get(2).indexOf('^'));
  }

  @Test
  void sarifKeepsAUsersTextAsText() throws IOException {
    JsonObject log =
        JsonParser.parseString(
                Invocation.of("check", failing(), "--format", "sarif").expect(1).out())
            .getAsJsonObject();
    JsonObject result =
        log.getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertEquals("odd", result.get("ruleId").getAsString());
    assertTrue(
        result
            .getAsJsonObject("message")
            .get("text")
            .getAsString()
            .endsWith(HOSTILE.replace("\\", "")));
    assertTrue(result.toString().contains("a%20b.porch"));
  }

  @Test
  void junitKeepsAUsersTextAsText() throws Exception {
    byte[] xml = Invocation.of("check", failing(), ENCODER, "--format", "junit").expect(1).bytes();
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml))
            .getDocumentElement();
    assertEquals("2 1", suite.getAttribute("tests") + " " + suite.getAttribute("failures"));
    assertTrue(
        suite
            .getElementsByTagName("failure")
            .item(0)
            .getTextContent()
            .contains(HOSTILE.replace("\\", "")));
  }

  @Test
  void textTooDeepToParseIsRefused() throws IOException {
    Path deep =
        Files.writeString(folder.resolve("deep.porch"), "const c = " + "(".repeat(200_000) + "1");
    Invocation.of("check", deep).expectRefusal("too deeply");
  }

  @Test
  void explainKnowsEveryCode() {
    Arrays.stream(Code.values())
        .forEach(
            code ->
                assertTrue(
                    Invocation.of("explain", code).expect(0).out().contains(code.meaning())));
    Invocation.of("explain", "tap-spacin").expectRefusal("'tap-spacing'");
  }

  @Test
  void unreadableInputAndBadUsageExitWithTwo() {
    Invocation.of("check", folder.resolve("absent.porch"))
        .expectRefusal("absent.porch: no such file");
    Invocation.of("check", folder).expectRefusal("no .porch file");
    Invocation.of("check", ENCODER, "--set", "controlLine=3").expectRefusal("'controlLines'");
    Invocation.of("check", ENCODER, "--set", "sampleRate=16").expectRefusal("a frequency");
    Invocation.of("check").expect(2);
    Invocation.of("chek").expect(2);
    Invocation.of().expect(2);
  }
}
