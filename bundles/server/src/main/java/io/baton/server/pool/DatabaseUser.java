package io.baton.server.pool;

/** A client's own login to the database. */
public record DatabaseUser(String name, String password) {
  @Override
  public String toString() {
    return name;
  }
}
