package io.baton.config;

import io.baton.rudiments.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites SQL Relay's lenient XML as a well-formed document with one added root. Every start tag
 * stays on its line. The text of comments, declarations and the DOCTYPE are dropped, so the parser
 * that follows has nothing to fetch. Messages name tags and attributes but never quote a value.
 */
final class XmlRepair {
  static final int MAX_DEPTH = 64;

  private static final String INSTANCE = "instance";
  private static final String LITERAL_HINT = " For a literal '<' in text, write &lt;.";

  /** {@code attributeLines} has one entry per element, in document order, the root first. */
  record Repaired(String xml, List<Map<String, Integer>> attributeLines) {}

  private record OpenTag(String name, int line) {}

  private final TextCursor in;
  private final String file;
  private final Report report;
  private final StringBuilder out = new StringBuilder();
  private final Deque<OpenTag> open = new ArrayDeque<>();
  private final List<Map<String, Integer>> attributeLines = new ArrayList<>();
  private int outputLine = 1;

  private XmlRepair(String text, String file, Report report) {
    this.in = new TextCursor(text);
    this.file = file;
    this.report = report;
  }

  /** The text must have been through {@link FileText#normalize}. */
  static Repaired repair(String text, String file, Report report) throws BrokenFileException {
    return new XmlRepair(text, file, report).document();
  }

  private Repaired document() throws BrokenFileException {
    out.append("<file>");
    attributeLines.add(Map.of());
    while (!in.atEnd()) {
      int line = in.line();
      if (in.skip("<!--")) {
        comment(line);
      } else if (in.skip("<![CDATA[")) {
        text(through("]]>", "CDATA section", line), line);
      } else if (in.skip("<?")) {
        through("?>", "'<?' declaration", line);
      } else if (in.seesIgnoringCase("<!DOCTYPE")) {
        doctype(line);
      } else if (in.skip("</")) {
        endTag(line);
      } else if (in.skip("<")) {
        startTag(line);
      } else {
        text(XmlEscapes.decode(in.takeUntil("<")), line);
      }
    }
    closeAtEndOfFile();
    return new Repaired(out.append("</file>").toString(), attributeLines);
  }

  private String through(String end, String what, int line) throws BrokenFileException {
    String content = in.takeUntil(end);
    if (!in.skip(end)) {
      throw broken(line, "The %s that starts here has no end. Add %s.".formatted(what, end));
    }
    return content;
  }

  private void comment(int line) throws BrokenFileException {
    // SQL Relay reads on past "--->", so what follows it is commented out in working files.
    while (endsInOddDashes(through("-->", "comment", line)) && in.distanceTo("-->") >= 0) {
      warn(
          in.line(),
          "'--->' does not end a comment, so it runs on to the next '-->'. To end it here, put a"
              + " blank before the last two dashes.");
    }
  }

  private static boolean endsInOddDashes(String content) {
    int dashes = 0;
    while (dashes < content.length() && content.charAt(content.length() - 1 - dashes) == '-') {
      dashes++;
    }
    return dashes % 2 == 1;
  }

  private void doctype(int line) throws BrokenFileException {
    boolean inSubset = false;
    while (inSubset || !in.skip(">")) {
      if (in.atEnd()) {
        throw broken(line, "The DOCTYPE that starts here has no end. Close or remove it.");
      }
      if (in.skip("<!--")) {
        through("-->", "comment", in.line());
        continue;
      }
      String next = in.take(1);
      switch (next) {
        case "\"", "'" -> through(next, "quoted text in the DOCTYPE", in.line());
        case "[", "]" -> inSubset = next.equals("[");
        default -> {}
      }
    }
  }

  private void text(String text, int line) {
    if (!open.isEmpty()) {
      checkEncoding(text, "The text of <" + open.element().name() + ">", line);
      out.append(XmlEscapes.value(text));
    }
  }

  private void startTag(int line) throws BrokenFileException {
    in.skipBlanks();
    String name = withoutPrefix(in.takeName());
    if (name.isEmpty() || !(Character.isLetter(name.charAt(0)) || name.charAt(0) == '_')) {
      throw broken(line, "A '<' is not followed by a tag name." + LITERAL_HINT);
    }
    if (open.size() == MAX_DEPTH) {
      throw broken(
          line,
          "Tags are nested more than %d deep. Look for tags that lack their end tag or '/>'."
              .formatted(MAX_DEPTH));
    }
    moveToLine(line);
    out.append('<').append(XmlEscapes.name(name));
    var tag = new OpenTag(name, line);
    boolean isEmpty = attributes(tag);
    out.append('>');
    open.push(tag);
    if (isEmpty) {
      closeInnermost();
    }
  }

  /** Inside a comment, the added line ends do not become part of any element's text. */
  private void moveToLine(int line) {
    if (line > outputLine) {
      out.append("<!--").append("\n".repeat(line - outputLine)).append("-->");
      outputLine = line;
    }
  }

