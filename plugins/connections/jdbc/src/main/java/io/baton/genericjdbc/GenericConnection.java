package io.baton.genericjdbc;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.ModuleContext;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DatabaseCursor;
import io.baton.dialect.DialectConnection;
import io.baton.dialect.Surroundings;
import io.baton.dialect.Target;
import io.baton.rudiments.Utf8;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A connection to whatever the {@code url} key names. */
final class GenericConnection extends DialectConnection {
  private final ModuleContext tag;
  private final InProcessDatabases inProcess;
  private @Nullable JdbcUrl url;
  private volatile boolean driverHasGeneratedKeys;

  GenericConnection(Surroundings surroundings, ModuleContext tag, InProcessDatabases inProcess) {
    super(surroundings);
    this.tag = tag;
    this.inProcess = inProcess;
  }

  @Override
  public String identify() {
    return "jdbc";
  }

  @Override
  protected List<Target> findTargets() throws BatonException {
    String written = connectString().text("url", "").strip();
    String ownName = "baton_" + HexFormat.of().formatHex(Utf8.encode(tag.instanceId()));
    url =
        new JdbcUrl(
            written.replace("@localstatedir@", tag.localStateDirectory().toString()), ownName);
    var target = new Target("the " + url.subprotocol + " database", driverFor(url), url.text);
    if (url.subprotocol.equals("duckdb")) {
      // Otherwise it computes each whole result in memory first.
      target.set("jdbc_stream_results", true);
    } else if (url.subprotocol.equals("hsqldb") && url.isInProcess()) {
      // Otherwise it keeps its files and threads after the last connection has closed.
      target.set("shutdown", true);
    }
    return List.of(target);
  }

  private Driver driverFor(JdbcUrl wanted) throws BatonException {
    Optional<String> className = connectString().text("driver").map(String::strip);
    if (className.isPresent()) {
      return requireDriver(
          className.get(), wanted.jar() + ", with the class " + className.get() + ",");
    }
    // Asking a driver loads it, so the likeliest comes first.
    List<Map.Entry<String, Driver>> drivers = new ArrayList<>(surroundings.drivers().entrySet());
    drivers.sort(
        Comparator.comparing(
            driver -> !driver.getKey().toLowerCase(Locale.ROOT).contains(wanted.subprotocol)));
    var unusable = new ArrayList<String>();
    for (Map.Entry<String, Driver> driver : drivers) {
      try {
        if (driver.getValue().acceptsURL(wanted.text)) {
          return driver.getValue();
        }
      } catch (SQLException | RuntimeException e) {
        // Without its message, which may quote the URL.
        unusable.add(driver.getKey());
      }
    }
    BatonException missing = missingDriver(wanted.jar());
    throw unusable.isEmpty()
        ? missing
        : new BatonException(
            missing.number(),
            "%s %s failed when asked about the URL; name one with the 'driver' key to see why."
                .formatted(missing.getMessage(), unusable));
  }

  @Override
  protected Connection open(Target target) throws SQLException {
    JdbcUrl opening = requireNonNull(url);
    Duration patience = Duration.ofSeconds(connectTimeoutSeconds()).multipliedBy(9).dividedBy(10);
    Connection connection =
        opening.isInProcess()
            ? inProcess.connect(target, !opening.isInMemory(), patience)
            : target.connect();
    driverHasGeneratedKeys = hasGeneratedKeys(connection);
    return setUp(
        connection,
        jdbc -> {
          if (!jdbc.getAutoCommit()) {
            jdbc.setAutoCommit(true);
          }
        });
  }

  private static boolean hasGeneratedKeys(Connection connection) {
    try {
      return connection.getMetaData().supportsGetGeneratedKeys();
    } catch (SQLException | UnsupportedOperationException | AbstractMethodError unknown) {
      return false;
    }
  }

  @Override
  public void logOut() {
    super.logOut();
    inProcess.sweep();
  }

  /** The new session comes first: an in-process database that is not known as one would end. */
  @Override
  protected void resetFully() throws BatonException {
    use(connect());
  }

  @Override
  public void ping() throws BatonException {
    try {
      if (requireNonNull(url).subprotocol.equals("hsqldb")) {
        // In process, its isValid stays true after the session has ended.
        ask("values (1)");
      } else {
        super.ping();
      }
    } catch (AbstractMethodError oldDriver) {
      run(jdbc -> jdbc.getMetaData().getTableTypes().close());
    }
  }

  @Override
  public String literal(Bind bind) throws BatonException {
    JdbcUrl known = requireNonNull(url);
    if (bind.type() == Bind.Type.BLOB && known.subprotocol.equals("duckdb")) {
      // It takes X'..' for text.
      return "from_hex('" + HexFormat.of().formatHex(bind.bytes()) + "')";
    }
    String literal = super.literal(bind);
    if (literal.contains("\\") && !known.hasStandardStrings()) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "A value with a backslash cannot be written safely into this database's SQL. Switch fake binds off.");
    }
    return literal;
  }

  @Override
  public String currentSchema() throws BatonException {
    try {
      return super.currentSchema();
    } catch (AbstractMethodError oldDriver) {
      return "";
    }
  }

  @Override
  protected boolean usesGeneratedKeys() {
    return driverHasGeneratedKeys && connectString().text("lastinsertidquery").isEmpty();
  }

  @Override
  public DatabaseCursor initCursor() {
    return new GenericCursor(this);
  }
}
