package io.baton.core.protocol;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.auth.Credentials;
import org.osgi.annotation.versioning.ProviderType;

/**
 * All that a protocol can ask of the server for one client. Call it only from within {@link
 * ProtocolHandler#process}. After a {@linkplain BatonException#isFatal fatal} error, report it and
 * close. Unless a method says otherwise, {@link #acquireConnection} must have returned true for the
 * request at hand.
 */
@ProviderType
public interface ClientSession {
  /** Needs no connection. */
  Limits limits();

  /**
   * Asks the instance's auths, and throws a fatal error if none accepts. Needs no connection.
   *
   * @return false if earlier failures make the attempt wait; go on as for {@link
   *     #acquireConnection}
   */
  boolean logIn(Credentials credentials) throws BatonException;

  /**
   * Call it with every error just before writing it, and write the one returned: it has been
   * counted, logged and translated. Needs no connection.
   */
  BatonException reported(BatonException error);

  /** Needs no connection. */
  boolean isLoggedIn();

  /** Sets the client's own label, for logs and the shell. Needs no connection. */
  void setClientInfo(String clientInfo);

  /**
   * Makes sure that the session has a database connection. Call it for each request, once all of it
   * has arrived, so that a stalled client costs none.
   *
   * @return false if the client is now queued: keep the request, return {@link
   *     ProtocolHandler.Next#CONNECTION}, and call again at the next turn
   * @throws BatonException fatal, if the client has not logged in or cannot be given a connection
   */
  boolean acquireConnection() throws BatonException;

  /** Fails with {@link ErrorNumbers#NO_CURSOR} while {@code maxcursors} are open. */
  SessionCursor openCursor() throws BatonException;

  Transactions transactions();

  Database database();

  /**
   * Opens a private endpoint at which the client can pick this session up again. Reply, then return
   * {@link ProtocolHandler.Next#RESUMPTION}; the same handler serves the new socket.
   */
  ResumePoint suspend() throws BatonException;

  /** Notes that the client said goodbye, which decides the fate of its open transaction. */
  void endedProperly();

  /** Notes, for the log and loggers, that the client is being closed for breaking the protocol. */
  void protocolError(String description);
}
