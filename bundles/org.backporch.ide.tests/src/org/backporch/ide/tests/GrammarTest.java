package org.backporch.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.backporch.ide.Words;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;

/** The TextMate grammar is kept by hand, so it is held to the parser's keywords. */
class GrammarTest {
  @Test
  void coloursExactlyTheReservedWords() throws IOException {
    String pattern =
        JsonParser.parseString(
                Files.readString(Models.ROOT.resolve("releng/textmate/porch.tmLanguage.json")))
            .getAsJsonObject()
            .getAsJsonArray("patterns")
            .get(0)
            .getAsJsonObject()
            .get("match")
            .getAsString();
    assertEquals(
        Set.copyOf(Words.RESERVED),
        Set.of(pattern.substring(pattern.indexOf('(') + 1, pattern.indexOf(')')).split("\\|")));
  }
}
