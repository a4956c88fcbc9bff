package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.dialect.DriverSql;
import io.baton.dialect.NamedMarkers;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Turns a batch with {@code @name} binds into a statement for the driver. */
final class TransactSql {
  private static final Pattern BIND_NAME = Pattern.compile("[\\p{L}\\p{N}_]+");
  private static final List<String> ENDS_A_CALL =
      List.of(
          ";", "select", "set", "update", "insert", "delete", "if", "while", "declare", "print");

  private TransactSql() {}

  static DriverSql plan(String sql, List<String> binds, boolean hasOutputs, Set<SqlSyntax> syntax)
      throws BatonException {
    if (binds.isEmpty()) {
      return new DriverSql(sql, List.of());
    }
    for (String name : binds) {
      // The name may become part of the statement, after the filters have seen it.
      if (!BIND_NAME.matcher(name).matches()) {
        throw new BatonException(
            ErrorNumbers.BAD_BIND,
            "A bind's name may have only letters, digits and '_', and no '@'.");
      }
    }
    String text =
        ProcedureCall.parse(sql, syntax)
            .map(call -> call.withArgumentsFrom(binds).toEscape())
            .orElse(sql);
    if (hasOutputs && !text.stripLeading().startsWith("{")) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "Output binds need a query that is one procedure call, such as 'exec name'.");
    }
    return NamedMarkers.replace(text, variables(text, binds, syntax), binds);
  }

  /** Leaves out a procedure's parameter names, as in {@code exec p @a=@a}, and local variables. */
  private static List<NamedMarkers.Marker> variables(
      String sql, List<String> binds, Set<SqlSyntax> syntax) {
    var parameterNames = new HashSet<Integer>();
    var scanner = new SqlScanner(sql, syntax);
    boolean declares = false;
    boolean inCall = false;
    boolean followsExec = false;
    int candidate = -1;
    while (scanner.nextCode() != SqlScanner.Token.END) {
      if (scanner.is("=")) {
        parameterNames.add(candidate);
      }
      candidate = inCall && !followsExec ? scanner.start() : -1;
      followsExec = scanner.isAny(List.of("exec", "execute", "call"));
      inCall = followsExec || (inCall && !scanner.isAny(ENDS_A_CALL));
      declares |= scanner.is("declare");
    }
    var markers = new ArrayList<>(NamedMarkers.find(sql, syntax, '@'));
    markers.removeIf(marker -> parameterNames.contains(marker.start()));
    if (declares) {
      var bound = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      bound.addAll(binds);
      markers.removeIf(marker -> !marker.name().isEmpty() && !bound.contains(marker.name()));
    }
    return markers;
  }
}
