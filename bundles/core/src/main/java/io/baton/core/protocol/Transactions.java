package io.baton.core.protocol;

import io.baton.core.BatonException;
import io.baton.core.connection.TransactionModel;
import org.osgi.annotation.versioning.ProviderType;

/** A session's transaction control, as its {@link TransactionModel} defines it. */
@ProviderType
public interface Transactions {
  void begin() throws BatonException;

  void commit() throws BatonException;

  void rollback() throws BatonException;

  void setAutoCommit(boolean on) throws BatonException;

  boolean inTransaction();

  TransactionModel model();

  /** The database's own model. */
  TransactionModel nativeModel();

  /** Commits an open transaction and starts afresh under another model. */
  void setModel(TransactionModel model) throws BatonException;
}
