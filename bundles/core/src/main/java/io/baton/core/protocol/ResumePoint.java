package io.baton.core.protocol;

import org.osgi.annotation.versioning.ProviderType;

/** Where a suspended session waits. It serves one connection, from the same peer. */
@ProviderType
public interface ResumePoint {
  /** The path of a Unix socket, or empty. */
  String socket();

  /** A TCP port on the address that the client used, or 0. */
  int port();
}
