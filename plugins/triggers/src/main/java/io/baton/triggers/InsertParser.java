package io.baton.triggers;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads an {@link Insert} in one pass, without recursion. */
final class InsertParser {
  private final SqlScanner scanner;
  private Token token;

  InsertParser(String sql, Set<SqlSyntax> syntax) {
    this.scanner = new SqlScanner(sql, syntax);
    this.token = scanner.nextCode();
  }

  Optional<Insert> parse() {
    Name table = accept("insert") && accept("into") ? name() : null;
    if (table == null) {
      return Optional.empty();
    }
    var columns = new ArrayList<Name>();
    if (accept("(") && !readColumns(columns)) {
      return Optional.of(new Insert(table, List.of(), List.of()));
    }
    return Optional.of(new Insert(table, columns, accept("values") ? rows() : List.of()));
  }

  private boolean readColumns(List<Name> columns) {
    do {
      Name column = name();
      if (column == null) {
        return false;
      }
      columns.add(column);
    } while (accept(","));
    return accept(")");
  }

  private @Nullable Name name() {
    var written = new StringJoiner(".");
    var parts = new ArrayList<String>();
    do {
      String text = scanner.text();
      if (token == Token.WORD) {
        parts.add(text);
      } else if (token == Token.QUOTED_NAME && text.length() > 2) {
        parts.add(text.substring(1, text.length() - 1));
      } else {
        return null;
      }
      written.add(text);
      token = scanner.nextCode();
    } while (accept("."));
    return new Name(written.toString(), parts);
  }

  private List<List<Span>> rows() {
    var rows = new ArrayList<List<Span>>();
    do {
      var row = new ArrayList<Span>();
      if (!accept("(") || !readValues(row)) {
        return List.of();
      }
      rows.add(row);
    } while (accept(","));
    accept(";");
    return token == Token.END ? rows : List.of();
  }

  private boolean readValues(List<Span> row) {
    do {
      int start = scanner.start();
      int end = start;
      for (int depth = 0;
          token != Token.END && (depth > 0 || !(scanner.is(",") || scanner.is(")")));
          token = scanner.nextCode()) {
        if (scanner.is("(") || scanner.is("[")) {
          depth++;
        } else if (scanner.is(")") || scanner.is("]")) {
          depth--;
        }
        end = scanner.end();
      }
      if (end == start) {
        return false;
      }
      row.add(new Span(start, end));
    } while (accept(","));
    return accept(")");
  }

  private boolean accept(String text) {
    boolean found = scanner.is(text);
    if (found) {
      token = scanner.nextCode();
    }
    return found;
  }
}
