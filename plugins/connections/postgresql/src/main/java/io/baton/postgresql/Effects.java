package io.baton.postgresql;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What some SQL may do to its session, as far as its text shows. It errs on the side of may. */
final class Effects {
  /** Something that the text names, whose own effects only the catalog knows. */
  record Reference(Kind kind, String schema, String name) {
    enum Kind {
      FUNCTION,
      INSERTED_TABLE,
      CHANGED_TABLE,
      SEQUENCE
    }
  }

  private static final Set<String> LEAVE_NOTHING =
      words(
          "select insert update delete merge with values table show begin start commit end rollback"
              + " abort savepoint release fetch move copy notify lock truncate explain vacuum analyze"
              + " call");

  /** Common words before a bracket, which are not worth a look in the catalog. */
  private static final Set<String> HARMLESS =
      words(
          "select from where and or not in values as on using exists any all by over filter join"
              + " union when then else set conflict returning cast coalesce nullif greatest least"
              + " count sum min max avg now lower upper row array pg_get_serial_sequence");

  private static final Set<String> STARTS_A_STEP = words("begin then else loop");
  private static final Pattern CUSTOM_SETTING =
      Pattern.compile(
          "(?i)\\b(?:set_config\\s*\\(\\s*e?'+|set\\s+(?:session\\s+)?)"
              + "(\"?\\w+\"?\\.[\\w.\"$]+)");

  final Set<Reference> references = new HashSet<>();

  /** Settings with a dot in their name, which PostgreSQL lists nowhere. */
  final Set<String> customSettings = new HashSet<>();

  /** Full names in hexadecimal UTF-8, since an oid would not outlive a restored table. */
  final Set<String> sequences = new HashSet<>();

  /** What cannot be read back from the database, and so pins for good; empty if nothing. */
  String lastingPin = "";

  boolean changesSession;
  boolean releasesSomething;
  boolean changesCatalog;
  boolean usesUnknownSequence;
  boolean readsIds;
  boolean discardsIds;
  boolean discardsAll;

  private static Set<String> words(String spaced) {
    return new HashSet<>(List.of(spaced.split(" ", -1)));
  }

  static Effects of(String sql, Set<SqlSyntax> syntax) {
    var effects = new Effects();
    effects.scan(sql, syntax, false);
    return effects;
  }

  /** Takes on another's, apart from its references. */
  void add(Effects other) {
    if (!other.customSettings.isEmpty() || !other.sequences.isEmpty()) {
      customSettings.addAll(other.customSettings);
      sequences.addAll(other.sequences);
    }
    lastingPin = lastingPin.isEmpty() ? other.lastingPin : lastingPin;
    changesSession |= other.changesSession;
    releasesSomething |= other.releasesSomething;
    changesCatalog |= other.changesCatalog;
    usesUnknownSequence |= other.usesUnknownSequence;
  }

  /** Reads statements, or the body of a routine in SQL or PL/pgSQL. */
  void scan(String sql, Set<SqlSyntax> syntax, boolean isRoutine) {
    var scanner = new SqlScanner(sql, syntax);
    boolean atStart = true;
    boolean isBlock = false;
    String previous = "";
    for (Token token = scanner.nextCode(); token != Token.END; token = scanner.nextCode()) {
      String name = name(sql, scanner, token);
      if (token == Token.WORD) {
        if (atStart) {
          statement(name, after(sql, syntax, scanner), isRoutine);
          isBlock = name.equals("do");
        }
        keyword(name, previous, sql, syntax, scanner, isRoutine);
      } else if (isBlock && token == Token.STRING) {
        String body = sql.substring(scanner.contentStart(), scanner.contentEnd());
        scan(sql.charAt(scanner.start()) == '$' ? body : body.replace("''", "'"), syntax, true);
      } else if (!previous.isEmpty() && !HARMLESS.contains(previous) && scanner.is("(")) {
        call(previous, sql, after(sql, syntax, scanner));
      }
      atStart = scanner.is(";") || (isRoutine && STARTS_A_STEP.contains(name));
      previous = name;
    }
    if (changesSession) {
      for (Matcher found = CUSTOM_SETTING.matcher(sql); found.find(); ) {
        customSettings.add(found.group(1).replace("\"", "").toLowerCase(Locale.ROOT));
      }
    }
  }

  private static String name(String sql, SqlScanner scanner, Token token) {
    return switch (token) {
      case WORD -> scanner.text().toLowerCase(Locale.ROOT);
      case QUOTED_NAME -> sql.substring(scanner.contentStart(), scanner.contentEnd());
      default -> "";
    };
  }

  private static SqlScanner after(String sql, Set<SqlSyntax> syntax, SqlScanner scanner) {
    var rest = new SqlScanner(sql, syntax);
    rest.skipTo(scanner.end());
    return rest;
  }

