package io.baton.queries;

import io.baton.core.ClientIdentity;
import io.baton.core.ModuleContext;
import io.baton.core.Statistics;
import io.baton.core.connection.Column;
import io.baton.core.query.CustomQuery;
import io.baton.core.query.CustomQueryFactory;
import io.baton.core.query.Rows;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Answers {@code sqlrcmd cstat} with a row for each pooled connection. */
@Component(property = "baton.module=sqlrcmdcstat")
public final class ConnectionStatisticsFactory implements CustomQueryFactory {
  private static final int MAX_TEXT = 511;
  private static final List<Column> COLUMNS =
      List.of(
          number("INDEX", 10, 0),
          text("MINE", 1),
          number("PROCESSID", 10, 0),
          number("CONNECT", 12, 0),
          text("STATE", 25),
          number("STATE_TIME", 12, 2),
          text("CLIENT_ADDR", 24),
          text("CLIENT_INFO", MAX_TEXT),
          text("SQL_TEXT", MAX_TEXT));

  static Column text(String name, int length) {
    return Column.of(name, "VARCHAR2").withSize(length, 0, 0);
  }

  private static Column number(String name, int precision, int scale) {
    return Column.of(name, "NUMBER").withSize(precision, precision, scale);
  }

  @Override
  public CustomQuery create(ModuleContext context) {
    return query ->
        query.sql().equalsIgnoreCase("sqlrcmd cstat")
            ? Optional.of(rows(context.statistics(), query.client()))
            : Optional.empty();
  }

  private static Rows rows(Statistics statistics, ClientIdentity caller) {
    String pid = Long.toString(ProcessHandle.current().pid());
    var rows = new ArrayList<List<@Nullable String>>();
    for (Statistics.Holder holder : statistics.holders()) {
      boolean mine = holder.client().sessionId() == caller.sessionId();
      String state = holder.isExecuting() ? "PROCESS_SQL" : "GET_COMMAND";
      rows.add(
          Arrays.asList(
              Integer.toString(rows.size()),
              mine ? "*" : null,
              pid,
              Long.toString(holder.connectionSessions()),
              mine ? "PROCESS_SQLCMD" : state,
              BigDecimal.valueOf(holder.timeInState().toMillis() / 10, 2).toPlainString(),
              holder.client().address(),
              cut(holder.client().clientInfo()),
              cut(holder.query())));
    }
    while (rows.size() < statistics.connections()) {
      rows.add(
          Arrays.asList(
              Integer.toString(rows.size()),
              null,
              pid,
              null,
              "WAIT_CLIENT",
              null,
              null,
              null,
              null));
    }
    return new Rows(COLUMNS, rows, 0);
  }

  private static String cut(String text) {
    return text.substring(0, Math.min(text.length(), MAX_TEXT));
  }
}
