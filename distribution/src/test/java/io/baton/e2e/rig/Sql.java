package io.baton.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways to run a statement and look at its result. */
public final class Sql {
  private Sql() {}

  public static void run(RelayConnection connection, String... statements) throws RelayException {
    for (String sql : statements) {
      value(connection, sql);
    }
  }

  /** The first row, with its fields joined by {@code |}; null if there is none. */
  public static String value(RelayConnection connection, String sql) throws RelayException {
    try (RelayCursor cursor = connection.cursor()) {
      List<String> rows = rows(cursor.execute(sql));
      return rows.isEmpty() ? null : rows.get(0);
    }
  }

  /** The remaining rows, each with its fields joined by {@code |}. */
  public static List<String> rows(RelayCursor cursor) throws RelayException {
    var rows = new ArrayList<String>();
    while (cursor.next()) {
      rows.add(
          IntStream.range(0, cursor.columnCount())
              .mapToObj(cursor::getString)
              .collect(Collectors.joining("|")));
    }
    return rows;
  }

  public static RelayException failure(RelayConnection connection, String sql) {
    RelayException error = catchThrowableOfType(RelayException.class, () -> value(connection, sql));
    assertThat(error).as("the error of: " + sql).isNotNull();
    return error;
  }
}
