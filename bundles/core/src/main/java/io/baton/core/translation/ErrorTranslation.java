package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites each error on its way to a client. Whether it ends the session does not change. */
@ConsumerType
public interface ErrorTranslation extends PluginModule {
  /** Returns a new error, or the same one. */
  BatonException translate(BatonException error) throws BatonException;
}
