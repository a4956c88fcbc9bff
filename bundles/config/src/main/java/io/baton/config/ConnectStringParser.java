package io.baton.config;

import io.baton.rudiments.ParameterString;
import java.util.Map;
import java.util.function.Consumer;

/** Parameter strings whose warnings may name the connect keys that are known. */
final class ConnectStringParser {
  private ConnectStringParser() {}

  static Map<String, String> parse(String text, Consumer<String> warnings) {
    return ParameterString.parse(text, ConnectKeys::isWellKnown, warnings);
  }
}
