package io.baton.core.connection;

/** Whether the database has a transaction open on a connection. */
public enum TransactionState {
  IDLE,
  OPEN,
  /** The connector cannot tell, so the server goes by the calls that it has made. */
  UNKNOWN
}
