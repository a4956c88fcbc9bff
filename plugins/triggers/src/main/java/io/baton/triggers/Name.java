package io.baton.triggers;

import java.util.List;
import java.util.Locale;

/** The name of a table or column, as written and as its unquoted parts. */
record Name(String written, List<String> parts) {
  String last() {
    return parts.get(parts.size() - 1);
  }

  /** The form in which names are compared. */
  String key() {
    return key(String.join(".", parts));
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
