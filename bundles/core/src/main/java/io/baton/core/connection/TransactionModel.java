package io.baton.core.connection;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * When transactions start and end, as a client sees it. The server emulates each on any database.
 */
public enum TransactionModel {
  /** Every statement commits by itself; begin, commit and rollback do nothing. */
  NONE,
  /** Always in a transaction, unless autocommit is switched on. */
  IMPLICIT,
  /** Autocommit until a begin or autocommit-off, and again after the commit or rollback. */
  EXPLICIT,
  /** As explicit, but autocommit-off lasts, and autocommit-on waits for a begun transaction. */
  EXPLICIT_DEFERRED,
  /** As explicit, but switching autocommit inside a transaction is an error. */
  EXPLICIT_ERROR;

  /** The spelling in configuration files and on the wire, such as {@code explicit-deferred}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<TransactionModel> byLabel(String label) {
    return Arrays.stream(values()).filter(model -> model.label().equals(label)).findFirst();
  }
}
