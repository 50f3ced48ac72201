package org.rootscan.tools.format;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML of JUnit's reports, which CI services read. */
public final class JunitXml {
  /** How a case ended. */
  public enum Outcome {
    PASSED,
    FAILURE,
    ERROR,
    SKIPPED
  }

  /**
   * One case.
   *
   * @param suite the file or program that it is of
   * @param message one line
   * @param details the rest; for a case that passed, its output
   */
  public record Case(String suite, String name, Outcome outcome, String message, String details) {}

  private JunitXml() {}

  public static String render(List<Case> cases) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      out.writeStartDocument("UTF-8", "1.0");
      start(out, "testsuites", 0, "rootscan");
      count(out, cases);
      for (List<Case> suite :
          cases.stream()
              .collect(Collectors.groupingBy(Case::suite, LinkedHashMap::new, Collectors.toList()))
              .values()) {
        start(out, "testsuite", 1, suite.get(0).suite());
        count(out, suite);
        for (Case each : suite) {
          write(out, each);
        }
        out.writeCharacters("\n  ");
        out.writeEndElement();
      }
      out.writeCharacters("\n");
      out.writeEndDocument();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(XMLStreamWriter out, Case each) throws XMLStreamException {
    start(out, "testcase", 2, each.name());
    out.writeAttribute("classname", allowed(each.suite()));
    boolean passed = each.outcome() == Outcome.PASSED;
    if (!passed || !each.details().isEmpty()) {
      out.writeStartElement(passed ? "system-out" : each.outcome().name().toLowerCase(Locale.ROOT));
      if (!passed) {
        out.writeAttribute("message", allowed(each.message()));
      }
      out.writeCharacters(allowed(each.details()));
      out.writeEndElement();
    }
    out.writeEndElement();
  }

  private static void start(XMLStreamWriter out, String element, int depth, String name)
      throws XMLStreamException {
    out.writeCharacters("\n" + "  ".repeat(depth));
    out.writeStartElement(element);
    out.writeAttribute("name", allowed(name));
  }

  private static void count(XMLStreamWriter out, List<Case> cases) throws XMLStreamException {
    out.writeAttribute("tests", String.valueOf(cases.size()));
    out.writeAttribute("failures", count(cases, Outcome.FAILURE));
    out.writeAttribute("errors", count(cases, Outcome.ERROR));
    out.writeAttribute("skipped", count(cases, Outcome.SKIPPED));
  }

  private static String count(List<Case> cases, Outcome outcome) {
    return String.valueOf(cases.stream().filter(each -> each.outcome() == outcome).count());
  }

  /** XML has no way to write most control characters. */
  private static String allowed(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
