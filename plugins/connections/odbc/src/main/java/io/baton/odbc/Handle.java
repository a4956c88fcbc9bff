package io.baton.odbc;

import com.sun.jna.Pointer;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** An ODBC handle. Calls take it as their first argument, and their failures become exceptions. */
final class Handle implements AutoCloseable {
  static final short ENVIRONMENT = 1;
  static final short CONNECTION = 2;
  static final short STATEMENT = 3;

  static final short SUCCESS = 0;
  static final short NO_DATA = 100;

  /** In place of a length: the text ends with a zero. */
  static final short TERMINATED = -3;

  private static final short SUCCESS_WITH_INFO = 1;
  private static final int MAX_DIAGNOSTICS = 8;
  private static final int MESSAGE_UNITS = 8000;

  private final Link link;
  private final short type;
  private @Nullable Pointer pointer;

  Handle(Link link, short type, @Nullable Handle parent) throws BatonException {
    this.link = link;
    this.type = type;
    long[] address = {0};
    if (failed(
        link.library.call(
            "SQLAllocHandle", type, parent == null ? null : parent.pointer(), address))) {
      throw parent == null
          ? new BatonException(ErrorNumbers.OUT_OF_RESOURCES, "ODBC could not be started.")
          : parent.error("SQLAllocHandle");
    }
    pointer = new Pointer(address[0]);
  }

  private Pointer pointer() throws BatonException {
    if (pointer == null) {
      throw Link.notLoggedIn();
    }
    return pointer;
  }

  static boolean failed(short outcome) {
    return outcome != SUCCESS && outcome != SUCCESS_WITH_INFO && outcome != NO_DATA;
  }

  short call(String function, @Nullable Object... arguments) throws BatonException {
    short outcome = attempt(function, arguments);
    if (failed(outcome)) {
      throw error(function);
    }
    return outcome;
  }

  /** For what a driver need not support. */
  short attempt(String function, @Nullable Object... arguments) throws BatonException {
    @Nullable Object[] all = new Object[arguments.length + 1];
    all[0] = pointer();
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return link.library.call(function, all);
  }

  /** This function takes the handle's type first. */
  void endTransaction(short completion) throws BatonException {
    if (failed(link.library.call("SQLEndTran", type, pointer(), completion))) {
      throw error("SQLEndTran");
    }
  }

  private BatonException error(String function) throws BatonException {
    Encoding encoding = link.encoding();
    var messages = new ArrayList<String>();
    String firstState = null;
    long number = 0;
    boolean lost = false;
    for (short record = 1; record <= MAX_DIAGNOSTICS; record++) {
      byte[] state = new byte[6 * encoding.unit];
      byte[] message = new byte[MESSAGE_UNITS * encoding.unit];
      int[] code = {0};
      short outcome =
          link.library.call(
              "SQLGetDiagRec" + encoding.suffix,
              type,
              pointer(),
              record,
              state,
              code,
              message,
              (short) MESSAGE_UNITS,
              new short[1]);
      if (outcome == NO_DATA || failed(outcome)) {
        break;
      }
      String sqlState = encoding.decodeTerminated(state);
      // Class 01 is warnings, which may come before the error itself.
      if (firstState == null || firstState.startsWith("01")) {
        firstState = sqlState;
        number = code[0];
      }
      // PostgreSQL's 08P01 is a request that it did not like, such as one with too few binds.
      lost |= (sqlState.startsWith("08") && !sqlState.equals("08P01")) || sqlState.equals("HYT01");
      messages.add(encoding.decodeTerminated(message).strip());
    }
    String text =
        messages.isEmpty()
            ? "The ODBC driver failed in " + function + " and gave no reason."
            : String.join("\n", messages.stream().distinct().toList());
    var error = new BatonException(number, text, firstState, null);
    return lost || link.isDead() ? error.asFatal() : error;
  }

  @Override
  public void close() {
    if (pointer != null) {
      link.library.call("SQLFreeHandle", type, pointer);
      pointer = null;
      link.freed(this);
    }
  }
}
