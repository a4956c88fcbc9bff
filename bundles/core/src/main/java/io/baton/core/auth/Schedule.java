package io.baton.core.auth;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.PluginModule;
import java.time.Instant;
import org.osgi.annotation.versioning.ConsumerType;

/** Decides when a user may log in. All of an instance's schedules must allow it. */
@ConsumerType
public interface Schedule extends PluginModule {
  /**
   * Called as {@link Auth#accepts} is, once an auth has accepted. An exception refuses the login.
   */
  boolean allows(ClientIdentity client, Instant now) throws BatonException;
}
