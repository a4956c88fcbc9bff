package io.baton.mysql;

import io.baton.core.BatonException;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;

/** Errors under MySQL's numbers. */
final class ServerErrors {
  static final int CANNOT_CONNECT = 2002;
  static final int PACKET_TOO_LARGE = 1153;
  private static final int CONNECTION_LOST = 2013;

  /** Server shutdown, connection killed, and closed for inactivity. */
  private static final Set<Integer> FAREWELLS = Set.of(1053, 1927, 4031);

  /** These have a connection error's SQLSTATE but leave the connection open. */
  private static final Set<Integer> SURVIVABLE = Set.of(1040, 1047, 1251);

  private ServerErrors() {}

  /** The error in an ERR packet whose first byte has been read. */
  static BatonException read(Packet packet) {
    int number = (int) packet.integer(2);
    String text = packet.rest();
    boolean hasState = text.startsWith("#") && text.length() >= 6;
    String state = hasState ? text.substring(1, 6) : "HY000";
    var error = new BatonException(number, hasState ? text.substring(6) : text, state, null);
    boolean isLost =
        FAREWELLS.contains(number) || (state.startsWith("08") && !SURVIVABLE.contains(number));
    return isLost ? error.asFatal() : error;
  }

  static BatonException lost(IOException cause) {
    String why = Objects.requireNonNullElse(cause.getMessage(), "the server closed it");
    return new BatonException(
            CONNECTION_LOST, "Lost the connection to the database: " + why, "08S01", cause)
        .asFatal();
  }
}
