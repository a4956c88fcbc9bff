package io.baton.notification.delivery;

import java.io.IOException;

/** A failure to deliver that trying again would not mend. */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1;

  public RefusedException(String message) {
    super(message);
  }
}
