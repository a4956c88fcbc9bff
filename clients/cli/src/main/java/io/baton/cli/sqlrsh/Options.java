package io.baton.cli.sqlrsh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A command line in SQL Relay's syntax: {@code -name value}, {@code --name=value} or a flag. */
final class Options {
  private final Map<String, @Nullable String> values = new LinkedHashMap<>();
  private final List<Integer> strayPositions = new ArrayList<>();

  Options(List<String> arguments) {
    int next = 0;
    while (next < arguments.size()) {
      String word = arguments.get(next++);
      if (!word.startsWith("-")) {
        strayPositions.add(next);
        continue;
      }
      String name = word.substring(word.startsWith("--") ? 2 : 1);
      String value = null;
      int equals = name.indexOf('=');
      if (equals >= 0) {
        value = name.substring(equals + 1);
        name = name.substring(0, equals);
      } else if (next < arguments.size() && !arguments.get(next).startsWith("-")) {
        value = arguments.get(next++);
      }
      if (!values.containsKey(name)) {
        values.put(name, value);
      }
    }
  }

  Set<String> names() {
    return values.keySet();
  }

  /** The positions, from 1, of words that belong to no option. */
  List<Integer> strayPositions() {
    return strayPositions;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** The value of an option that may stand alone, in which case it means on. */
  String switchValue(String name) {
    String value = values.get(name);
    return value == null ? "on" : value;
  }

  /** The value of an option that needs one, which may be empty; also empty if it is absent. */
  String text(String name) throws InputException {
    String value = values.get(name);
    if (value == null && has(name)) {
      throw missingValue(name);
    }
    return value == null ? "" : value;
  }

  String nonEmptyText(String name) throws InputException {
    String value = text(name);
    if (value.isEmpty()) {
      throw missingValue(name);
    }
    return value;
  }

  private static InputException missingValue(String name) {
    return new InputException(
        "-"
            + name
            + " requires a value.  Use --"
            + name
            + "=value if the value begins with a dash.");
  }
}
