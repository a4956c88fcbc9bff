package io.baton.core;

import org.osgi.annotation.versioning.ProviderType;

/** Who a client is. Immutable, so it may be kept and handed to other threads. */
@ProviderType
public interface ClientIdentity {
  /** The number that the shell's {@code sessions} shows; unique while the server runs. */
  long sessionId();

  /** The module name of the protocol that the client speaks. */
  String protocol();

  /** The IP address, or {@code UNIX} for a client of a Unix socket. */
  String address();

  /** Empty until the client has logged in. */
  String user();

  /** The label that the client gave itself; usually empty. */
  String clientInfo();
}
