package io.baton.server.session;

import io.baton.config.BindConfig;
import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.StatementKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A client's SQL text with what has been worked out about it, kept across executions. */
final class Statement {
  final String sql;
  final StatementKind kind;
  final Dialect dialect;
  private final BindConfig config;
  private @Nullable BindRewriter rewriter;

  Statement(String sql, StatementKind kind, Dialect dialect, BindConfig config) {
    this.sql = sql;
    this.kind = kind;
    this.dialect = dialect;
    this.config = config;
  }

  /** The text and values that the connector gets. */
  BindRewriter.Rewritten withBinds(List<Bind> binds, Lease lease) throws BatonException {
    boolean fake = config.fake() || !dialect.supportsBinds();
    if (binds.isEmpty() || !(fake || config.translate())) {
      return new BindRewriter.Rewritten(sql, binds);
    }
    if (rewriter == null) {
      rewriter = new BindRewriter(sql, dialect.syntax(), config.delimiters());
    }
    return fake
        ? rewriter.splice(binds, bind -> lease.call(connection -> literal(bind, connection)))
        : rewriter.translate(binds, dialect.bindFormat());
  }

  private String literal(Bind bind, DatabaseConnection connection) throws BatonException {
    String dateFormat = config.fakeDateFormat();
    if (bind.type() == Bind.Type.DATE && dateFormat != null) {
      return connection.literal(Bind.ofString("", DateFormats.format(bind.date(), dateFormat)));
    }
    String literal = connection.literal(bind);
    boolean isText = bind.type() == Bind.Type.STRING || bind.type() == Bind.Type.CLOB;
    return isText && config.fakeUnicodeStrings() && literal.startsWith("'")
        ? "N" + literal
        : literal;
  }
}
