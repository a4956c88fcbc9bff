package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.OutputBind;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.SqlScanner;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Adds what procedures need. PostgreSQL returns outputs as a row, and further result sets as the
 * names of cursors, which last until the transaction ends.
 */
final class ProcedureCursor extends PostgresqlCursor {
  private static final long REFCURSOR_OID = 1790;

  private final PostgresqlConnection connection;
  private final Backend backend;
  private List<Bind> inputs = List.of();
  private List<OutputBind> outputs = List.of();
  private final Map<OutputBind, Bind> values = new HashMap<>();
  private final Map<OutputBind, DatabaseCursor> cursors = new HashMap<>();
  private final Queue<String> cursorNames = new ArrayDeque<>();

  /** The current row, if it had to be looked into. */
  private @Nullable List<Bind> heldRow;

  private boolean heldRowIsUnfetched;
  private boolean namesCursors;

  ProcedureCursor(
      PostgresqlConnection connection,
      Backend backend,
      ColumnCatalog catalog,
      HarmlessQueries harmless,
      ConnectString settings) {
    super(connection, backend, catalog, harmless, settings);
    this.connection = connection;
    this.backend = backend;
  }

  @Override
  public void inputBinds(List<Bind> binds) {
    inputs = binds;
  }

  @Override
  public void outputBinds(List<OutputBind> wanted) {
    outputs = wanted;
  }

  @Override
  public void executeQuery(String sql) throws BatonException {
    List<OutputBind> wanted = outputs;
    super.inputBinds(wanted.isEmpty() ? inputs : withPlaceholders(sql));
    inputs = List.of();
    outputs = List.of();
    if (wanted.isEmpty()) {
      super.executeQuery(sql);
    } else {
      executeWithOutputs(sql, wanted);
    }
    namesCursors =
        backend.inTransaction()
            && fields().stream().anyMatch(field -> field.typeOid() == REFCURSOR_OID);
  }

  /** {@code call} wants an argument for each OUT parameter too. */
  private List<Bind> withPlaceholders(String sql) {
    var free = new HashSet<String>();
    var scanner = new SqlScanner(sql, connection.syntax());
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      if (token == SqlScanner.Token.MARKER && sql.charAt(scanner.start()) == '$') {
        free.add(scanner.text().substring(1));
      }
    }
    inputs.forEach(input -> free.remove(input.name()));
    var all = new ArrayList<>(inputs);
    for (OutputBind output : outputs) {
      if (free.remove(output.name())) {
        all.add(output.input().orElse(Bind.ofNull(output.name())));
      }
    }
    return all;
  }

  private void executeWithOutputs(String sql, List<OutputBind> wanted) throws BatonException {
    backend.settle();
    boolean needsTransaction =
        !backend.inTransaction()
            && wanted.stream().anyMatch(output -> output.type() == OutputBind.Type.CURSOR);
    if (needsTransaction) {
      backend.begin();
    }
    try {
      super.executeQuery(sql);
      heldRowIsUnfetched = super.fetchRow();
      if (heldRowIsUnfetched) {
        values.putAll(outputsFromRow(wanted, holdRow()));
      }
      for (Map.Entry<OutputBind, Bind> value : values.entrySet()) {
        if (value.getKey().type() == OutputBind.Type.CURSOR
            && value.getValue().type() != Bind.Type.NULL) {
          var opened = (PostgresqlCursor) connection.initCursor();
          cursors.put(value.getKey(), opened);
          opened.openServerCursor(value.getValue().text());
        }
      }
    } catch (BatonException e) {
      if (needsTransaction && !e.isFatal()) {
        backend.endTransaction(false);
      }
      throw e;
    }
    if (needsTransaction) {
      backend.endTransaction(true);
    }
  }

  private List<Bind> holdRow() throws BatonException {
    var row = new ArrayList<Bind>();
    try {
      super.returnRow(
          new RowSink() {
            @Override
            public void field(byte[] bytes, int offset, int length) {
              row.add(
                  Bind.ofBytes(
                      name(),
                      Bind.Type.STRING,
                      Arrays.copyOfRange(bytes, offset, offset + length)));
            }

            @Override
            public void nullField() {
              row.add(Bind.ofNull(name()));
            }

            private String name() {
              return fields().get(row.size()).name();
            }
          });
    } catch (IOException e) {
      throw Backend.lost(e);
    }
    heldRow = row;
    return row;
  }

  @Override
  public Optional<Bind> outputValue(OutputBind output) {
    return Optional.ofNullable(values.get(output));
  }

  @Override
  public Optional<DatabaseCursor> outputCursor(OutputBind output) {
    return Optional.ofNullable(cursors.remove(output));
  }

  @Override
  public boolean fetchRow() throws BatonException {
    if (!heldRowIsUnfetched) {
      heldRow = null;
      if (!super.fetchRow()) {
        return false;
      }
    }
    heldRowIsUnfetched = false;
    if (namesCursors) {
      List<Bind> row = heldRow == null ? holdRow() : heldRow;
      for (int i = 0; i < row.size(); i++) {
        if (fields().get(i).typeOid() == REFCURSOR_OID && row.get(i).type() != Bind.Type.NULL) {
          cursorNames.add(row.get(i).text());
        }
      }
    }
    return true;
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    if (heldRow == null) {
      super.returnRow(sink);
      return;
    }
    for (Bind value : heldRow) {
      if (value.type() == Bind.Type.NULL) {
        sink.nullField();
      } else {
        sink.field(value.bytes(), 0, value.bytes().length);
      }
    }
  }

  @Override
  public boolean nextResultSet() throws BatonException {
    while (namesCursors) {
      namesCursors = fetchRow();
    }
    heldRow = null;
    heldRowIsUnfetched = false;
    String name = cursorNames.poll();
    if (name != null) {
      openServerCursor(name);
    }
    return name != null;
  }

  @Override
  public void cleanUpData() throws BatonException {
    for (DatabaseCursor unclaimed : cursors.values()) {
      unclaimed.close();
    }
    cursors.clear();
    values.clear();
    cursorNames.clear();
    heldRow = null;
    heldRowIsUnfetched = false;
    namesCursors = false;
    super.cleanUpData();
  }
}
