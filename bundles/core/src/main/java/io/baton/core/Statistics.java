package io.baton.core;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** An instance's state at one moment. Immutable. */
@ProviderType
public interface Statistics {
  /** A session that holds a database connection. */
  @ProviderType
  interface Holder {
    ClientIdentity client();

    String connectionId();

    /** How many sessions its connection has served, this one included. */
    long connectionSessions();

    /** Its latest statement; empty if there has been none. */
    String query();

    boolean isExecuting();

    /** How long it has been executing, or not. */
    Duration timeInState();
  }

  Instant startedAt();

  /** How many clients have connected since the start. */
  long clientsAccepted();

  int clients();

  int peakClients();

  /** Clients that wait for a connection. */
  int waiting();

  int peakWaiting();

  /** Negative for no limit. */
  int maxListeners();

  /** How many clients {@link #maxListeners} has turned away. */
  long refused();

  /** Database connections, idle or not. */
  int connections();

  List<Holder> holders();
}