  private void statement(String verb, SqlScanner rest, boolean isRoutine) {
    if (LEAVE_NOTHING.contains(verb)) {
      return;
    }
    rest.nextCode();
    switch (verb) {
      case "set" -> {
        changesSession |= !rest.isAny(List.of("local", "transaction", "constraints"));
        lastingPin = rest.is("seed") ? "a seeded random number generator" : lastingPin;
      }
      case "load" -> lastingPin = "a loaded library";
      case "deallocate", "close", "unlisten" -> releasesSomething = true;
      case "discard" -> {
        changesSession = true;
        discardsAll |= rest.is("all");
        discardsIds |= rest.is("all") || rest.is("sequences");
      }
      case "create", "alter", "drop", "do" -> {
        changesSession = true;
        changesCatalog = true;
      }
      case "reset", "listen", "prepare" -> changesSession = true;
      case "execute" -> {
        changesSession = true;
        usesUnknownSequence = true;
      }
      default -> changesSession |= !isRoutine;
    }
  }

  private void keyword(
      String word,
      String previous,
      String sql,
      Set<SqlSyntax> syntax,
      SqlScanner scanner,
      boolean isRoutine) {
    switch (word) {
      case "temp", "temporary", "pg_temp", "hold" -> changesSession = true;
      case "execute" -> changesSession |= isRoutine;
      case "into" -> {
        if (previous.equals("insert") || previous.equals("merge")) {
          table(Reference.Kind.INSERTED_TABLE, sql, after(sql, syntax, scanner));
        }
      }
      case "copy" -> table(Reference.Kind.INSERTED_TABLE, sql, after(sql, syntax, scanner));
      case "update", "truncate" ->
          table(Reference.Kind.CHANGED_TABLE, sql, after(sql, syntax, scanner));
      case "from" -> {
        if (previous.equals("delete")) {
          table(Reference.Kind.CHANGED_TABLE, sql, after(sql, syntax, scanner));
        }
      }
      default -> {}
    }
  }

  /** A name without a schema stands for those in every schema. */
  private void table(Reference.Kind kind, String sql, SqlScanner rest) {
    String schema = "";
    String name = name(sql, rest, rest.nextCode());
    if (name.equals("only") || name.equals("table")) {
      name = name(sql, rest, rest.nextCode());
    }
    while (rest.nextCode() == Token.SYMBOL && rest.is(".")) {
      schema = name;
      name = name(sql, rest, rest.nextCode());
    }
    if (!name.isEmpty() && !name.equals("set")) {
      references.add(new Reference(kind, schema.equals("pg_temp") ? "" : schema, name));
    }
  }

  private void call(String function, String sql, SqlScanner arguments) {
    switch (function) {
      case "set_config" -> setConfig(arguments);
      case "pg_advisory_lock",
          "pg_advisory_lock_shared",
          "pg_try_advisory_lock",
          "pg_try_advisory_lock_shared",
          "set_limit" ->
          changesSession = true;
      case "pg_advisory_unlock", "pg_advisory_unlock_shared", "pg_advisory_unlock_all" ->
          releasesSomething = true;
      case "setseed",
          "dblink_connect",
          "dblink_connect_u",
          "pg_backup_start",
          "pg_start_backup",
          "pg_replication_origin_session_setup" ->
          lastingPin = "it called " + function;
      case "lastval", "currval" -> readsIds = true;
      case "nextval", "setval" -> sequence(sql, arguments);
      default -> references.add(new Reference(Reference.Kind.FUNCTION, "", function));
    }
  }

  private void setConfig(SqlScanner arguments) {
    boolean isNamed = arguments.nextCode() == Token.STRING;
    boolean endsInTrue = false;
    int depth = arguments.is("(") ? 2 : 1;
    for (int i = 0; depth > 0 && arguments.nextCode() != Token.END; i++) {
      isNamed &= i > 0 || arguments.is(",") || arguments.is("::");
      depth += arguments.is("(") ? 1 : arguments.is(")") ? -1 : 0;
      if (depth == 1 && arguments.is(",")) {
        endsInTrue = arguments.nextCode() == Token.WORD && arguments.is("true");
        depth += arguments.is("(") ? 1 : 0;
      } else if (depth > 0) {
        endsInTrue = false;
      }
    }
    if (!endsInTrue) {
      changesSession = true;
      lastingPin = isNamed ? lastingPin : "a setting whose name is not in the statement";
    }
  }

  private void sequence(String sql, SqlScanner arguments) {
    if (arguments.nextCode() == Token.STRING) {
      String literal = sql.substring(arguments.contentStart(), arguments.contentEnd());
      arguments.nextCode();
      if (arguments.isAny(List.of(")", ",", "::"))) {
        table(Reference.Kind.SEQUENCE, literal, new SqlScanner(literal, Set.of()));
        return;
      }
    }
    usesUnknownSequence = true;
  }
}
