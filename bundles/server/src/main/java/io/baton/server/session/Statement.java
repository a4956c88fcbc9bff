package io.baton.server.session;

import io.baton.config.BindConfig;
import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DateValue;
import io.baton.core.connection.OutputBind;
import io.baton.core.connection.StatementKind;
import io.baton.rudiments.DateTimeParts;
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
  BindRewriter.Rewritten withBinds(List<Bind> binds, List<OutputBind> outputs, Lease lease)
      throws BatonException {
    boolean fake = config.fake() || !dialect.supportsBinds();
    boolean anyStyle = fake || config.translate();
    if ((binds.isEmpty() && outputs.isEmpty())
        || (!anyStyle && dialect.bindFormat().equals(dialect.cursorBindFormat()))) {
      return new BindRewriter.Rewritten(sql, binds, outputs);
    }
    if (rewriter == null) {
      String delimiters = anyStyle ? config.delimiters() : "";
      rewriter = new BindRewriter(sql, dialect.syntax(), delimiters + ownDelimiters());
    }
    return rewriter.rewrite(
        binds,
        outputs,
        dialect.cursorBindFormat(),
        fake ? bind -> lease.call(connection -> literal(bind, connection)) : null);
  }

  /** The database's markers, where the connector needs them rewritten whatever is configured. */
  private String ownDelimiters() {
    return dialect.bindFormat().equals(dialect.cursorBindFormat())
        ? ""
        : "" + dialect.bindFormat().charAt(0) + dialect.cursorBindFormat().charAt(0);
  }

  private String literal(Bind bind, DatabaseConnection connection) throws BatonException {
    String dateFormat = config.fakeDateFormat();
    if (bind.type() == Bind.Type.DATE && dateFormat != null) {
      return connection.literal(Bind.ofString("", parts(bind.date()).formatAs(dateFormat)));
    }
    String literal = connection.literal(bind);
    boolean isText = bind.type() == Bind.Type.STRING || bind.type() == Bind.Type.CLOB;
    return isText && config.fakeUnicodeStrings() && literal.startsWith("'")
        ? "N" + literal
        : literal;
  }

  private static DateTimeParts parts(DateValue date) {
    return new DateTimeParts(
        date.year(),
        date.month(),
        date.day(),
        date.hour(),
        date.minute(),
        date.second(),
        date.microsecond(),
        date.negative());
  }
}
