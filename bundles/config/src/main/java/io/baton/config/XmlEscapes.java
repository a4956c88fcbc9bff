package io.baton.config;

import java.util.HexFormat;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes the dialect's references, and writes any text in a form that an XML parser returns
 * unchanged. What XML cannot hold at all (control characters, undecodable bytes, odd names) crosses
 * the parser as a marker and four hex digits, which {@link #restore} undoes.
 */
final class XmlEscapes {
  /** A rare letter, so that it is legal in names too. */
  private static final char MARKER = '\u01C2';

  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:(amp|lt|gt|quot|apos)|#0*([0-9]{1,7})|#[xX]0*([0-9a-fA-F]{1,6}));");

  private XmlEscapes() {}

  /** Anything that is not a predefined entity or a character's number stays as written. */
  static String decode(String raw) {
    return REFERENCE.matcher(raw).replaceAll(found -> Matcher.quoteReplacement(meaning(found)));
  }

  static boolean hasRawAmpersand(String raw) {
    return REFERENCE.matcher(raw).replaceAll("").indexOf('&') >= 0;
  }

  private static String meaning(MatchResult reference) {
    if (reference.group(1) != null) {
      return ENTITIES.getOrDefault(reference.group(1), reference.group());
    }
    int codePoint =
        reference.group(2) != null
            ? Integer.parseInt(reference.group(2))
            : Integer.parseInt(reference.group(3), 16);
    boolean isCharacter =
        codePoint > 0
            && Character.isValidCodePoint(codePoint)
            && Character.getType(codePoint) != Character.SURROGATE;
    return isCharacter ? Character.toString(codePoint) : reference.group();
  }

  /** The result holds no line end, and fits in text or between double quotes. */
  static String value(String text) {
    var out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("&<>\"\t\n\r".indexOf(c) >= 0) {
        out.append("&#").append((int) c).append(';');
      } else if (c < ' ' || c == MARKER || c >= '\uFFFE' || Character.isSurrogate(c)) {
        mark(c, out);
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  static String name(String name) {
    var out = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < 0x80 && (Character.isLetter(c) || (i > 0 && Character.isDigit(c)))) {
        out.append(c);
      } else {
        mark(c, out);
      }
    }
    return out.toString();
  }

  private static void mark(char c, StringBuilder out) {
    out.append(MARKER).append(HexFormat.of().toHexDigits(c));
  }

  static String restore(String parsed) {
    var out = new StringBuilder(parsed.length());
    int from = 0;
    for (int at = parsed.indexOf(MARKER); at >= 0; at = parsed.indexOf(MARKER, from)) {
      out.append(parsed, from, at);
      from = at + 5;
      out.append((char) HexFormat.fromHexDigits(parsed, at + 1, from));
    }
    return out.append(parsed, from, parsed.length()).toString();
  }
}
