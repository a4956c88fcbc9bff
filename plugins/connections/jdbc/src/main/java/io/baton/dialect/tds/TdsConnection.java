package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.dialect.ClientCharset;
import io.baton.dialect.DialectConnection;
import io.baton.dialect.Surroundings;
import io.baton.dialect.Target;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A connection to SQL Server or ASE. */
public abstract class TdsConnection extends DialectConnection {
  private final int defaultPort;
  private ClientCharset charset = ClientCharset.UNICODE;
  private String host = "";

  protected TdsConnection(Surroundings surroundings, int defaultPort) {
    super(surroundings);
    this.defaultPort = defaultPort;
  }

  protected abstract Target target(TdsServer server) throws BatonException;

  @Override
  protected final List<Target> findTargets() throws BatonException {
    List<TdsServer> servers = TdsServers.find(connectString(), defaultPort, surroundings);
    TdsServer first = servers.get(0);
    host = first.address().host();
    String charsetName =
        connectString().text("charset").or(() -> first.option("client charset")).orElse("utf8");
    charset = ClientCharset.named(charsetName, "charset");
    var targets = new ArrayList<Target>();
    for (TdsServer server : servers) {
      targets.add(target(server));
    }
    return targets;
  }

  protected final Optional<String> database(TdsServer server) {
    return connectString().text("db").or(() -> server.option("database"));
  }

  @Override
  protected final ClientCharset clientCharset() {
    return charset;
  }

  @Override
  public String dbHostName() {
    return host;
  }

  @Override
  public Set<SqlSyntax> syntax() {
    return SqlSyntax.of("freetds");
  }

  @Override
  public String bindFormat() {
    return "@*";
  }

  @Override
  public String literal(Bind bind) throws BatonException {
    return switch (bind.type()) {
      case BLOB -> "0x" + HexFormat.of().formatHex(bind.bytes());
      case DATE -> stringLiteral(dateText(bind));
      // In a literal, a backslash before a line break removes both.
      default -> super.literal(bind).replaceAll("\\\\(\\r?\\n)", "\\\\\\\\$1$1");
    };
  }

  /** In the two forms in which the session's date format cannot swap month and day. */
  public static String dateText(Bind bind) {
    String text = bind.text().replaceFirst("(\\.[0-9]*[1-9])0+$", "$1");
    return bind.date().hasTime() ? text.replace(' ', 'T') : text.replace("-", "");
  }

  @Override
  public void ping() throws BatonException {
    ask("select 1");
  }

  /** {@code scope_identity()} would not see an insert that ran as a prepared statement. */
  @Override
  public long lastInsertId() throws BatonException {
    return connectString().text("lastinsertidquery").isPresent()
        ? super.lastInsertId()
        : askNumber("select @@identity");
  }

  /** The default schema belongs to the user, not to the session. */
  @Override
  public void selectSchema(String name) throws BatonException {
    throw unsupported("selecting a schema");
  }
}
