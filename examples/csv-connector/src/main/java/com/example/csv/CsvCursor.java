package com.example.csv;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers one form of query. It takes no binds, so the server writes them in as literals. */
final class CsvCursor extends DatabaseCursor {
  private static final String NAME = "(\\w++|\"[^\"]++\")";
  private static final Pattern QUERY =
      Pattern.compile(
          "(?iU)\\s*select\\s*\\*\\s*from\\s+%s(?:\\s+where\\s+%s\\s*=\\s*('(?:[^']++|'')*+'|\\d+))?[\\s;]*"
              .formatted(NAME, NAME));

  private final CsvConnection connection;
  private String table = "";
  private @Nullable CsvReader reader;
  private List<Column> columns = List.of();
  private List<@Nullable String> row = List.of();
  private int whereColumn;
  private @Nullable String whereValue;

  CsvCursor(CsvConnection connection) {
    this.connection = connection;
  }

  @Override
  public void executeQuery(String sql) throws BatonException {
    cleanUpData();
    Matcher query = QUERY.matcher(sql);
    if (!query.matches()) {
      throw new BatonException(
          ErrorNumbers.NOT_IMPLEMENTED,
          "The only query is: select * from FILE [where COLUMN = 'text']");
    }
    table = unquoted(query.group(1));
    try {
      reader = connection.open(table);
      List<String> names =
          reader.next().stream().map(name -> Objects.toString(name, "").strip()).toList();
      columns = names.stream().map(name -> Column.of(name, "VARCHAR").withTable(table)).toList();
      whereValue = query.group(3) == null ? null : unquoted(query.group(3));
      whereColumn = whereValue == null ? 0 : names.indexOf(unquoted(query.group(2)));
      if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
        throw new IOException("The first line must give each column a name of its own.");
      } else if (whereColumn < 0) {
        throw new IOException("There is no column " + query.group(2) + " among " + names + ".");
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static String unquoted(String word) {
    String quote = word.substring(0, 1);
    return "'\"".contains(quote)
        ? word.substring(1, word.length() - 1).replace(quote + quote, quote)
        : word;
  }

  @Override
  public List<Column> returnColumnInfo() {
    return columns;
  }

  /** Reads no further than it must, so a file of any size streams. */
  @Override
  public boolean fetchRow() throws BatonException {
    try {
      do {
        row = reader == null ? List.of() : reader.next();
      } while (!row.isEmpty() && whereValue != null && !whereValue.equals(row.get(whereColumn)));
      return !row.isEmpty();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    for (String field : row) {
      sink.field(field);
    }
  }

  @Override
  public void cleanUpData() {
    Quietly.close(reader);
    reader = null;
  }

  /** Not fatal: the client gets it, and the connection goes on. */
  private BatonException failure(IOException e) {
    cleanUpData();
    return new BatonException(1, table + ".csv: " + e.getMessage(), null, e);
  }
}
