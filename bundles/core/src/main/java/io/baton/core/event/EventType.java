package io.baton.core.event;

/** What happened. Later releases add constants, so a module must ignore those it does not know. */
public enum EventType {
  CLIENT_CONNECTED,
  CLIENT_CONNECTION_REFUSED,
  CLIENT_DISCONNECTED,
  CLIENT_PROTOCOL_ERROR,
  DB_LOGIN,
  DB_LOGOUT,
  DB_ERROR,
  QUERY_EXECUTED,
  FILTER_VIOLATION,
  INTERNAL_ERROR,
  INTERNAL_WARNING
}
