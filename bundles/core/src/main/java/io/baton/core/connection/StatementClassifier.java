package io.baton.core.connection;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises transaction statements by their words. */
final class StatementClassifier {
  private static final List<String> OPENERS =
      List.of("begin", "bt", "start", "commit", "et", "rollback", "autocommit");
  private static final int MAX_WORDS = 16;

  private static final String NOUN = "( work| transaction| tran)?";
  private static final Map<StatementKind, Pattern> FORMS =
      Map.of(
          StatementKind.BEGIN,
          Pattern.compile("begin" + NOUN + "|bt|start transaction"),
          StatementKind.BEGIN_WITH_OPTIONS,
          Pattern.compile(
              "(begin"
                  + NOUN
                  + "|start transaction) (isolation|read|with|not deferrable|deferrable"
                  + "|deferred|immediate|exclusive)( [a-z,]+)*"),
          StatementKind.COMMIT,
          Pattern.compile("commit" + NOUN + "|et"),
          StatementKind.ROLLBACK,
          Pattern.compile("rollback" + NOUN),
          StatementKind.AUTOCOMMIT_ON,
          Pattern.compile("autocommit( =| to)? (1|on|yes|immediate)"),
          StatementKind.AUTOCOMMIT_OFF,
          Pattern.compile("autocommit( =| to)? (0|off|no)"));

  private StatementClassifier() {}

  static StatementKind classify(String sql, Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    scanner.nextCode();
    if (!scanner.isAny(OPENERS)) {
      return StatementKind.OTHER;
    }
    var words = new ArrayList<String>();
    do {
      words.add(scanner.text().toLowerCase(Locale.ROOT));
    } while (words.size() <= MAX_WORDS && scanner.nextCode() != SqlScanner.Token.END);
    if (words.size() > MAX_WORDS) {
      return StatementKind.OTHER;
    }
    String statement = String.join(" ", words).replaceFirst("( ;)+$", "");
    return FORMS.entrySet().stream()
        .filter(form -> form.getValue().matcher(statement).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(StatementKind.OTHER);
  }
}
