package io.baton.notification.delivery;

import java.io.IOException;

/** One receiver of notices. May be called from two threads at once. */
public interface Channel {
  /** Makes one attempt, in bounded time. */
  void send(Notice notice) throws IOException;
}
