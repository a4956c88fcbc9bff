package io.baton.testkit;

import io.baton.core.connection.ConnectString;
import java.util.LinkedHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads connect strings as they are written in a configuration file. */
public final class ConnectStrings {
  private static final Pattern PAIR =
      Pattern.compile(
          "([^=;]+)=(?:'((?:[^'\\\\]++|\\\\.)*+)'(?=;|\\z)|((?:[^;\\\\]++|\\\\.)*+))",
          Pattern.DOTALL);

  private ConnectStrings() {}

  /** Splits {@code key=value;...}. A backslash escapes, and single quotes may enclose a value. */
  public static ConnectString parse(String text) {
    var pairs = new LinkedHashMap<String, String>();
    for (Matcher pair = PAIR.matcher(text); pair.find(); ) {
      String value = pair.group(2) == null ? pair.group(3) : pair.group(2);
      pairs.put(pair.group(1).strip(), value.replaceAll("(?s)\\\\(.)", "$1"));
    }
    return new ConnectString(pairs);
  }

  /** A value as it must be written in a connect string, such as a URL that holds a semicolon. */
  public static String escape(String value) {
    return value.replaceAll("[\\\\;']", "\\\\$0");
  }
}
