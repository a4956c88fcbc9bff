package io.baton.benchmark;

/** A way to reach the benchmark's database. */
interface Contestant {

  /** A client that is used by one thread. */
  Client client() throws Exception;

  /** The work that every contestant must do, and get right. */
  interface Client extends AutoCloseable {
    /** Runs the prepared one-row select, connecting first if need be, and returns the name. */
    String selectOne(int id) throws Exception;

    /** Ends the session, so that the next select needs a new one. */
    void disconnect() throws Exception;

    /** Fetches the whole table, reads every field, and returns the sum of the ids. */
    long fetchAll() throws Exception;
  }
}
