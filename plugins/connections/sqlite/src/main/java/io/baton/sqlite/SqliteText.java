package io.baton.sqlite;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.rudiments.Lenient;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** One statement as SQLite will read it: its text for the driver, and how it numbers parameters. */
final class SqliteText {
  private static final Pattern LAST_INSERT_ROWID =
      Pattern.compile("(?i)\\s*select\\s+last\\s+insert\\s+rowid[\\s;]*");
  private static final List<String> TRANSACTION_WORDS =
      List.of("begin", "commit", "end", "rollback", "savepoint", "release");

  final String sql;
  final boolean controlsTransaction;

  /** By the marker as written: {@code :a} and {@code @a} are two parameters with one bind name. */
  private final Map<String, Integer> indexes = new HashMap<>();

  private int parameterCount;

  SqliteText(String text, Set<SqlSyntax> syntax) throws BatonException {
    var scanner = new SqlScanner(text, syntax);
    var rewritten = new StringBuilder();
    int copied = 0;
    boolean isTrigger = false;
    boolean ended = false;
    SqlScanner.Token token = scanner.nextCode();
    controlsTransaction = scanner.isAny(TRANSACTION_WORDS);
    boolean isEmpty = token == SqlScanner.Token.END;
    for (; token != SqlScanner.Token.END; token = scanner.nextCode()) {
      if (scanner.is(";")) {
        ended = !isTrigger;
      } else if (ended) {
        // SQLite would run the first and drop the others without a word.
        throw new BatonException(
            ErrorNumbers.NOT_IMPLEMENTED,
            "The query holds several statements. Send one at a time.");
      } else if (token == SqlScanner.Token.MARKER) {
        number(scanner.text());
      } else if (token == SqlScanner.Token.STRING && !Utf8.isValid(scanner.text())) {
        rewritten.append(text, copied, scanner.start()).append(asBytes(scanner.text()));
        copied = scanner.end();
      }
      isTrigger |= scanner.is("trigger");
    }
    if (isEmpty || text.indexOf('\0') >= 0) {
      throw new BatonException(
          ErrorNumbers.BAD_CHARACTERS,
          isEmpty
              ? "The query is empty."
              : "The query holds a zero byte. Bind such a value instead.");
    }
    sql =
        LAST_INSERT_ROWID.matcher(text).matches()
            ? "select last_insert_rowid() as LASTINSERTROWID"
            : rewritten.append(text, copied, text.length()).toString();
  }

  /** A literal that is not UTF-8 cannot pass through the driver's strings. */
  private static String asBytes(String literal) {
    byte[] bytes = Utf8.encode(literal.substring(1, literal.length() - 1).replace("''", "'"));
    return "(cast(x'" + HexFormat.of().formatHex(bytes) + "' as text))";
  }

  private void number(String marker) {
    if (marker.charAt(0) != '?') {
      indexes.computeIfAbsent(marker, unseen -> ++parameterCount);
    } else if (marker.length() == 1) {
      parameterCount++;
    } else {
      long number = Lenient.number(marker.substring(1)).orElse(0);
      parameterCount = (int) Math.max(parameterCount, Math.min(number, Integer.MAX_VALUE));
    }
  }

  /** The parameters of that name or, failing that, the one at that position. */
  List<Integer> parameterIndexes(Bind bind) throws BatonException {
    var found = new ArrayList<Integer>(1);
    for (String prefix : List.of(":", "@", "$")) {
      Integer index = indexes.get(prefix + bind.name());
      if (index != null) {
        found.add(index);
      }
    }
    if (!found.isEmpty()) {
      return found;
    } else if (bind.position() > 0 && bind.position() <= parameterCount) {
      return List.of(bind.position());
    }
    throw new BatonException(
        ErrorNumbers.BAD_BIND, "The query has no bind variable '" + bind.name() + "'.");
  }
}
