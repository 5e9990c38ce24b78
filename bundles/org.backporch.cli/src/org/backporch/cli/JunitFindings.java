package org.backporch.cli;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;

/** Findings as JUnit XML: a test case for each file, which fails on errors. */
final class JunitFindings {
  private JunitFindings() {}

  static String render(List<Finding> findings, List<Path> files) {
    Map<String, List<Finding>> byFile = new LinkedHashMap<>();
    files.forEach(file -> byFile.put(Place.display(file), new ArrayList<>()));
    findings.forEach(
        finding ->
            byFile.computeIfAbsent(finding.place().file(), file -> new ArrayList<>()).add(finding));
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "backporch check");
      xml.writeAttribute("tests", String.valueOf(byFile.size()));
      xml.writeAttribute(
          "failures",
          String.valueOf(
              byFile.values().stream()
                  .filter(found -> found.stream().anyMatch(Finding::isError))
                  .count()));
      for (Map.Entry<String, List<Finding>> file : byFile.entrySet()) {
        testCase(xml, file.getKey(), file.getValue());
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException("writing to a string failed", impossible);
    }
    return text + "\n";
  }

  private static void testCase(XMLStreamWriter xml, String file, List<Finding> findings)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "backporch.check");
    xml.writeAttribute("name", TextFindings.printable(file));
    if (!findings.isEmpty()) {
      Optional<Finding> error = findings.stream().filter(Finding::isError).findFirst();
      xml.writeStartElement(error.isPresent() ? "failure" : "system-out");
      if (error.isPresent()) {
        xml.writeAttribute("type", error.get().code());
        xml.writeAttribute("message", TextFindings.printable(error.get().message()));
      }
      xml.writeCharacters(
          findings.stream()
              .map(finding -> TextFindings.printable(finding.toString()))
              .collect(Collectors.joining("\n")));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
