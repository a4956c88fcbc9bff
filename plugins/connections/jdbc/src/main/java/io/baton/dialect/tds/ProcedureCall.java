package io.baton.dialect.tds;

import io.baton.core.connection.Bind;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A batch that is nothing but {@code exec [@status =] name [arguments]}. */
record ProcedureCall(Optional<String> status, String name, List<Argument> arguments) {
  /** {@code parameter} is empty for an argument that goes by position. */
  record Argument(String parameter, String value) {
    @Override
    public String toString() {
      return parameter.isEmpty() ? value : parameter + "=" + value;
    }
  }

  private static final List<String> SEPARATORS = List.of(",", "=", ";");

  /** An argument has no spaces, so a bare word after the name may start another statement. */
  private static final Pattern VALUE =
      Pattern.compile("(?is)[@?'\"\\[0-9$.+-].*|n'.*|null|default");

  static Optional<ProcedureCall> parse(String sql, Set<SqlSyntax> syntax) {
    var words = new ArrayDeque<>(words(sql, syntax));
    while (";".equals(words.peekLast())) {
      words.removeLast();
    }
    if (!take(words, "exec|execute") || words.isEmpty()) {
      return Optional.empty();
    }
    String name = words.remove();
    Optional<String> status = Optional.empty();
    if (take(words, "=") && !words.isEmpty()) {
      status = Optional.of(name);
      name = words.remove();
    }
    if (name.matches("(?is)[(@].*|as")) {
      return Optional.empty();
    }
    var arguments = new ArrayList<Argument>();
    while (!words.isEmpty()) {
      if (!arguments.isEmpty() && (!take(words, ",") || words.isEmpty())) {
        return Optional.empty();
      }
      var argument = new Argument("", words.remove());
      if (take(words, "=") && !words.isEmpty()) {
        argument = new Argument(argument.value, words.remove());
      } else if (arguments.isEmpty() && !VALUE.matcher(argument.value).matches()) {
        return Optional.empty();
      }
      // The driver adds it to those that are registered as outputs.
      take(words, "out|output");
      arguments.add(argument);
    }
    return Optional.of(new ProcedureCall(status, name, arguments));
  }

  private static boolean take(Deque<String> words, String pattern) {
    return !words.isEmpty() && words.element().matches("(?i)" + pattern) && words.poll() != null;
  }

  /** Tokens that touch are one word, such as {@code dbo.p} or {@code -1.5}. */
  private static List<String> words(String sql, Set<SqlSyntax> syntax) {
    var words = new ArrayList<String>();
    var scanner = new SqlScanner(sql, syntax);
    int wordStart = 0;
    int wordEnd = -1;
    while (scanner.nextCode() != SqlScanner.Token.END) {
      boolean separates = scanner.isAny(SEPARATORS);
      if (separates || scanner.start() != wordEnd) {
        if (wordEnd >= 0) {
          words.add(sql.substring(wordStart, wordEnd));
        }
        wordStart = scanner.start();
      }
      wordEnd = separates ? -1 : scanner.end();
      if (separates) {
        words.add(scanner.text());
      }
    }
    if (wordEnd >= 0) {
      words.add(sql.substring(wordStart, wordEnd));
    }
    return words;
  }

  /** With no arguments written, each bind is one: by its position if it has one, else by name. */
  ProcedureCall withArgumentsFrom(List<String> binds) {
    if (!arguments.isEmpty()) {
      return this;
    }
    List<Argument> implied =
        binds.stream()
            .filter(bind -> status.filter(("@" + bind)::equalsIgnoreCase).isEmpty())
            .map(Bind::ofNull)
            .sorted(
                Comparator.comparing(
                    bind -> bind.position() > 0 ? bind.position() : Integer.MAX_VALUE))
            .map(
                bind ->
                    new Argument(bind.position() > 0 ? "" : "@" + bind.name(), "@" + bind.name()))
            .toList();
    return new ProcedureCall(status, name, implied);
  }

  /** In JDBC's syntax, the one form in which every driver returns output parameters. */
  String toEscape() {
    return "{%scall %s(%s)}"
        .formatted(
            status.map(marker -> marker + " = ").orElse(""),
            name,
            arguments.stream().map(Argument::toString).collect(Collectors.joining(", ")));
  }
}
