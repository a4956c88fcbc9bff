package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.protocol.ResumePoint;

/** What a session needs from the network side of its client. */
public interface SessionHost {
  /** Arranges another turn for the protocol handler. May be called from any thread. */
  void wake();

  /** Announces that the current thread is about to block on a database. */
  void beforeBlocking();

  ResumePoint openResumePoint() throws BatonException;
}
