package io.baton.config;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.dataformat.xml.XmlNameProcessors;
import com.fasterxml.jackson.dataformat.xml.deser.XmlTokenStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Builds tags from a file's text. It reads Jackson's token stream, the one layer of it that tells
 * attributes from children and needs no data binding.
 */
final class XmlParser {
  private static final int NO_FEATURES = 0;

  private final XmlTokenStream tokens;
  private final Iterator<Map<String, Integer>> attributeLines;
  private final String file;

  private XmlParser(XmlTokenStream tokens, XmlRepair.Repaired repaired, String file) {
    this.tokens = tokens;
    this.attributeLines = repaired.attributeLines().iterator();
    this.file = file;
  }

  /** Returns the top-level tags. */
  static List<Tag> parse(String text, String file, Report report) throws BrokenFileException {
    FileText.checkSize(text.length(), file);
    XmlRepair.Repaired repaired = XmlRepair.repair(FileText.normalize(text), file, report);
    try {
      XMLStreamReader reader = factory().createXMLStreamReader(new StringReader(repaired.xml()));
      reader.nextTag();
      var tokens =
          new XmlTokenStream(
              reader,
              ContentReference.redacted(),
              NO_FEATURES,
              XmlNameProcessors.newPassthroughProcessor());
      tokens.initialize();
      return new XmlParser(tokens, repaired, file).element().children();
    } catch (XMLStreamException refused) {
      // The parser's own message may quote a value.
      String line =
          refused.getLocation() == null ? "" : ":" + refused.getLocation().getLineNumber();
      throw new BrokenFileException(
          file + line, "The XML parser refused this file. Check it with an XML editor.");
    }
  }

  /** Constructed directly: a look-up would depend on the thread's class loader. */
  private static XMLInputFactory factory() {
    var factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    return factory;
  }

  private Tag element() throws XMLStreamException {
    String name = XmlEscapes.restore(tokens.getLocalName());
    int line = tokens.getTokenLocation().getLineNr();
    Map<String, Integer> lines = attributeLines.next();
    var attributes = new LinkedHashMap<String, Tag.Attribute>();
    var children = new ArrayList<Tag>();
    var body = new StringBuilder();
    while (true) {
      switch (tokens.next()) {
        case XmlTokenStream.XML_ATTRIBUTE_NAME -> {}
        case XmlTokenStream.XML_ATTRIBUTE_VALUE -> {
          String key = XmlEscapes.restore(tokens.getLocalName());
          String origin = file + ":" + lines.getOrDefault(key, line);
          attributes.put(key, new Tag.Attribute(key, XmlEscapes.restore(tokens.getText()), origin));
        }
        case XmlTokenStream.XML_START_ELEMENT -> children.add(element());
        case XmlTokenStream.XML_TEXT -> body.append(XmlEscapes.restore(tokens.getText()));
        default -> {
          return new Tag(name, attributes, children, body.toString(), file + ":" + line);
        }
      }
    }
  }
}
