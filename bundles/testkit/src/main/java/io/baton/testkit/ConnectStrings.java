package io.baton.testkit;

import io.baton.core.connection.ConnectString;
import io.baton.rudiments.ParameterString;

/** Reads connect strings as they are written in a configuration file. */
public final class ConnectStrings {

  private ConnectStrings() {}

  /** Splits {@code key=value;...}. A backslash escapes, and single quotes may enclose a value. */
  public static ConnectString parse(String text) {
    return new ConnectString(ParameterString.parse(text));
  }

  /** A value as it must be written in a connect string, such as a URL that holds a semicolon. */
  public static String escape(String value) {
    return ParameterString.escape(value);
  }
}
