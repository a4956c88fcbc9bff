package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.Quietly;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The native side of one login: its handles and its buffer. Closing it frees them all. */
final class Link implements AutoCloseable {
  static final int AUTOCOMMIT = 102;
  static final int TXN_ISOLATION = 108;
  static final int CURRENT_CATALOG = 109;

  private static final int QUERY_TIMEOUT = 0;
  private static final int CURSOR_COMMIT_BEHAVIOR = 23;
  private static final int CURSOR_ROLLBACK_BEHAVIOR = 24;
  private static final int LOGIN_TIMEOUT = 103;
  private static final int TRACE = 104;
  private static final int TRACE_FILE = 105;
  private static final int ODBC_VERSION = 200;
  private static final int CONNECTION_DEAD = 1209;
  private static final short NO_PROMPT = 0;
  private static final short COMMIT = 0;
  private static final short ROLLBACK = 1;
  private static final int FETCH_BYTES = 64 * 1024;
  private static final int TEXT_BYTES = 16_000;

  final OdbcLibrary library;
  final OdbcSettings settings;
  private final Set<Handle> statements = new HashSet<>();
  private Encoding encoding;
  private @Nullable Handle environment;
  private @Nullable Handle connection;
  private @Nullable Block fetchBuffer;
  private boolean connected;
  private boolean keepsPrepared;

  Link(OdbcLibrary library, OdbcSettings settings) {
    this.library = library;
    this.settings = settings;
    encoding = settings.encoding;
  }

  static BatonException notLoggedIn() {
    return new BatonException(0, "Not logged in to the database.", "08003", null).asFatal();
  }

  void connect() throws BatonException {
    fetchBuffer = new Block(FETCH_BYTES);
    environment = new Handle(this, Handle.ENVIRONMENT, null);
    environment.call("SQLSetEnvAttr", ODBC_VERSION, (long) settings.odbcVersion, 0);
    Handle handle = new Handle(this, Handle.CONNECTION, environment);
    connection = handle;
    handle.attempt(
        "SQLSetConnectAttr" + encoding.suffix, LOGIN_TIMEOUT, settings.connectTimeout, 0);
    if (settings.traceFile().isPresent()) {
      set(TRACE_FILE, settings.traceFile().get());
    }
    if (settings.trace.isPresent()) {
      set(TRACE, settings.trace.get() ? 1 : 0);
    }
    handle.call(
        "SQLDriverConnect" + encoding.suffix,
        null,
        encoding.terminated(settings.loginText),
        Handle.TERMINATED,
        new byte[TEXT_BYTES],
        (short) (TEXT_BYTES / 4),
        new short[1],
        NO_PROMPT);
    connected = true;
    keepsPrepared =
        shortInfo(CURSOR_COMMIT_BEHAVIOR).orElse(0) != 0
            && shortInfo(CURSOR_ROLLBACK_BEHAVIOR).orElse(0) != 0;
    if (encoding == Encoding.WIDE && manglesWideText(handle)) {
      encoding = Encoding.NARROW;
      if (settings.loginText.chars().anyMatch(c -> c > Byte.MAX_VALUE)) {
        throw new BatonException(
            ErrorNumbers.BAD_SETTING,
            "The connect string is not ASCII, and this ODBC driver has no Unicode functions. Add unicode=no.");
      }
    }
  }

  /** For a driver without wide functions, the driver manager converts text and loses some. */
  private boolean manglesWideText(Handle handle) throws BatonException {
    String sample = "é日😀";
    byte[] echo = new byte[200];
    short outcome =
        handle.attempt(
            "SQLNativeSqlW",
            encoding.terminated("select '" + sample + "'"),
            (int) Handle.TERMINATED,
            echo,
            echo.length / 4,
            new int[1]);
    return !Handle.failed(outcome) && !encoding.decodeTerminated(echo).contains(sample);
  }

  /** Whether a prepared statement outlives the end of a transaction. */
  boolean keepsPrepared() {
    return keepsPrepared;
  }

  Encoding encoding() {
    return encoding;
  }

  /** Shared by the connection's results, each of which empties it before it returns. */
  Block fetchBuffer() throws BatonException {
    if (fetchBuffer == null) {
      throw notLoggedIn();
    }
    return fetchBuffer;
  }

  private Handle connection() throws BatonException {
    if (connection == null) {
      throw notLoggedIn();
    }
    return connection;
  }

  Handle newStatement() throws BatonException {
    var statement = new Handle(this, Handle.STATEMENT, connection());
    statements.add(statement);
    if (settings.queryTimeout > 0) {
      statement.attempt(
          "SQLSetStmtAttr" + encoding.suffix, QUERY_TIMEOUT, settings.queryTimeout, 0);
    }
    return statement;
  }

  void freed(Handle handle) {
    statements.remove(handle);
  }

  void set(int attribute, long value) throws BatonException {
    connection().call("SQLSetConnectAttr" + encoding.suffix, attribute, value, 0);
  }

  void set(int attribute, String value) throws BatonException {
    byte[] text = encoding.terminated(value);
    connection()
        .call("SQLSetConnectAttr" + encoding.suffix, attribute, text, (int) Handle.TERMINATED);
  }

  /** An attribute that is a number; 0 if the driver does not have it. */
  long attribute(int attribute) throws BatonException {
    // The value has 32 bits, but some drivers write 64.
    int[] value = new int[2];
    connection().attempt("SQLGetConnectAttr" + encoding.suffix, attribute, value, 0, new int[1]);
    return value[0];
  }

  /** Whether the driver has noticed that the connection is gone. It does not ask the database. */
  boolean isDead() throws BatonException {
    return connected && attribute(CONNECTION_DEAD) == 1;
  }

  Optional<String> textInfo(int info) throws BatonException {
    return info(info, TEXT_BYTES).map(encoding::decodeTerminated);
  }

  Optional<Integer> shortInfo(int info) throws BatonException {
    return numberInfo(info).map(value -> Short.toUnsignedInt(value.getShort()));
  }

  Optional<Long> intInfo(int info) throws BatonException {
    return numberInfo(info).map(value -> Integer.toUnsignedLong(value.getInt()));
  }

  private Optional<ByteBuffer> numberInfo(int info) throws BatonException {
    return info(info, 64).map(bytes -> ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
  }

  private Optional<byte[]> info(int info, int size) throws BatonException {
    byte[] value = new byte[size];
    short outcome =
        connection()
            .attempt(
                "SQLGetInfo" + encoding.suffix, (short) info, value, (short) size, new short[1]);
    return Handle.failed(outcome) ? Optional.empty() : Optional.of(value);
  }

  void endTransaction(boolean commit) throws BatonException {
    connection().endTransaction(commit ? COMMIT : ROLLBACK);
  }

  @Override
  public void close() {
    List.copyOf(statements).forEach(Handle::close);
    if (connected) {
      connected = false;
      // A driver will not disconnect inside a transaction, and some would commit it.
      Quietly.close(() -> endTransaction(false));
      Quietly.close(() -> connection().attempt("SQLDisconnect"));
    }
    Quietly.close(connection);
    Quietly.close(environment);
    Quietly.close(fetchBuffer);
    connection = null;
    environment = null;
    fetchBuffer = null;
  }
}
