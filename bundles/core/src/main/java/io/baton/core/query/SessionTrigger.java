package io.baton.core.query;

import io.baton.core.BatonException;
import org.osgi.annotation.versioning.ConsumerType;

/** A {@link Trigger} within one session. Called from one thread at a time. */
@ConsumerType
public interface SessionTrigger {
  /**
   * Carries out a statement, usually by calling {@link Execution#proceed}. What it throws is the
   * client's error; returning without a successful {@code proceed} is success without a result.
   * Begins, commits and rollbacks that the server handles itself do not come here.
   */
  void execute(Execution execution) throws BatonException;
}