  /** Copies the rest of a start tag, and returns whether it ended in "/>". */
  private boolean attributes(OpenTag tag) throws BrokenFileException {
    var lines = new LinkedHashMap<String, Integer>();
    attributeLines.add(lines);
    String previous = "";
    while (true) {
      boolean spaced = in.skipBlanks();
      boolean isEmpty = in.skip("/");
      in.skipBlanks();
      if (in.skip(">")) {
        return isEmpty;
      }
      int line = in.line();
      String name = in.takeName();
      in.skipBlanks();
      if (isEmpty || name.isEmpty() || !in.skip("=")) {
        throw malformed(tag, previous, line);
      }
      in.skipBlanks();
      if (!in.sees("\"") && !in.sees("'")) {
        // Straight after a quote, the "name" may be the rest of a password.
        throw spaced && !in.atEnd() ? unquoted(name, line) : malformed(tag, previous, line);
      }
      String raw = through(in.take(1), "value of '" + name + "'", line);
      if (lines.putIfAbsent(name, line) == null) {
        attribute(name, raw, line);
      } else {
        warn(
            line, "<%s> has '%s' twice; the first counts. Remove one.".formatted(tag.name(), name));
      }
      previous = name;
    }
  }

  private void attribute(String name, String raw, int line) {
    if (XmlEscapes.hasRawAmpersand(raw)) {
      warn(
          line,
          "The value of '%s' has a raw '&', which is kept. In XML, write &amp;.".formatted(name));
    }
    if (raw.indexOf('<') >= 0) {
      warn(
          line,
          "The value of '%s' has a raw '<', which is kept. In XML, write &lt;.".formatted(name));
    }
    checkEncoding(raw, "The value of '" + name + "'", line);
    out.append(' ').append(XmlEscapes.name(name));
    out.append("=\"").append(XmlEscapes.value(XmlEscapes.decode(raw))).append('"');
  }

  private void checkEncoding(String text, String subject, int line) {
    if (!Utf8.isValid(text)) {
      warn(
          line,
          subject
              + " is not UTF-8; its bytes are passed on unchanged. Save the file as UTF-8, or declare"
              + " its encoding in <?xml ...?>.");
    }
  }

  private BrokenFileException unquoted(String attribute, int line) {
    return broken(
        line, "The value of '%s' is not in quotes. Put it between \" and \".".formatted(attribute));
  }

  private BrokenFileException malformed(OpenTag tag, String previous, int line) {
    if (in.atEnd()) {
      return cutOff(tag);
    }
    String start = "<%s> is malformed".formatted(tag.name());
    return broken(
        line,
        previous.isEmpty()
            ? start + ": expected name=\"value\", '>' or '/>'." + LITERAL_HINT
            : start
                + (" after '%s' (from line %d). Look for a missing quote or '>', and write a quote"
                        + " inside a value as &quot;.")
                    .formatted(previous, tag.line()));
  }

  private void endTag(int line) throws BrokenFileException {
    in.skipBlanks();
    String name = withoutPrefix(in.takeName());
    in.skipBlanks();
    if (in.atEnd()) {
      return;
    }
    if (!in.skip(">")) {
      throw broken(line, "An end tag lacks its '>'. Add it.");
    }
    if (open.isEmpty()) {
      warn(line, "</%s> closes nothing and is ignored. Remove it.".formatted(name));
      return;
    }
    boolean endsInstance = name.equals(INSTANCE) && isOpen(INSTANCE);
    OpenTag closed;
    do {
      closed = closeInnermost();
      if (!closed.name().equals(name)) {
        warn(
            line,
            "</%s> closes the <%s> of line %d. Give that tag an end tag of its own, or '/>'."
                .formatted(name, closed.name(), closed.line()));
      }
    } while (endsInstance && !closed.name().equals(INSTANCE));
  }

  private void closeAtEndOfFile() throws BrokenFileException {
    for (OpenTag tag : open) {
      if (tag.name().equals(INSTANCE)) {
        throw cutOff(tag);
      }
    }
    while (!open.isEmpty()) {
      OpenTag tag = closeInnermost();
      warn(
          tag.line(),
          "<%s> is never closed. Add </%s> at the end.".formatted(tag.name(), tag.name()));
    }
  }

  private BrokenFileException cutOff(OpenTag tag) {
    return broken(
        tag.line(),
        "The file ends inside this <%s>, so settings may be missing. Restore the rest of the file, or close the tag."
            .formatted(tag.name()));
  }

  private boolean isOpen(String name) {
    return open.stream().anyMatch(tag -> tag.name().equals(name));
  }

  private OpenTag closeInnermost() {
    OpenTag tag = open.pop();
    out.append("</").append(XmlEscapes.name(tag.name())).append('>');
    return tag;
  }

  private static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  private void warn(int line, String message) {
    report.warning(file + ":" + line, message);
  }

  private BrokenFileException broken(int line, String message) {
    return new BrokenFileException(file + ":" + line, message);
  }
}
