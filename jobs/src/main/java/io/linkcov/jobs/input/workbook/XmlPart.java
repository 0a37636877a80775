package io.linkcov.jobs.input.workbook;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML file of a workbook. Names are read without their namespaces, which differ by its form.
 */
final class XmlPart implements Closeable {
  /** A character that XML cannot hold is written like _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader xml;
  private final String name;
  private int depth;

  XmlPart(Storage storage, Content part) throws IOException {
    name = part.name();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // The standard forbids them, and they could name other files.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    in = new BufferedInputStream(part.open(storage));
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      in.close();
      throw damaged(e);
    }
  }

  static IOException damaged(Exception cause) {
    return new IOException("the workbook is damaged", cause);
  }

  int depth() {
    return depth;
  }

  /**
   * Moves to the next element of a name within the open one at a depth, and says if there is one.
   */
  boolean find(String element, int within) throws IOException {
    while (nextElement(within)) {
      if (name().equals(element)) {
        return true;
      }
    }
    return false;
  }

  /** The same for an element of any name. The whole file has the depth 0. */
  boolean nextElement(int within) throws IOException {
    while (depth >= within && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private int advance() throws IOException {
    try {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (depth > Limits.DEPTH) {
        throw Limits.nested(name);
      }
      return event;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  String name() {
    return xml.getLocalName();
  }

  /** Empty where the element lacks it. */
  String attribute(String attribute) {
    return Objects.toString(xml.getAttributeValue(null, attribute), "");
  }

  /** Reads to the end of the element. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      advance();
      if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
      if (text.length() > Limits.LINE_LENGTH) {
        throw new UserError(
            Text.format(
                "%s has a cell past the limit of %,d characters.", name, Limits.LINE_LENGTH));
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))));
  }

  /** The runs of a string together, without the hints on how to say it. */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextElement(own); ) {
      if (name().equals("t")) {
        text.append(text());
      } else if (name().equals("rPh")) {
        text();
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
