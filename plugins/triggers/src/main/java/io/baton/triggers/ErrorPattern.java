package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.Settings;
import io.baton.core.query.TriggerSession;
import java.util.regex.Pattern;

/** Picks out errors by number or SQLSTATE, or else by a part of their message. */
record ErrorPattern(String text, boolean isCode) {
  private static final Pattern CODE = Pattern.compile("-?\\d+|\\d[0-9A-Z]{4}");

  static ErrorPattern of(Settings tag, String attribute) throws BatonException {
    String text = tag.requiredText(attribute);
    if (text.isBlank()) {
      throw tag.invalid(
          "has an empty '" + attribute + "'. Give an error's number or part of its text");
    }
    return new ErrorPattern(text, !attribute.equals("string") && CODE.matcher(text).matches());
  }

  boolean matches(BatonException error) {
    return isCode
        ? text.equals(Long.toString(error.number())) || text.equals(error.sqlState().orElse(""))
        : error.getMessage().contains(text);
  }

  /** Whether the error took the connection with it. Inside a transaction that is not fatal. */
  static boolean isLoss(BatonException error, TriggerSession session) {
    return error.isFatal()
        || error.number() == ErrorNumbers.TRANSACTION_LOST
        || session.connectionId().isEmpty();
  }
}
