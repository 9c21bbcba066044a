package dev.precut.solver.text.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML file of a workbook, read as a stream. Names count without their namespaces, which is all
 * that tells strict OOXML from the usual kind.
 */
final class XmlPart implements AutoCloseable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream bytes;
  private final XMLStreamReader xml;

  XmlPart(InputStream bytes) throws XMLStreamException {
    this.bytes = bytes;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // With no DTD the only entities are those like &amp;, of which a large sheet has many.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    xml = factory.createXMLStreamReader(bytes);
  }

  /** Moves to the next element at any depth, unless the named one or the file ends first. */
  boolean nextWithin(String outer) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && name().equals(outer)) {
        return false;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute; empty where there is none. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  boolean flag(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** Returns the runs of a string as one text, without the guides to its pronunciation. */
  String richText() throws XMLStreamException {
    String outer = name();
    StringBuilder text = new StringBuilder();
    boolean guides = false;
    while (nextWithin(outer)) {
      guides |= name().equals("rPh");
      if (!guides && name().equals("t")) {
        text.append(text());
      }
    }
    return cleaned(text.toString());
  }

  static String cleaned(String text) {
    String plain =
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : text;
    return Normalizer.normalize(plain, Normalizer.Form.NFC).replace('\u00A0', ' ').strip();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
