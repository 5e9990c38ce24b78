package org.backporch.cli;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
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
import org.backporch.operations.text.TextFiles;

/** Results as JUnit XML. */
final class JunitXml {
  /** A test case. Its detail goes with its failure, or else to its output. */
  record Case(
      String group,
      String name,
      Optional<String> failure,
      List<String> detail,
      Optional<String> skipped) {
    Case(String group, String name, Optional<String> failure, List<String> detail) {
      this(group, name, failure, detail, Optional.empty());
    }
  }

  private JunitXml() {}

  /** A case for each file, which fails on errors. */
  static List<Case> casesOf(List<Finding> findings, Collection<Path> files) {
    Map<String, List<Finding>> byFile = new LinkedHashMap<>();
    files.forEach(file -> byFile.put(Place.display(file), new ArrayList<>()));
    findings.forEach(
        finding ->
            byFile.computeIfAbsent(finding.place().file(), file -> new ArrayList<>()).add(finding));
    return byFile.entrySet().stream()
        .map(
            file ->
                new Case(
                    "backporch.check",
                    file.getKey(),
                    file.getValue().stream()
                        .filter(Finding::isError)
                        .map(error -> error.code() + ": " + error.message())
                        .findFirst(),
                    file.getValue().stream().map(Finding::toString).toList()))
        .toList();
  }

  static String render(String suite, List<Case> cases) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", suite);
      xml.writeAttribute("tests", String.valueOf(cases.size()));
      xml.writeAttribute(
          "failures",
          String.valueOf(cases.stream().filter(each -> each.failure.isPresent()).count()));
      xml.writeAttribute(
          "skipped",
          String.valueOf(cases.stream().filter(each -> each.skipped.isPresent()).count()));
      for (Case each : cases) {
        write(xml, each);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException("writing to a string failed", impossible);
    }
    return text + "\n";
  }

  private static void write(XMLStreamWriter xml, Case each) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", TextFiles.printable(each.group));
    xml.writeAttribute("name", TextFiles.printable(each.name));
    if (each.skipped.isPresent()) {
      xml.writeEmptyElement("skipped");
      xml.writeAttribute("message", TextFiles.printable(each.skipped.get()));
    }
    if (each.failure.isPresent() || !each.detail.isEmpty()) {
      xml.writeStartElement(each.failure.isPresent() ? "failure" : "system-out");
      if (each.failure.isPresent()) {
        xml.writeAttribute("message", TextFiles.printable(each.failure.get()));
      }
      xml.writeCharacters(
          each.detail.stream().map(TextFiles::printable).collect(Collectors.joining("\n")));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
