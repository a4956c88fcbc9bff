package io.baton.framework.api;

import java.io.OutputStream;
import java.util.List;

/** The service that runs the commands which arrive on the launcher's shell socket. */
public interface Shell {
  /** The running instances, by which a user chooses among several servers. */
  List<String> instanceIds();

  /** Opens one user's session. Its commands write UTF-8 to the given streams, from any thread. */
  Session open(OutputStream out, OutputStream err);

  /** Used by one thread at a time. */
  interface Session extends AutoCloseable {
    List<String> commandNames();

    /** Runs one command line. False, with the reason printed, if it failed. */
    boolean execute(String line);

    @Override
    void close();
  }
}
