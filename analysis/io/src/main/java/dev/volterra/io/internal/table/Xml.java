package dev.volterra.io.internal.table;

import dev.volterra.io.internal.files.Encoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one part of a workbook, by their names without any namespace. */
final class Xml implements AutoCloseable {
  private final InputStream in;
  private final XMLStreamReader reader;

  Xml(InputStream in) throws IOException, XMLStreamException {
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // With no DTD only the likes of &amp; are entities, and newer JDKs would count them up.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    // On bytes that are not UTF-8, the parser's own decoder would print to standard error.
    reader = factory.createXMLStreamReader(decoded(in));
  }

  private static Reader decoded(InputStream in) throws IOException {
    BufferedInputStream buffered = new BufferedInputStream(in);
    buffered.mark(3);
    Encoding encoding = Encoding.ofMark(buffered.readNBytes(3));
    buffered.reset();
    buffered.skipNBytes(encoding.mark());
    return new InputStreamReader(buffered, encoding.charset());
  }

  /** Moves to the next element, and returns false at the end of the one with the given name. */
  boolean nextWithin(String parent) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean next() throws XMLStreamException {
    return nextWithin("");
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Empty if the element lacks it. */
  String attribute(String name) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  String text() throws XMLStreamException {
    return reader.getElementText();
  }

  /** The text of the runs in this element, without the hints for pronouncing them. */
  String richText() throws XMLStreamException {
    String parent = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean hints = false;
    while (nextWithin(parent)) {
      hints |= is("rPh");
      if (is("t") && !hints) {
        text.append(text());
      }
      Scan.checkCell(text.length());
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
