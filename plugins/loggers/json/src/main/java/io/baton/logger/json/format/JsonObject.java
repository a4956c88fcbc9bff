package io.baton.logger.json.format;

/** A flat JSON object, on one line whatever its values hold. */
public final class JsonObject {
  private static final int REPLACEMENT = 0xFFFD;

  private final StringBuilder members = new StringBuilder();

  public JsonObject put(String name, long value) {
    name(name).append(value);
    return this;
  }

  public JsonObject put(String name, boolean value) {
    name(name).append(value);
    return this;
  }

  public JsonObject put(String name, String value) {
    name(name);
    quote(value);
    return this;
  }

  private StringBuilder name(String name) {
    members.append(members.isEmpty() ? "" : ",");
    quote(name);
    return members.append(':');
  }

  private void quote(String text) {
    members.append('"');
    text.codePoints().forEach(this::escape);
    members.append('"');
  }

  private void escape(int c) {
    switch (c) {
      case '"', '\\' -> members.append('\\').append((char) c);
      case '\n' -> members.append("\\n");
      case '\r' -> members.append("\\r");
      case '\t' -> members.append("\\t");
      default -> {
        switch (Character.getType(c)) {
          case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
              members.append("\\u%04x".formatted(c));
          // A lone surrogate stands for a byte that was not UTF-8, which JSON cannot hold.
          case Character.SURROGATE -> members.appendCodePoint(REPLACEMENT);
          default -> members.appendCodePoint(c);
        }
      }
    }
  }

  @Override
  public String toString() {
    return "{" + members + "}";
  }
}
